/* The README's two calls, as one would write them by hand, in a shared library of their own. */
#ifndef BASELINES_H
#define BASELINES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The step is lexicographic, on a depth array. Each call checks its arguments, and returns 0, 1 at
 * the end, or -1. */
typedef struct {
    size_t n;
    uint32_t *depths;
    /* The tuned calls keep the last two depths here, and not in the array. Nearly every step
     * changes only those, so a copy of the array seldom waits for a step's store. */
    uint32_t second_last, last;
} hand_generator;

int plain_next(hand_generator *g, uint32_t *changed);
int plain_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity);

/* These need at least 10 vertices. */
int tuned_next(hand_generator *g, uint32_t *changed);
int tuned_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity);

/* These only check their arguments: the least that calls into a shared library can cost. */
int empty_next(hand_generator *g, uint32_t *changed);
int empty_current_tree(const hand_generator *g, uint32_t *depths, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
