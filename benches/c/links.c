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

static void fill_relinks(void) { EACH_BATCH(USE(count); USE_MEMORY(relinks)); }

/* Each tree as a parent array in memory. The first tree is the star. */
static void relinked_parents(void) {
    uint32_t parents[MAX_VERTICES] = {0};
    EACH_BATCH(for (size_t i = 0; i < count; i++) {
        parents[relinks[i].leaf] = relinks[i].new_parent;
        USE_ARRAY(parents);
    });
}

static void lexicographic_parents(void) {
    uint32_t parents[MAX_VERTICES] = {0};
    EACH_PARENT_ARRAY(parents, n, USE_ARRAY(parents));
}

/* The same relinks in two calls. */
static void apply_all(void) {
    treegray_generator *g = start();
    treegray_tracker *t;
    treegray_move moves[BATCH / 4];
    size_t written;
    OK(treegray_tracker_new(g, &t));
    while (treegray_next_moves(g, moves, BATCH / 4, &written) == TREEGRAY_OK) {
        OK(treegray_tracker_apply_all(t, moves, written, relinks));
        USE_MEMORY(relinks);
    }
    treegray_tracker_free(t);
    finish(g);
}

/* Each binary tree as the left and right links of its n - 1 nodes, with 0 for none. Both jobs read
 * two links of every tree, and count the trees whose root's left child has no right child. */
static void relinked_links(void) {
    /* Node v's links are at 2v and 2v + 1, and `holder` points to the one that holds it. Link 0
     * holds the root. In the first tree, every other node is a right child. */
    uint32_t links[2 * MAX_VERTICES] = {0}, *holder[MAX_VERTICES];
    uint64_t found = 0;
    for (uint32_t v = 1; v < n; v++) *(holder[v] = &links[v > 1 ? 2 * v - 1 : 0]) = v;
    found += links[2 * links[2] + 1] == 0;
    EACH_BATCH(for (size_t i = 0; i < count; i++) {
        const treegray_relink r = relinks[i];
        /* A first child is its parent's left child. Any other is its left sibling's right child. */
        const uint32_t as_left = 2 * r.new_parent;
        const uint32_t as_right = 2 * r.left_sibling + 1;
        const uint32_t link = r.left_sibling == TREEGRAY_NO_VERTEX ? as_left : as_right;
        *holder[r.leaf] = 0;
        *(holder[r.leaf] = &links[link]) = r.leaf;
        USE_ARRAY(links);
        found += links[2 * links[2] + 1] == 0;
    });
    answer = found;
}

/* Skarbek's algorithm: Algorithm B of Knuth's TAOCP 7.2.1.6. Node 1 is the root. */
static void skarbek_links(void) {
    uint32_t left[MAX_VERTICES + 1] = {0}, right[MAX_VERTICES + 1] = {0};
    const uint32_t nodes = n - 1;
    uint64_t found = 0;
    for (uint32_t v = 1; v < nodes; v++) left[v] = v + 1;
    left[nodes + 1] = 1;
    for (;;) {
        USE_ARRAY(left);
        USE_ARRAY(right);
        found += right[left[1]] == 0;
        uint32_t j = 1, k = 0;
        for (; left[j] == 0; j++) right[j] = 0, left[j] = j + 1;
        if (j > nodes) break;
        uint32_t y = left[j];
        for (; right[y] > 0; y = right[y]) k = y;
        *(k > 0 ? &right[k] : &left[j]) = 0;
        right[y] = right[j], right[j] = y;
    }
    answer = found;
}

static const timed_case cases[] = {
    CASE(fill_relinks), CASE(relinked_parents), CASE(lexicographic_parents),
    CASE(apply_all),    CASE(relinked_links),   CASE(skarbek_links),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
