/* Jobs on nodes that the caller keeps, through the tracker's edits and in the other ways. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"
#include "treegray_inline.h"

#define NONE TREEGRAY_NO_VERTEX
enum { MAX_VERTICES = 40 };

static _Alignas(64) treegray_relink edits[BATCH];

/* A search that keeps linked nodes. It counts the trees in which none of the last four vertices is
 * a fourth or later child, and prunes at the first that is. Its time is for one jump. */

static struct vertex {
    uint32_t parent, last_child, left_sibling, number; /* a first child's number is 1 */
} vertices[MAX_VERTICES];

static void attach(uint32_t v, uint32_t parent) {
    const uint32_t left = vertices[parent].last_child; /* 0, the root's id, stands for none */
    vertices[v] = (struct vertex){parent, 0, left, vertices[left].number + 1};
    vertices[parent].last_child = v;
}

static void detach(uint32_t v) {
    vertices[vertices[v].parent].last_child = vertices[v].left_sibling;
}

static inline void apply_halves(size_t count) {
    for (const treegray_relink *r = edits; r < edits + count; r++)
        r->new_parent == NONE ? detach(r->leaf) : attach(r->leaf, r->new_parent);
}

static inline __attribute__((always_inline)) void search(const int catches_up) {
    treegray_generator *g = start();
    treegray_tracker *t;
    const uint32_t size = n;
    uint32_t parents[MAX_VERTICES], ids[MAX_VERTICES], changed;
    uint64_t found = 0, jumps = 0;
    size_t count;
    OK(treegray_tracker_new(g, &t));
    OK(treegray_tracker_build(t, edits, BATCH, &count));
    vertices[0].last_child = 0;
    apply_halves(count);
    for (;; jumps++) {
        uint32_t good = size - 4; /* with no single step, each id stays equal to its position */
        while (good < size && vertices[good].number < 4) good++;
        found += good == size;
        USE_ARRAY(vertices);
        if (treegray_prune(g, good + (good < size), &changed) != TREEGRAY_OK) break;
        if (catches_up) {
            treegray_tracker_catch_up(t, g, edits, BATCH, &count);
            apply_halves(count);
        } else {
            treegray_tracker_sync(t, g);
            treegray_tracker_parents(t, parents, size);
            treegray_tracker_preorder(t, ids, size);
            vertices[0].last_child = 0;
            for (uint32_t i = 1; i < size; i++) attach(ids[i], parents[ids[i]]);
        }
    }
    answer = found, trees = jumps;
    treegray_tracker_free(t);
    treegray_free(g);
}

static void search_catching_up(void) { search(1); }
static void search_rebuilding(void) { search(0); }

/* Each node of a binary tree holds its subtree's Strahler number, as in examples/strahler.c. The
 * jobs sum the roots' numbers. Node 0 is no node: the whole tree hangs on its left. */

typedef struct node {
    struct node *up, *child[2];
    int order;
} node;

static node nodes[MAX_VERTICES], empty;

static inline int joined(int a, int b) { return a == b ? a + 1 : a > b ? a : b; }

/* A change climbs only as far as it changes an order. */
static inline void refresh(node *v) {
    for (; v != nodes; v = v->up) {
        const int order = joined(v->child[0]->order, v->child[1]->order);
        if (order == v->order) return;
        v->order = order;
    }
}

static inline void hang(node *leaf, node *up, int side) {
    *leaf = (node){up, {&empty, &empty}, 1};
    up->child[side] = leaf;
    refresh(up);
}

static inline void unhang(node *up, int side) {
    up->child[side] = &empty;
    refresh(up);
}

static inline void hang_by(const treegray_relink *r) {
    const int side = r->left_sibling != NONE;
    hang(&nodes[r->leaf], &nodes[side ? r->left_sibling : r->new_parent], side);
}

static void strahler_relinks(void) {
    treegray_generator *g = start();
    treegray_tracker *t;
    size_t count;
    OK(treegray_tracker_new(g, &t));
    OK(treegray_tracker_build(t, edits, BATCH, &count));
    for (size_t i = 0; i < count; i++) hang_by(&edits[i]);
    uint64_t sum = (uint64_t)nodes->child[0]->order;
    while (treegray_next_relinks(g, t, edits, BATCH, &count) == TREEGRAY_OK) {
        for (const treegray_relink *r = edits, *end = edits + count; r < end; r++) {
            node *leaf = &nodes[r->leaf];
            unhang(leaf->up, leaf->up->child[1] == leaf);
            hang_by(r);
            USE_ARRAY(nodes);
            sum += (uint64_t)nodes->child[0]->order;
        }
    }
    answer = sum;
    treegray_tracker_free(t);
    finish(g);
}

/* From the last vertex back, `later[d]` is the subtree that the next vertex of depth d takes as its
 * right child. That of depth d + 1 is its left. */
static void strahler_rebuilding(void) {
    treegray_generator *g = start();
    treegray_cursor cursor;
    treegray_move m;
    uint32_t depths[MAX_VERTICES];
    node *later[MAX_VERTICES + 1];
    int orders[MAX_VERTICES + 1] = {0};
    uint64_t sum = 0;
    const uint32_t size = n;
    for (uint32_t d = 0; d <= size; d++) later[d] = &empty;
    OK(treegray_current_tree(g, depths, size));
    OK(treegray_cursor_open(g, &cursor));
    for (;; treegray_apply(m, depths)) {
        later[1] = &empty, orders[1] = 0;
        for (uint32_t v = size - 1; v > 0; v--) {
            const size_t d = depths[v];
            nodes[v].child[0] = later[d + 1];
            USE_MEMORY(d); /* merged into vectors, these loads and stores would stall each other */
            nodes[v].child[1] = later[d];
            nodes[v].order = orders[d] = joined(orders[d + 1], orders[d]);
            later[d] = &nodes[v];
            USE_MEMORY(d);
            later[d + 1] = &empty, orders[d + 1] = 0;
        }
        USE_ARRAY(nodes);
        sum += (uint64_t)nodes[1].order;
        if (treegray_cursor_next(&cursor, &m) != TREEGRAY_OK) break;
    }
    treegray_cursor_close(&cursor);
    answer = sum;
    finish(g);
}

/* The links that the next node in preorder may take, the deepest first. */
typedef struct vacancy {
    node *up;
    int side;
    const struct vacancy *next;
} vacancy;

static uint64_t grow(node *v, const node *last, const vacancy *at) {
    uint64_t sum = 0;
    for (; at; at = at->next) {
        hang(v, at->up, at->side);
        if (v < last) {
            sum += grow(v + 1, last, &(vacancy){v, 0, &(vacancy){v, 1, at->next}});
        } else {
            USE_ARRAY(nodes);
            sum += (uint64_t)nodes[1].order;
        }
        unhang(at->up, at->side);
    }
    return sum;
}

static void strahler_recursion(void) {
    answer = grow(nodes + 1, nodes + n - 1, &(vacancy){nodes, 0, NULL});
}

/* A recursion from the leaves up, in postfix order, sets each value once and never climbs. A list
 * holds the subtrees that have no parent yet, the latest first. */
typedef struct subtree {
    node *root;
    const struct subtree *under;
} subtree;

static inline node *join(node *v, node *left, node *right) {
    v->child[0] = left, v->child[1] = right;
    v->order = joined(left->order, right->order);
    return v;
}

static uint64_t join_up(node *unused, subtree top, uint32_t operands_left) {
    for (uint64_t sum = 0;;
         top = (subtree){join(unused++, top.under->root, top.root), top.under->under}) {
        if (operands_left > 1) {
            sum += join_up(unused, (subtree){&empty, &top}, operands_left - 1);
        } else {
            node *v = unused, *root = join(v, top.root, &empty);
            for (const subtree *s = top.under; s; s = s->under) root = join(++v, s->root, root);
            USE_ARRAY(nodes);
            sum += (uint64_t)root->order;
        }
        if (!top.under) return sum;
    }
}

static void strahler_postfix(void) { answer = join_up(nodes, (subtree){&empty, NULL}, n - 1); }

static const timed_case cases[] = {
    CASE(search_catching_up),  CASE(search_rebuilding),  CASE(strahler_relinks),
    CASE(strahler_rebuilding), CASE(strahler_recursion), CASE(strahler_postfix),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
