#include "baselines.h"

#include <string.h>

int plain_next(plain_generator *g, uint32_t *changed) {
    if (!g || !changed) return -1;
    uint32_t *d = g->depths;
    size_t v = g->n - 1;
    while (v > 1 && d[v] > d[v - 1]) d[v--] = 1;
    if (v < 2) return 1;
    d[v]++;
    *changed = (uint32_t)v;
    return 0;
}

int plain_current_tree(const plain_generator *g, uint32_t *depths, size_t capacity) {
    if (!g || !depths || capacity < g->n) return -1;
    memcpy(depths, g->depths, g->n * sizeof *depths);
    return 0;
}

int empty_call(plain_generator *g, uint32_t *out) { return g && out ? 0 : -1; }
