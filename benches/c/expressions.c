/* Jobs on the expressions of formulas.h, each through a search and as the recursion that one would
 * write without it. Usage: CASE */
#define _POSIX_C_SOURCE 200809L
#include <inttypes.h>
#include <string.h>

#include "formulas.h"
#include "timing.h"
#include "treegray.h"

enum { K = 1024 };

static treegray_search *search;

/* Each recursion tries a leaf only if the symbols that are left can still join the stack. */
#define MAY_PUSH(left, height) ((height) < (left))
#define MAY_KEEP(left, height) (1 <= (height) && (height) <= (left))

static uint32_t symbols[N];
static _Alignas(64) uint8_t columns[N][K];
static size_t filled;

#define DEFINE_LISTING(name, visit)                                                          \
    static void name(uint32_t left, uint32_t height) {                                       \
        if (left == 0) {                                                                     \
            visit;                                                                           \
            return;                                                                          \
        }                                                                                    \
        uint32_t *at = &symbols[N - left];                                                   \
        if (MAY_PUSH(left, height))                                                          \
            for (uint32_t s = 0; s < UNARY; s++) *at = s, name(left - 1, height + 1);        \
        if (MAY_KEEP(left, height))                                                          \
            for (uint32_t s = UNARY; s < BINARY; s++) *at = s, name(left - 1, height);       \
        if (height > 1)                                                                      \
            for (uint32_t s = BINARY; s < SYMBOLS; s++) *at = s, name(left - 1, height - 1); \
    }

INLINE void store(void) {
    for (size_t j = 0; j < N; j++) columns[j][filled] = (uint8_t)symbols[j];
    if (++filled == K) {
        USE_MEMORY(columns);
        filled = 0;
    }
}

DEFINE_LISTING(show_each, USE_ARRAY(symbols))
DEFINE_LISTING(store_each, store())

static uint64_t recursive_next(void) { return show_each(N, 0), 0; }
static uint64_t recursive_columns(void) { return store_each(N, 0), 0; }

static uint64_t search_next(void) {
    treegray_expression e;
    while (treegray_search_next(search, &e) == TREEGRAY_OK) USE_MEMORY(e.symbols);
    return 0;
}

static uint64_t search_columns(void) {
    size_t k;
    while (treegray_search_columns(search, columns[0], sizeof columns, K, &k) == TREEGRAY_OK)
        USE_MEMORY(columns);
    return 0;
}

/* The stack's top is `y`, and the rest lies below `rest`. */
#define DEFINE_EVALUATION(name, costly, pruned)                                        \
    static uint64_t name(uint32_t left, uint32_t height, double *rest, double y) {     \
        if (pruned && !(y > 0)) return 0;                                              \
        if (left == 0) return is_near(y);                                              \
        uint64_t found = 0;                                                            \
        if (MAY_PUSH(left, height)) {                                                  \
            const double kept = *rest;                                                 \
            *rest = y;                                                                 \
            for (uint32_t s = 0; s < UNARY; s++)                                       \
                found += name(left - 1, height + 1, rest + 1, leaf(s));                \
            *rest = kept;                                                              \
        }                                                                              \
        if (MAY_KEEP(left, height))                                                    \
            for (uint32_t s = UNARY; s < BINARY; s++)                                  \
                found += name(left - 1, height, rest, unary(s, y, costly));            \
        if (height > 1)                                                                \
            for (uint32_t s = BINARY; s < SYMBOLS; s++)                                \
                found += name(left - 1, height - 1, rest - 1, binary(s, rest[-1], y)); \
        return found;                                                                  \
    }

DEFINE_EVALUATION(cheap, false, false)
DEFINE_EVALUATION(costly, true, false)
DEFINE_EVALUATION(pruned, false, true)

static double stack[N + 1];
static uint64_t recursive_cheap(void) { return cheap(N, 0, stack, 1); }
static uint64_t recursive_costly(void) { return costly(N, 0, stack, 1); }
static uint64_t recursive_pruned(void) { return pruned(N, 0, stack, 1); }

/* A prefix of length i leaves `top[i]` on the stack, above the stack of the prefix `under[i]`. */
INLINE uint64_t evaluate(bool costly, bool pruned) {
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
                y = unary(s, y, costly);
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

static uint64_t search_cheap(void) { return evaluate(false, false); }
static uint64_t search_costly(void) { return evaluate(true, false); }
static uint64_t search_pruned(void) { return evaluate(false, true); }

#define JOB(name) \
    {"search_" #name, search_##name}, { "recursive_" #name, recursive_##name }

static const struct {
    const char *name;
    uint64_t (*run)(void);
} cases[] = {JOB(columns), JOB(next), JOB(cheap), JOB(costly), JOB(pruned)};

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
