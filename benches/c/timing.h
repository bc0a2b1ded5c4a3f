/* What the benchmark programs share. Each prints the nanoseconds that one item took. */
#ifndef TIMING_H
#define TIMING_H

#include <time.h>

#include "../../c_tests/check.h"

/* Makes the compiler produce a value, at no cost. */
#define USE(value) __asm__ volatile("" : : "r"(value))
#define USE_MEMORY(pointer) __asm__ volatile("" : : "r"(pointer) : "memory")
/* Makes it keep one array up to date in memory, and leaves all else in registers. */
#define USE_ARRAY(array) __asm__ volatile("" : : "m"(array))

static inline double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec * 1e9 + (double)t.tv_nsec;
}

#endif
