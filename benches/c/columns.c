/* Jobs on whole trees, each through columns and as the loop that one would write without them. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"

enum { MAX_VERTICES = 24, K = 1024, WIENER_BOUND = 600 };

static _Alignas(64) uint8_t columns[2 * MAX_VERTICES][K];

/* Runs `body` on each batch of `k` trees. */
#define EACH_BATCH(encoding, body)                                                     \
    do {                                                                               \
        treegray_generator *g = start();                                               \
        size_t k;                                                                      \
        for (uint32_t first = 1;                                                       \
             treegray_next_columns(g, TREEGRAY_ENCODING_##encoding, first, columns[0], \
                                   sizeof columns, K, &k) == TREEGRAY_OK;              \
             first = 0) {                                                              \
            body;                                                                      \
        }                                                                              \
        finish(g);                                                                     \
    } while (0)

/* Each encoding at a stride of 1,088, and a memset of the same bytes. */
enum { WIDE = 1088 };
static _Alignas(64) uint8_t wide[2 * MAX_VERTICES * WIDE];

static void fill_wide(treegray_encoding encoding) {
    treegray_generator *g = start();
    size_t k;
    for (uint32_t first = 1;
         treegray_next_columns(g, encoding, first, wide, sizeof wide, WIDE, &k) == TREEGRAY_OK;
         first = 0)
        USE_MEMORY(wide);
    finish(g);
}

static void set_wide(treegray_encoding encoding) {
    size_t length;
    OK(treegray_encoding_length(n, encoding, &length));
    for (uint64_t done = 0; done < trees; done += WIDE) {
        memset(wide, (int)done, length * WIDE);
        USE_MEMORY(wide);
    }
}

#define WIDE_CASES(name, ENCODING)                                             \
    static void wide_##name(void) { fill_wide(TREEGRAY_ENCODING_##ENCODING); } \
    static void memset_##name(void) { set_wide(TREEGRAY_ENCODING_##ENCODING); }

WIDE_CASES(depths, DEPTHS)
WIDE_CASES(parents, PARENTS)
WIDE_CASES(degrees, DEGREES)
WIDE_CASES(sizes, SIZES)
WIDE_CASES(pairs, PAIRS)
WIDE_CASES(full, FULL)

static void fill_parents(void) { EACH_BATCH(PARENTS, USE_MEMORY(columns)); }
static void fill_degrees(void) { EACH_BATCH(DEGREES, USE_MEMORY(columns)); }

/* The sum of all heights. The size is a constant, as it is in most searches. */
enum { N = 18 };

static uint32_t heights(size_t k) {
    uint32_t sum = 0;
    for (size_t t = 0; t < k; t++) {
        uint8_t most = 0;
#pragma GCC unroll 32
        for (size_t v = 1; v < N; v++) most = columns[v][t] > most ? columns[v][t] : most;
        sum += most;
    }
    return sum;
}

static void column_heights(void) {
    CHECK(n == N);
    answer = 0;
    EACH_BATCH(DEPTHS, answer += heights(k));
}

static void lexicographic_heights(void) {
    uint32_t depths[N], most[N];
    uint64_t sum = 0;
    for (size_t v = 0; v < N; v++) most[v] = depths[v] = v > 0;
    for (uint32_t before = 1;;) {
        for (uint32_t depth = 1, deepest = depths[N - 2] + 1; depth <= deepest; depth++) {
            sum += depth > before ? depth : before;
            USE(sum); /* vectorised, so short a loop is slower */
        }
        size_t v = N - 2;
        while (v > 1 && depths[v] > depths[v - 1]) depths[v--] = 1;
        if (v <= 1) break;
        /* An entry of 1 raises no maximum, so it keeps none of its own. */
        size_t kept = v - 1;
        while (kept > 1 && depths[kept] == 1) kept--;
        depths[v]++;
        most[v] = before = depths[v] > most[kept] ? depths[v] : most[kept];
    }
    answer = sum;
}

/* How many trees have a Wiener index above the bound. */
static uint32_t wide_trees(size_t k) {
    uint32_t found = 0;
    for (size_t t = 0; t < k; t++) {
        uint16_t index = 0;
#pragma GCC unroll 32
        for (size_t v = 1; v < N; v++) index += (uint16_t)(columns[v][t] * (N - columns[v][t]));
        found += index > WIENER_BOUND;
    }
    return found;
}

static void column_wiener(void) {
    CHECK(n == N);
    answer = 0;
    EACH_BATCH(SIZES, answer += wide_trees(k));
}

static inline uint32_t wiener_index(const uint32_t *parents) {
    uint32_t sizes[N], index = 0;
    for (size_t v = 0; v < N; v++) sizes[v] = 1;
    for (size_t v = N - 1; v > 0; v--) {
        index += sizes[v] * (N - sizes[v]);
        sizes[parents[v]] += sizes[v];
    }
    return index;
}

static void lexicographic_wiener(void) {
    uint32_t parents[N] = {0};
    uint64_t found = 0;
    EACH_PARENT_ARRAY(parents, N, found += wiener_index(parents) > WIENER_BOUND);
    answer = found;
}

/* The arities of the trees of degree at most 2. `open` counts the subtrees still to begin. */
static uint8_t arities[MAX_VERTICES];

static void write_arities(uint32_t v, uint32_t open, uint32_t size) {
    const uint32_t left = size - 1 - v;
    if (left == 0) {
        arities[v] = 0;
        USE_ARRAY(arities);
        return;
    }
    for (uint32_t arity = open == 1; arity <= 2 && open - 1 + arity <= left; arity++) {
        arities[v] = (uint8_t)arity;
        write_arities(v + 1, open - 1 + arity, size);
    }
}

static void recursive_degrees(void) { write_arities(0, 1, n); }

/* How many bracketings of 1 - 2 - ... - N come to 1. A pair takes its right from its left. */
static uint32_t differences(size_t k) {
    int32_t values[2 * N - 1];
    uint32_t found = 0;
    for (int32_t i = 0; i < N; i++) values[i] = i + 1;
    for (size_t t = 0; t < k; t++) {
        for (size_t i = 0; i < N - 1; i++)
            values[N + i] = values[columns[2 * i][t]] - values[columns[2 * i + 1][t]];
        found += values[2 * N - 2] == 1;
    }
    return found;
}

static void column_pairs(void) {
    CHECK(n == N);
    answer = 0;
    EACH_BATCH(PAIRS, answer += differences(k));
}

/* The same by shifting and reducing, which shares the work on each prefix. */
static uint64_t reduce(int32_t *top, int32_t height, int32_t next) {
    if (next > N && height == 1) return *top == 1;
    uint64_t found = 0;
    if (next <= N) {
        const int32_t kept = top[1];
        top[1] = next;
        found += reduce(top + 1, height + 1, next + 1);
        top[1] = kept;
    }
    if (height > 1) {
        top[-1] -= *top;
        found += reduce(top - 1, height - 1, next);
        top[-1] += *top;
    }
    return found;
}

static void recursive_pairs(void) {
    int32_t stack[N + 1] = {1};
    answer = reduce(stack, 1, 2);
}

static const timed_case cases[] = {
    CASE(fill_parents),          CASE(fill_degrees),
    CASE(recursive_degrees),     CASE(column_heights),
    CASE(lexicographic_heights), CASE(column_wiener),
    CASE(lexicographic_wiener),  CASE(column_pairs),
    CASE(recursive_pairs),       CASE(wide_depths),
    CASE(memset_depths),         CASE(wide_parents),
    CASE(memset_parents),        CASE(wide_degrees),
    CASE(memset_degrees),        CASE(wide_sizes),
    CASE(memset_sizes),          CASE(wide_pairs),
    CASE(memset_pairs),          CASE(wide_full),
    CASE(memset_full),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
