/* Jobs on a linked tree, through relinks and as the loops that one would write without them. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"

enum { MAX_VERTICES = 40 };

static _Alignas(64) treegray_relink relinks[BATCH];

/* Runs `body` for each batch of `count` relinks. */
#define EACH_BATCH(body)                                                               \
    do {                                                                               \
        treegray_generator *g = start();                                               \
        treegray_tracker *t;                                                           \
        size_t written;                                                                \
        OK(treegray_tracker_new(g, &t));                                               \
        while (treegray_next_relinks(g, t, relinks, BATCH, &written) == TREEGRAY_OK) { \
            const size_t count = written;                                              \
            body;                                                                      \
        }                                                                              \
        treegray_tracker_free(t);                                                      \
        finish(g);                                                                     \
    } while (0)

/* Each tree as a parent array in memory. The first tree is the star. */
static void relinked_parents(void) {
    uint32_t parents[MAX_VERTICES] = {0};
    EACH_BATCH(for (size_t i = 0; i < count; i++) {
        parents[relinks[i].leaf] = relinks[i].new_parent;
        USE_ARRAY(parents);
    });
}

/* The last vertex's parent climbs from the vertex before it to the root. */
static void lexicographic_parents(void) {
    uint32_t parents[MAX_VERTICES] = {0};
    for (uint32_t last = n - 1, v = 0;; parents[v] = parents[parents[v]]) {
        while (++v < last) parents[v] = v - 1;
        for (uint32_t parent = last - 1;; parent = parents[parent]) {
            parents[last] = parent;
            USE_ARRAY(parents);
            if (parent == 0) break;
        }
        for (v = last - 1; v > 1 && parents[v] == 0;) v--;
        if (parents[v] == 0) return;
    }
}

/* The same parent arrays from two calls. */
static void apply_all(void) {
    treegray_generator *g = start();
    treegray_tracker *t;
    treegray_move moves[BATCH / 4];
    uint32_t parents[MAX_VERTICES] = {0};
    size_t written;
    OK(treegray_tracker_new(g, &t));
    while (treegray_next_moves(g, moves, BATCH / 4, &written) == TREEGRAY_OK) {
        OK(treegray_tracker_apply_all(t, moves, written, relinks));
        for (size_t i = 0, count = written; i < count; i++) {
            parents[relinks[i].leaf] = relinks[i].new_parent;
            USE_ARRAY(parents);
        }
    }
    treegray_tracker_free(t);
    finish(g);
}

/* Each binary tree as the left and right links of its n - 1 nodes, with 0 for none. Both jobs read
 * two links of every tree, and count the trees whose root's left child has no right child. */
static void relinked_links(void) {
    /* Node v's links are at 2v and 2v + 1, and `holder[v]` is the link that holds it. Link 0 holds
     * the root, node 1. In the first tree, every other node is a right child. */
    uint32_t links[2 * MAX_VERTICES] = {1}, holder[MAX_VERTICES] = {0};
    uint64_t found = 1;
    for (uint32_t v = 2; v < n; v++) links[holder[v] = 2 * v - 1] = v;
    EACH_BATCH(for (const treegray_relink *r = relinks; r < relinks + count; r++) {
        /* A first child is its parent's left child. Any other is its left sibling's right child. */
        const uint32_t leaf = r->leaf;
        const uint32_t as_left = 2 * r->new_parent;
        const uint32_t as_right = 2 * r->left_sibling + 1;
        links[holder[leaf]] = 0;
        links[holder[leaf] = r->left_sibling == TREEGRAY_NO_VERTEX ? as_left : as_right] = leaf;
        USE_ARRAY(links);
        found += links[2 * links[2] + 1] == 0;
    });
    answer = found;
}

/* The links that the next node in preorder may take, the deepest first. */
typedef struct vacancy {
    uint32_t link;
    const struct vacancy *next;
} vacancy;

static uint32_t own_links[2 * MAX_VERTICES];

static uint64_t attach(uint32_t v, const vacancy *at) {
    enum { N = 18 };
    uint64_t found = 0;
    for (; at; own_links[at->link] = 0, at = at->next) {
        own_links[at->link] = v;
        if (v < N - 1) {
            found += attach(v + 1, &(vacancy){2 * v, &(vacancy){2 * v + 1, at->next}});
        } else {
            USE_ARRAY(own_links);
            found += own_links[2 * own_links[2] + 1] == 0;
        }
    }
    return found;
}

static void recursive_links(void) { answer = attach(1, &(vacancy){0, NULL}); }

/* Every tree's relink, in many shards. */
static void in_shards(int keeps_generator) {
    enum { SHARDS = 1024 };
    treegray_generator *g = start();
    for (uint64_t shard = 0; shard < SHARDS; shard++) {
        treegray_tracker *t;
        size_t written;
        if (!keeps_generator) treegray_free(g), g = start();
        OK(treegray_set_shard(g, shard, SHARDS));
        OK(treegray_tracker_new(g, &t));
        while (treegray_next_relinks(g, t, relinks, BATCH, &written) == TREEGRAY_OK)
            for (size_t i = 0; i < written; i++) answer += relinks[i].leaf;
        treegray_tracker_free(t);
    }
    finish(g);
}

static void new_generators(void) { in_shards(0); }
static void kept_generator(void) { in_shards(1); }

static const timed_case cases[] = {
    CASE(recursive_links),       CASE(new_generators), CASE(kept_generator), CASE(relinked_parents),
    CASE(lexicographic_parents), CASE(apply_all),      CASE(relinked_links),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
