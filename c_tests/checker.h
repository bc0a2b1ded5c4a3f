/* Judges moves and trees from their definitions, knowing nothing of the order. */
#ifndef CHECKER_H
#define CHECKER_H

#include <stdbool.h>
#include <string.h>

#include "check.h"
#include "treegray.h"

enum { CHECKER_MAX_VERTICES = 20 };

static inline bool is_leaf(const uint32_t *depth, uint32_t n, uint32_t v) {
    return v > 0 && v < n && (v + 1 == n || depth[v + 1] <= depth[v]);
}

/* Applies a move if it removes a leaf and adds a leaf. If not, `depth` may be spoilt. */
static inline bool apply_leaf_move(uint32_t *depth, uint32_t n, treegray_move m) {
    if (!is_leaf(depth, n, m.from) || depth[m.from] != m.from_depth) return false;
    if (m.to == 0 || m.to >= n) return false;
    for (uint32_t v = m.from; v < m.to; v++) depth[v] = depth[v + 1];
    for (uint32_t v = m.from; v > m.to; v--) depth[v] = depth[v - 1];
    depth[m.to] = m.to_depth;
    return m.to_depth >= 1 && m.to_depth <= depth[m.to - 1] + 1 && is_leaf(depth, n, m.to);
}

/* Whether `m` is a leaf move that turns `before` into `after`. */
static inline bool move_leads_to(const uint32_t *before, const uint32_t *after, uint32_t n,
                                 treegray_move m) {
    uint32_t depth[CHECKER_MAX_VERTICES];
    memcpy(depth, before, n * sizeof *depth);
    return apply_leaf_move(depth, n, m) && memcmp(depth, after, n * sizeof *depth) == 0;
}

/* Writes out the parentheses one by one. */
static inline uint64_t word_of(const uint32_t *depth, uint32_t n) {
    uint64_t word = 0;
    for (uint32_t v = 1; v < n; v++) word = word << (depth[v - 1] + 2 - depth[v]) | 1;
    return word << depth[n - 1];
}

static inline uint64_t catalan(uint32_t m) {
    uint64_t c = 1;
    for (uint32_t k = 0; k < m; k++) c = c * (4 * k + 2) / (k + 2);
    return c;
}

/* A set of trees: one bit for each, at its lexicographic rank. */
typedef struct {
    uint32_t n;
    uint64_t count;
    /* smaller[v][d]: the ways to finish a tree from position v on with depth[v] < d. */
    uint64_t smaller[CHECKER_MAX_VERTICES][CHECKER_MAX_VERTICES + 2];
    unsigned char *bits;
} tree_set;

static inline void tree_set_init(tree_set *set, uint32_t n) {
    CHECK(1 <= n && n <= CHECKER_MAX_VERTICES);
    memset(set, 0, sizeof *set);
    set->n = n;
    for (uint32_t v = n - 1; v > 0; v--)
        for (uint32_t d = 1; d <= v; d++)
            set->smaller[v][d + 1] =
                set->smaller[v][d] + (v + 1 < n ? set->smaller[v + 1][d + 2] : 1);
    set->bits = calloc(catalan(n - 1) / 8 + 1, 1);
    CHECK(set->bits);
}

/* Returns false if the tree was there already. */
static inline bool tree_set_add(tree_set *set, const uint32_t *depth) {
    uint64_t rank = 0;
    for (uint32_t v = 1; v < set->n; v++) rank += set->smaller[v][depth[v]];
    unsigned char bit = (unsigned char)(1u << rank % 8);
    if (set->bits[rank / 8] & bit) return false;
    set->bits[rank / 8] |= bit;
    set->count++;
    return true;
}

#endif
