/* The names and case numbers are those of "A Gray Code of Ordered Trees", arXiv 2207.01129.
 * Where cases overlap, the first that matches is taken. */
#include "reference.h"

#include <stdbool.h>
#include <string.h>

#include "check.h"

typedef reference_tree tree;

/* The number of edges on the rightmost path. */
static int rpl(const tree *t) { return t->depth[t->vertices - 1]; }

/* C(T, i): a new rightmost leaf under the vertex at level i of the rightmost path. */
static tree child(const tree *t, int i) {
    CHECK(1 <= i && i <= rpl(t) + 1);
    tree c = *t;
    c.depth[c.vertices++] = (unsigned char)i;
    return c;
}

/* The root's rightmost child has exactly one child, which is a leaf. */
static bool has_pony_tail(const tree *t) {
    int descendants = 0;
    while (t->depth[t->vertices - 1 - descendants] > 1) descendants++;
    return descendants == 1;
}

/* u is t with a new rightmost leaf appended, and then some other leaf removed. */
static bool is_copying(const tree *t, const tree *u) {
    if (rpl(u) > rpl(t) + 1) return false;
    tree grown = child(t, rpl(u));
    for (int v = 1; v < t->vertices; v++) {
        bool is_leaf = grown.depth[v + 1] <= grown.depth[v];
        if (is_leaf && memcmp(grown.depth, u->depth, (size_t)v) == 0 &&
            memcmp(grown.depth + v + 1, u->depth + v, (size_t)(t->vertices - v)) == 0)
            return true;
    }
    return false;
}

static void check_co1(const reference_listing *level) {
    for (size_t u = 1; u + 1 < level->count; u++) {
        const tree *before = &level->trees[u - 1], *t = before + 1, *after = before + 2;
        if (rpl(before) == 1 && rpl(after) == 1 && rpl(t) > 1)
            CHECK(has_pony_tail(t) && is_copying(after, t));
        if (rpl(before) == rpl(after) && rpl(after) >= 2) CHECK(rpl(before) > rpl(t));
    }
}

/* What step i decides. */
typedef struct {
    int rightmost;     /* of T_i */
    int next_leftmost; /* of T_i+1 */
    bool increasing;   /* the children of T_i between its leftmost and rightmost */
} decision;

static decision set(int rightmost, int next_leftmost) {
    return (decision){rightmost, next_leftmost, false};
}

static decision never(const char *name) {
    fprintf(stderr, "case %s occurred\n", name);
    exit(1);
}

static decision case_2(const tree *t, const tree *next, int leftmost, size_t i) {
    if (!has_pony_tail(next)) {
        CHECK(is_copying(next, t));
        return leftmost == 1 ? set(2, 1) /* 2a1 */ : set(1, 1) /* 2a2 */;
    }
    if (is_copying(t, next)) {
        CHECK((leftmost == 1) == (i == 0)); /* 2b1 occurs at the star alone */
        return leftmost == 1 ? set(2, 2) /* 2b1 */ : set(1, 1) /* 2b2 */;
    }
    return never("2c");
}

static decision case_3(const tree *t, const tree *next, int leftmost) {
    if (!has_pony_tail(t)) {
        CHECK(is_copying(t, next));
        return leftmost == 1 ? never("3a1") : set(1, 1) /* 3a2 */;
    }
    if (is_copying(next, t)) return leftmost == 1 ? set(2, 2) /* 3b1 */ : set(1, 1) /* 3b2 */;
    CHECK(is_copying(t, next));
    return leftmost == 1 ? never("3c1") : set(1, 1) /* 3c2 */;
}

static decision case_4(const tree *t, const tree *next, int leftmost) {
    int a = rpl(t), b = rpl(next);
    if (leftmost == 1)
        return a <= b ? (decision){a, a, true} /* 4a1 */ : (decision){b, b, true} /* 4a2 */;
    if (a < b) return set(1, a);                                      /* 4b1 */
    if (a == b) return leftmost == a ? set(a + 1, a + 1) : set(a, a); /* 4b1 */
    return leftmost != b ? set(b, b) /* 4b2 */ : never("4b3");
}

static decision step(const reference_listing *level, size_t i, int leftmost) {
    const tree *t = &level->trees[i], *next = t + 1;
    /* The last tree's remaining children simply decrease. */
    if (i + 1 == level->count) return set(0, 0);
    if (rpl(t) == 1 && rpl(next) == 1)
        return leftmost == 1 ? set(2, 2) /* 1a */ : set(1, 1) /* 1b */;
    if (rpl(t) == 1) return case_2(t, next, leftmost, i);
    if (rpl(next) == 1) return case_3(t, next, leftmost);
    return case_4(t, next, leftmost);
}

static reference_listing next_level(const reference_listing *level) {
    size_t total = 0;
    for (size_t i = 0; i < level->count; i++) total += (size_t)rpl(&level->trees[i]) + 1;
    reference_listing out = {0, malloc(total * sizeof(tree))};
    CHECK(out.trees);

    int leftmost = 1;
    for (size_t i = 0; i < level->count; i++) {
        const tree *t = &level->trees[i];
        decision d = step(level, i, leftmost);
        CHECK(d.rightmost != leftmost);
        out.trees[out.count++] = child(t, leftmost);
        for (int k = 1; k <= rpl(t) + 1; k++) {
            int between = d.increasing ? k : rpl(t) + 2 - k;
            if (between != leftmost && between != d.rightmost)
                out.trees[out.count++] = child(t, between);
        }
        if (d.rightmost) out.trees[out.count++] = child(t, d.rightmost);
        leftmost = d.next_leftmost;
    }
    CHECK(out.count == total);
    return out;
}

reference_listing reference_list(int vertices) {
    CHECK(1 <= vertices && vertices <= REFERENCE_MAX_VERTICES);
    reference_listing level = {1, calloc(1, sizeof(tree))};
    CHECK(level.trees);
    level.trees[0].vertices = 1;
    while (level.trees[0].vertices < vertices) {
        reference_listing next = next_level(&level);
        free(level.trees);
        level = next;
        check_co1(&level);
    }
    return level;
}
