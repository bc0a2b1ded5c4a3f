/* Jobs on the expressions of formulas.h, each through a search and as the recursion that one would
 * write without it. Usage: CASE */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <string.h>

#include "formulas.h"
#include "timing.h"
#include "treegray.h"

enum { K = 1088 };

static treegray_search *search;

/* Each recursion tries a leaf only if the symbols that are left can still join the stack. */
#define MAY_PUSH(left, height) ((height) < (left))
#define MAY_KEEP(left, height) (1 <= (height) && (height) <= (left))

/* How many expressions use symbol 0 more than twice. */
static uint64_t count_uses(uint32_t left, uint32_t height, uint32_t uses) {
    uint64_t found = 0;
    if (left == 1) {
        for (uint32_t s = height > 1 ? BINARY : UNARY; s < (height > 1 ? SYMBOLS : BINARY); s++) {
            found += uses > 2;
            USE(found); /* each expression is visited, as it would be for a harder test */
        }
        return found;
    }
    if (MAY_PUSH(left, height))
        for (uint32_t s = 0; s < UNARY; s++)
            found += count_uses(left - 1, height + 1, uses + (s == 0));
    if (MAY_KEEP(left, height))
        for (uint32_t s = UNARY; s < BINARY; s++) USE(found += count_uses(left - 1, height, uses));
    if (height > 1)
        for (uint32_t s = BINARY; s < SYMBOLS; s++)
            USE(found += count_uses(left - 1, height - 1, uses));
    return found;
}

static uint64_t recursive_columns(void) { return count_uses(N, 0, 0); }

static uint64_t search_columns(void) {
    static _Alignas(64) uint8_t columns[N][K];
    uint64_t found = 0;
    size_t k;
    while (treegray_search_columns(search, columns[0], sizeof columns, K, &k) == TREEGRAY_OK) {
        uint16_t here = 0;
        for (size_t t = 0, count = k; t < count; t++) {
            uint8_t uses = 0;
            for (size_t j = 0; j < N; j++) uses += columns[j][t] == 0;
            here += uses > 2;
        }
        found += here;
    }
    return found;
}

/* How many expressions never have one unary symbol straight after another. */
static uint64_t count_plain(uint32_t left, uint32_t height, bool after_unary) {
    if (left == 0) return 1;
    uint64_t found = 0;
    if (MAY_PUSH(left, height))
        for (uint32_t s = 0; s < UNARY; s++) USE(found += count_plain(left - 1, height + 1, false));
    if (MAY_KEEP(left, height) && !after_unary)
        for (uint32_t s = UNARY; s < BINARY; s++) USE(found += count_plain(left - 1, height, true));
    if (height > 1)
        for (uint32_t s = BINARY; s < SYMBOLS; s++)
            USE(found += count_plain(left - 1, height - 1, false));
    return found;
}

static uint64_t recursive_structure(void) { return count_plain(N, 0, false); }

static uint64_t search_structure(void) {
    uint64_t found = 0;
    treegray_expression e;
    while (treegray_search_next(search, &e) == TREEGRAY_OK) {
        uint32_t i = e.changed;
        while (i < N && !(arities[e.symbols[i]] == 1 && arities[e.symbols[i - 1]] == 1)) i++;
        if (i == N)
            found++;
        else
            OK(treegray_search_skip(search, i + 1));
    }
    return found;
}

/* The stack's top is `y`, and the rest lies below `rest`. */
#define DEFINE_EVALUATION(name, pruned)                                                  \
    static uint64_t name(uint32_t left, uint32_t height, double *rest, double y) {       \
        if (pruned && !(y > 0)) return 0;                                                \
        uint64_t found = 0;                                                              \
        if (left == 1) {                                                                 \
            if (height == 1)                                                             \
                for (uint32_t s = UNARY; s < BINARY; s++) found += is_near(unary(s, y)); \
            else                                                                         \
                for (uint32_t s = BINARY; s < SYMBOLS; s++)                              \
                    found += is_near(binary(s, rest[-1], y));                            \
            return found;                                                                \
        }                                                                                \
        if (MAY_PUSH(left, height)) {                                                    \
            const double kept = *rest;                                                   \
            *rest = y;                                                                   \
            for (uint32_t s = 0; s < UNARY; s++)                                         \
                found += name(left - 1, height + 1, rest + 1, leaf(s));                  \
            *rest = kept;                                                                \
        }                                                                                \
        if (MAY_KEEP(left, height))                                                      \
            for (uint32_t s = UNARY; s < BINARY; s++)                                    \
                found += name(left - 1, height, rest, unary(s, y));                      \
        if (height > 1)                                                                  \
            for (uint32_t s = BINARY; s < SYMBOLS; s++)                                  \
                found += name(left - 1, height - 1, rest - 1, binary(s, rest[-1], y));   \
        return found;                                                                    \
    }

DEFINE_EVALUATION(cheap, false)
DEFINE_EVALUATION(pruned, true)

static double stack[N + 1];
static uint64_t recursive_cheap(void) { return cheap(N, 0, stack, 1); }
static uint64_t recursive_pruned(void) { return pruned(N, 0, stack, 1); }

/* A prefix of length i leaves `top[i]` on the stack, above the stack of the prefix `under[i]`. */
INLINE uint64_t evaluate(bool pruned) {
    double top[N + 1] = {0};
    uint32_t under[N + 1] = {0};
    uint64_t found = 0;
    treegray_expression e;
    while (treegray_search_next(search, &e) == TREEGRAY_OK) {
        size_t i = e.changed;
        double y = top[i];
        uint32_t below = under[i];
        for (;;) {
            const uint32_t s = e.symbols[i];
            if (s >= BINARY) {
                y = binary(s, top[below], y), below = under[below];
            } else if (s >= UNARY) {
                y = unary(s, y);
            } else {
                y = leaf(s), below = (uint32_t)i;
            }
            if (++i == N) {
                found += is_near(y);
                break;
            } else if (pruned && !(y > 0)) {
                OK(treegray_search_skip(search, (uint32_t)i));
                break;
            }
            top[i] = y, under[i] = below;
        }
    }
    return found;
}

static uint64_t search_cheap(void) { return evaluate(false); }
static uint64_t search_pruned(void) { return evaluate(true); }

#define JOB(name) \
    {"search_" #name, search_##name}, { "recursive_" #name, recursive_##name }

static const struct {
    const char *name;
    uint64_t (*run)(void);
} cases[] = {JOB(columns), JOB(structure), JOB(cheap), JOB(pruned)};

int main(int argc, char **argv) {
    CHECK(argc == 2);
    size_t c = 0;
    while (strcmp(cases[c].name, argv[1]) != 0) CHECK(++c < sizeof cases / sizeof *cases);
    const double begin = now();
    if (c % 2 == 0) {
        treegray_expressions *e;
        OK(treegray_expressions_new(arities, SYMBOLS, N, TREEGRAY_ANY, TREEGRAY_ANY, &e));
        OK(treegray_search_new(e, 0, 1, &search));
        treegray_expressions_free(e);
    }
    const uint64_t answer = cases[c].run();
    printf("%f %" PRIu64 "\n", (now() - begin) / COUNT, answer);
    treegray_search_free(search);
}
