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
} plain_generator;

int plain_next(plain_generator *g, uint32_t *changed);
int plain_current_tree(const plain_generator *g, uint32_t *depths, size_t capacity);

/* Only checks its arguments: the least that a call into a shared library can cost. */
int empty_call(plain_generator *g, uint32_t *out);

#ifdef __cplusplus
}
#endif

#endif
