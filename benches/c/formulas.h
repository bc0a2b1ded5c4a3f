/* The expressions with 11 vertices over two leaves, three unary and four binary symbols. */
#ifndef FORMULAS_H
#define FORMULAS_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { N = 11, UNARY = 2, BINARY = 5, SYMBOLS = 9, COUNT = 180325410 };
#define INLINE static inline __attribute__((always_inline))

static const uint32_t arities[SYMBOLS] = {0, 0, 1, 1, 1, 2, 2, 2, 2};

/* The jobs that evaluate count the expressions whose value is near pi. `pruned` drops
 * each prefix that leaves a value that is not positive. */
INLINE double leaf(uint32_t s) { return s == 0 ? 1 : 3; }
INLINE double unary(uint32_t s, double x) {
    return s == UNARY ? x * x : s == UNARY + 1 ? 1 / x : -x;
}
INLINE double binary(uint32_t s, double x, double y) {
    return s == BINARY ? x + y : s == BINARY + 1 ? x - y : s == BINARY + 2 ? x * y : x / y;
}
INLINE bool is_near(double x) { return fabs(x - 3.14159265) < 0.01; }

#endif
