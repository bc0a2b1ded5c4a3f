/* Seeded choices, and the listings that the randomised tests walk. */
#ifndef SHUFFLE_H
#define SHUFFLE_H

#include <string.h>

#include "check.h"
#include "treegray.h"

enum { SHUFFLE_MAX_VERTICES = 300 };

static inline uint32_t below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(state >> 33) % bound;
}

/* From 0 to 2,047, with small numbers as likely as large. */
static inline uint32_t some(void) { return below(1u << below(12)); }

/* Makes a call on the generators `model` and `g`. `it` names each in turn. */
#define BOTH(call)                             \
    do {                                       \
        treegray_generator *it = model;        \
        const treegray_status status = (call); \
        it = g;                                \
        CHECK((call) == status);               \
    } while (0)

static inline int same_move(treegray_move a, treegray_move b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

static inline uint32_t any_size(void) {
    static const uint32_t sizes[] = {1, 2, 3, 6, 9, 11, 14, 19, 33, 40, SHUFFLE_MAX_VERTICES};
    return sizes[below(sizeof sizes / sizeof *sizes)];
}

/* 0 picks Nakano's order. Any other value is a height bound that some binary tree fits. */
static inline uint32_t any_height(uint32_t vertices) {
    if (vertices > 40 || below(3) > 0) return 0;
    return below(2) ? 6 + below(3) : TREEGRAY_UNBOUNDED;
}

#endif
