/* The two fastest known ways to list the same trees, each with the whole tree in one register.
 * Neither reports a move. `pairs` is the number of vertices less one. */
#ifndef BASELINES_H
#define BASELINES_H

#include <stdbool.h>
#include <stdint.h>

/* Knuth's Algorithm P (TAOCP 7.2.1.6): lexicographic order. `m` marks the last '('. */
typedef struct {
    uint64_t word, m, end;
} algorithm_p;

static inline algorithm_p algorithm_p_first(uint32_t pairs) {
    uint64_t end = UINT64_C(1) << 2 * pairs;
    return (algorithm_p){UINT64_C(0xAAAAAAAAAAAAAAAA) & (end - 1), 2, end};
}

/* Plain loops beat bit scans here: they predict well, and keep the word's latency short. */
static inline bool algorithm_p_next(algorithm_p *p) {
    uint64_t word = p->word + p->m, m = 2 * p->m;
    if (!(word & m)) {
        if (word >= p->end) return false;
        uint64_t tail = 2;
        do {
            word |= tail;
            tail *= 4;
            m *= 2;
        } while (!(word & m));
        m = 2;
    }
    p->word = word;
    p->m = m;
    return true;
}

/* Ruskey and Williams's loopless cool-lex order. The indices x and y are kept as bit masks,
 * and `slack` is 2y - 2 - x. */
typedef struct {
    uint64_t word, x, y, second;
    int64_t slack;
} cool_lex;

static inline cool_lex cool_lex_first(uint32_t pairs) {
    uint64_t middle = UINT64_C(1) << pairs;
    return (cool_lex){(middle - 1) * middle, middle, middle, middle * middle / 4, pairs - 2};
}

static inline bool cool_lex_next(cool_lex *c) {
    if (c->x <= 2) return false;
    c->word = (c->word & ~c->x) | c->y;
    c->x /= 2;
    c->y /= 2;
    c->slack++;
    if (!(c->word & c->x)) {
        if (c->slack == 0) {
            c->x /= 2;
        } else {
            c->word ^= c->x | c->second;
            c->x = c->second / 2;
            c->y = c->second;
        }
        c->slack = -1;
    }
    return true;
}

/* The same steps behind a call into a shared library. */
bool algorithm_p_call(algorithm_p *p, uint64_t *out);
bool cool_lex_call(cool_lex *c, uint64_t *out);

#endif
