#include "baselines.h"

bool algorithm_p_call(algorithm_p *p, uint64_t *out) {
    if (!algorithm_p_next(p)) return false;
    *out = p->word;
    return true;
}

bool cool_lex_call(cool_lex *c, uint64_t *out) {
    if (!cool_lex_next(c)) return false;
    *out = c->word;
    return true;
}
