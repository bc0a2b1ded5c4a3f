/* A table of tails: a value for each way in which a tree's last TAIL depths can go. In
 * lexicographic order, the tails that can follow any one depth are the table's first entries. So a
 * recursion can stop TAIL vertices short, and end in one loop that vectorises. */
#ifndef TAILS_H
#define TAILS_H

#include <stddef.h>
#include <stdint.h>

enum { TAILED_VERTICES = 18, TAIL = 6, MOST_TAILS = 70000 };

/* How many tails can follow each depth. */
static size_t tails_after[TAILED_VERTICES - TAIL];

/* A value with one more vertex, of this depth, which has `after` vertices after it. */
typedef uint32_t (*extension)(uint32_t value, uint32_t depth, uint32_t after);

static inline uint32_t *list_from(uint32_t *out, extension extend, uint32_t value, uint32_t depth,
                                  uint32_t after) {
    value = extend(value, depth, after);
    if (after == 0) *out++ = value;
    for (uint32_t next = 1; after > 0 && next <= depth + 1; next++)
        out = list_from(out, extend, value, next, after - 1);
    return out;
}

static inline void list_tails(uint32_t *values, extension extend) {
    uint32_t *end = values;
    for (uint32_t before = 0; before < TAILED_VERTICES - TAIL; before++) {
        end = list_from(end, extend, 0, before + 1, TAIL - 1);
        tails_after[before] = (size_t)(end - values);
    }
}

#endif
