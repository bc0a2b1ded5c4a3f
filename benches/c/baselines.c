#include "baselines.h"

#include <string.h>

/* Steps the first `count` depths. */
static inline int step(uint32_t *d, size_t count, uint32_t *changed) {
    size_t v = count - 1;
    while (v > 1 && d[v] > d[v - 1]) d[v--] = 1;
    if (v < 2) return 1;
    d[v]++;
    *changed = (uint32_t)v;
    return 0;
}

int plain_next(hand_generator *g, uint32_t *changed) {
    return g && changed ? step(g->depths, g->n, changed) : -1;
}

int plain_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity) {
    if (!g || !depths || capacity < g->n) return -1;
    memcpy(depths, g->depths, g->n * sizeof *depths);
    return 0;
}

int tuned_next(hand_generator *g, uint32_t *changed) {
    if (!g || !changed) return -1;
    const size_t n = g->n;
    if (g->last <= g->second_last) {
        g->last++;
        *changed = (uint32_t)n - 1;
        return 0;
    }
    g->last = 1;
    if (g->second_last <= g->depths[n - 3]) {
        g->second_last++;
        *changed = (uint32_t)n - 2;
        return 0;
    }
    g->second_last = 1;
    return step(g->depths, n - 2, changed);
}

int tuned_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity) {
    if (!g || !depths || capacity < g->n) return -1;
    const size_t count = g->n - 2;
    const uint32_t *from = g->depths;
    depths[count] = g->second_last;
    __asm__ volatile("" ::: "memory"); /* merged, the two loads would wait for the step's store */
    depths[count + 1] = g->last;
    /* Two overlapping copies of a constant size need no call. */
    if (count <= 16) {
        memcpy(depths, from, 32);
        memcpy(depths + count - 8, from + count - 8, 32);
    } else if (count <= 32) {
        memcpy(depths, from, 64);
        memcpy(depths + count - 16, from + count - 16, 64);
    } else {
        memcpy(depths, from, count * sizeof *depths);
    }
    return 0;
}

int empty_next(hand_generator *g, uint32_t *changed) { return g && changed ? 0 : -1; }

int empty_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity) {
    return g && depths && capacity ? 0 : -1;
}
