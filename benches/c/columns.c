/* Jobs on whole trees, each through columns and as the loop that one would write without them. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"
#include "tails.h"

enum { MAX_VERTICES = 24, K = 1088, WIENER_BOUND = 600 };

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

/* `tallest[v]` is the greatest depth up to vertex v. */
static void lexicographic_heights(void) {
    uint32_t depths[N], tallest[N];
    uint64_t sum = 0;
    for (size_t v = 0; v < N; v++) tallest[v] = depths[v] = v > 0;
    for (;;) {
        const uint32_t before = tallest[N - 2], deepest = depths[N - 2] + 1;
        for (uint32_t depth = 1; depth <= deepest; depth++) {
            sum += depth > before ? depth : before;
            USE_MEMORY(sum); /* vectorised or unrolled, so short a loop is slower */
        }
        size_t v = N - 2;
        while (v > 1 && depths[v] > depths[v - 1]) depths[v--] = 1;
        if (v < 2) break;
        const uint32_t most = ++depths[v] > tallest[v - 1] ? depths[v] : tallest[v - 1];
        for (; v < N - 1; v++) USE_MEMORY(tallest[v] = most);
    }
    answer = sum;
}

/* A recursion down to the last few vertices, whose greatest depth comes from a table. */
static uint8_t tail_heights[MOST_TAILS];

static uint32_t deeper(uint32_t most, uint32_t depth, uint32_t after) {
    (void)after;
    return depth > most ? depth : most;
}

static uint64_t heights_below(uint8_t most, uint32_t before, uint32_t left) {
    uint64_t sum = 0;
    if (left == TAIL) {
        uint32_t part = 0;
        for (size_t i = 0; i < tails_after[before]; i++)
            part += tail_heights[i] > most ? tail_heights[i] : most;
        return part;
    }
    for (uint32_t depth = 1; depth <= before + 1; depth++)
        sum += heights_below((uint8_t)deeper(most, depth, 0), depth, left - 1);
    return sum;
}

static void tabled_heights(void) {
    static uint32_t wide[MOST_TAILS];
    CHECK(n == TAILED_VERTICES);
    list_tails(wide, deeper);
    for (size_t i = 0; i < MOST_TAILS; i++) tail_heights[i] = (uint8_t)wide[i];
    answer = heights_below(0, 0, n - 1);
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

/* Hangs vertex v on each vertex of the rightmost path in turn. `index` is the Wiener index of the v
 * vertices so far, and `distances` is the sum of their distances from `parent`. */
static int parents[N];

static uint64_t hang(int v, int index, int distances) {
    uint64_t found = 0;
    for (int parent = v - 1;; parent = parents[parent]) {
        if (v == N - 1) {
            found += index + distances + v > WIENER_BOUND;
        } else {
            parents[v] = parent;
            found += hang(v + 1, index + distances + v, distances + v);
        }
        if (parent == 0) return found;
        distances += v - 2 * parent; /* the parent's subtree has v - parent vertices */
    }
}

static void recursive_wiener(void) { answer = hang(1, 0, 0); }

/* The arity strings of the trees of degree at most 2, and how many have a root of degree 2. */
static uint32_t forks(size_t k) {
    uint16_t found = 0;
    for (size_t t = 0; t < k; t++) found += columns[0][t] == 2;
    return found;
}

static void column_arities(void) {
    answer = 0;
    EACH_BATCH(DEGREES, answer += forks(k));
}

/* `open` subtrees are still to begin, and `edges` to be given out. The entries from v on are 0, so
 * the leaves that end a string need no writing. */
static uint8_t arities[MAX_VERTICES];

static uint64_t write_arities(int v, int open, int edges) {
    uint64_t found = 0;
    for (; edges > 1; v++, open--) {
        arities[v] = 2, found += write_arities(v + 1, open + 1, edges - 2);
        arities[v] = 1, found += write_arities(v + 1, open, edges - 1);
        arities[v] = 0;
        if (open == 1) return found;
    }
    if (edges == 0) {
        USE_ARRAY(arities);
        return arities[0] == 2;
    }
    for (const int end = v + open; v < end; arities[v++] = 0) {
        arities[v] = 1;
        USE_ARRAY(arities);
    }
    return arities[0] == 2 ? (uint64_t)open : 0;
}

static void recursive_arities(void) { answer = write_arities(0, 1, (int)n - 1); }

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

/* The same by shifting and reducing, which shares the work on each prefix. The stack's top is `y`.
 */
typedef struct operand {
    int32_t value;
    const struct operand *under;
} operand;

static uint64_t reduce(int32_t y, const operand *rest, int32_t next) {
    for (uint64_t found = 0;; y = rest->value - y, rest = rest->under) {
        if (next < N) {
            found += reduce(next, &(operand){y, rest}, next + 1);
        } else {
            int32_t whole = y - N;
            for (const operand *x = rest; x; x = x->under) whole = x->value - whole;
            found += whole == 1;
        }
        if (!rest) return found;
    }
}

static void recursive_pairs(void) { answer = reduce(1, NULL, 2); }

static const timed_case cases[] = {
    CASE(column_heights),   CASE(lexicographic_heights), CASE(column_wiener),
    CASE(recursive_wiener), CASE(column_arities),        CASE(recursive_arities),
    CASE(column_pairs),     CASE(recursive_pairs),       CASE(tabled_heights),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
