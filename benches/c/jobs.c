/* Jobs that read every tree, each through treegray and as the loop that one would write without it.
 */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"
#include "tails.h"
#include "treegray_inline.h"

enum { MAX_VERTICES = 40, ROWS = 256, MAX_LENGTH = 1024, MOST_USES = 3 };

/* Runs `body` after each move `m` of the listing. */
#define EACH_MOVE(g, body)                                         \
    do {                                                           \
        treegray_cursor cursor;                                    \
        treegray_move m;                                           \
        OK(treegray_cursor_open(g, &cursor));                      \
        while (treegray_cursor_next(&cursor, &m) == TREEGRAY_OK) { \
            body;                                                  \
        }                                                          \
        treegray_cursor_close(&cursor);                            \
    } while (0)

/* Each tree as a depth array in memory. */
static void cursor_trees(void) {
    treegray_generator *g = start();
    uint32_t depths[MAX_VERTICES];
    OK(treegray_current_tree(g, depths, n));
    USE_ARRAY(depths);
    EACH_MOVE(g, treegray_apply(m, depths); USE_ARRAY(depths));
    finish(g);
}

/* The speed of this loop varies by half with how it is compiled, so there are two versions. */
static inline __attribute__((always_inline)) void each_depth_array(const size_t last) {
    uint32_t depths[MAX_VERTICES];
    for (size_t v = 0; v <= last; v++) depths[v] = v > 0;
    for (;;) {
        for (uint32_t depth = 1, deepest = depths[last - 1] + 1; depth <= deepest; depth++) {
            depths[last] = depth;
            USE_ARRAY(depths);
        }
        size_t v = last - 1;
        while (v > 1 && depths[v] > depths[v - 1]) depths[v--] = 1;
        if (v <= 1) return;
        depths[v]++;
    }
}

static void lexicographic_trees(void) { each_depth_array(n - 1); }
static void lexicographic_trees_of_18(void) { each_depth_array(17); }

static void tree_rows(void) {
    treegray_generator *g = start();
    _Alignas(64) uint32_t rows[ROWS * MAX_VERTICES];
    size_t written;
    while (treegray_next_trees(g, rows, ROWS * n, &written) == TREEGRAY_OK) USE_MEMORY(rows);
    finish(g);
}

/* How many trees use no depth more than MOST_USES times. */
static uint64_t backtrack(uint32_t *uses, uint32_t before, uint32_t left) {
    uint64_t found = 0;
    for (uint32_t depth = 1; depth <= before + 1; depth++) {
        if (uses[depth] == MOST_USES) continue;
        uses[depth]++;
        found += left == 1 ? 1 : backtrack(uses, depth, left - 1);
        uses[depth]--;
    }
    return found;
}

static void backtracking(void) {
    uint32_t uses[MAX_VERTICES] = {0};
    answer = backtrack(uses, 0, n - 1);
}

static void pruning(void) {
    treegray_generator *g = start();
    uint32_t depths[MAX_VERTICES], uses[MAX_VERTICES] = {0}, good = 1, changed;
    const uint32_t size = n;
    uint64_t found = 0;
    for (;;) {
        treegray_current_tree(g, depths, size);
        while (good < size && uses[depths[good]] < MOST_USES) uses[depths[good++]]++;
        found += good == size;
        if (treegray_prune(g, good + (good < size), &changed) != TREEGRAY_OK) break;
        while (good > changed) uses[depths[--good]]--;
    }
    answer = found;
    treegray_free(g);
}

/* The height-balanced binary trees of docs/binary.md. `forest[n]` stays 0, which ends every
 * subtree. */
static uint32_t forest[MAX_VERTICES], at;

static int balanced_height(uint32_t depth) {
    if (forest[at] != depth) return 0;
    at++;
    const int left = balanced_height(depth + 1), right = left < 0 ? -1 : balanced_height(depth);
    return right < 0 || abs(left - right) > 1 ? -1 : 1 + (left > right ? left : right);
}

static void count_if_balanced(const treegray_generator *g) {
    treegray_current_tree(g, forest, n);
    at = 1;
    answer += balanced_height(1) >= 0;
}

static void balanced_by_pruning(void) {
    treegray_generator *g = start();
    uint32_t changed;
    answer = 0;
    do count_if_balanced(g);
    while (treegray_prune(g, at < n ? at + 1 : n, &changed) == TREEGRAY_OK);
    treegray_free(g);
}

static void balanced_by_bound(void) {
    treegray_generator *g;
    treegray_move m;
    OK(treegray_new_binary(n, 5, &g));
    answer = 0;
    do count_if_balanced(g);
    while (treegray_next_move(g, &m) == TREEGRAY_OK);
    treegray_free(g);
}

/* The sum of all words. Only the split order shifts them. */
static void lent_words(void) {
    treegray_generator *g = start();
    treegray_block b;
    uint64_t sum;
    OK(treegray_current_word(g, &sum));
    while (!is_binary && treegray_next_block(g, &b) == TREEGRAY_OK)
        for (size_t i = 0; i < b.count; i++) sum += b.word_base + b.words[i];
    while (is_binary && treegray_next_block(g, &b) == TREEGRAY_OK)
        for (size_t i = 0; i < b.count; i++)
            sum += b.word_base + ((uint64_t)b.words[i] << b.word_shift);
    answer = sum;
    finish(g);
}

/* A recursion down to the last few vertices, whose bits come from a table. */
static uint32_t tail_words[MOST_TAILS];

static uint32_t with_bit(uint32_t word, uint32_t depth, uint32_t after) {
    return word | UINT32_C(1) << (2 * after + depth);
}

static uint64_t words_below(uint64_t prefix, uint32_t before, uint32_t left) {
    uint64_t sum = 0;
    if (left == TAIL) {
        for (size_t i = 0; i < tails_after[before]; i++) sum += prefix + tail_words[i];
        return sum;
    }
    for (uint32_t depth = 1; depth <= before + 1; depth++)
        sum += words_below(prefix | UINT64_C(1) << (2 * (left - 1) + depth), depth, left - 1);
    return sum;
}

static void tabled_words(void) {
    CHECK(n == TAILED_VERTICES);
    list_tails(tail_words, with_bit);
    answer = words_below(0, 0, n - 1);
}

/* Knuth's Algorithm P (TAOCP 7.2.1.6), with the tree in one register. `m` marks the last '('. Plain
 * loops beat bit scans here: they predict well, and keep the word's latency short. */
static void algorithm_p_words(void) {
    const uint64_t end = UINT64_C(1) << 2 * (n - 1);
    uint64_t word = UINT64_C(0xAAAAAAAAAAAAAAAA) & (end - 1), m = 2, sum = 0;
    for (;;) {
        sum += word;
        word += m, m *= 2;
        if (word & m) continue;
        if (word >= end) break;
        for (uint64_t tail = 2; !(word & m); tail *= 4, m *= 2) word |= tail;
        m = 2;
    }
    answer = sum;
}

/* A vertex's 1 bit lies from `lowest` up to just below `above`, the bit of the vertex before. The
 * last three vertices have a loop each. */
static uint64_t sum_words(uint64_t prefix, uint64_t above, uint64_t lowest) {
    uint64_t sum = 0;
    for (uint64_t a = lowest; a < above; a *= 2) {
        if (lowest > 32) {
            sum += sum_words(prefix | a, a, lowest / 4);
            continue;
        }
        for (uint64_t b = 8; b < a; b *= 2)
            for (uint64_t c = 2; c < b; c *= 2) sum += prefix | a | b | c;
    }
    return sum;
}

static void recursive_words(void) {
    answer = sum_words(0, UINT64_C(1) << (2 * n - 2), UINT64_C(1) << (2 * n - 3));
}

/* How many trees have each path length, the sum of their depths. */
static uint64_t histogram[MAX_LENGTH];

static void total_histogram(void) {
    answer = 0;
    for (size_t length = 0; length < MAX_LENGTH; length++) answer += length * histogram[length];
    memset(histogram, 0, sizeof histogram);
}

static void cursor_lengths(void) {
    treegray_generator *g = start();
    size_t length = n - 1;
    histogram[length]++;
    EACH_MOVE(g, histogram[length += (size_t)m.to_depth - m.from_depth]++);
    total_histogram();
    finish(g);
}

static void single_lengths(void) {
    treegray_generator *g = start();
    treegray_move m;
    size_t length = n - 1;
    histogram[length]++;
    while (treegray_next_move(g, &m) == TREEGRAY_OK)
        histogram[length += (size_t)m.to_depth - m.from_depth]++;
    total_histogram();
    finish(g);
}

/* `before` is the path length without the last vertex. */
static void lexicographic_lengths(void) {
    enum { N = 18 };
    uint32_t depths[N];
    CHECK(n == N);
    for (size_t v = 0; v < N; v++) depths[v] = v > 0;
    for (size_t before = N - 2;; before++) {
        for (uint32_t depth = 1, deepest = depths[N - 2] + 1; depth <= deepest; depth++) {
            histogram[before + depth]++;
            USE(depth); /* vectorised, so short a loop is slower */
        }
        size_t v = N - 2;
        for (; v > 1 && depths[v] > depths[v - 1]; v--) before -= depths[v] - 1, depths[v] = 1;
        if (v < 2) break;
        depths[v]++;
    }
    total_histogram();
}

static const timed_case cases[] = {
    CASE(cursor_trees),   CASE(lexicographic_trees), CASE(lexicographic_trees_of_18),
    CASE(tree_rows),      CASE(backtracking),        CASE(pruning),
    CASE(lent_words),     CASE(algorithm_p_words),   CASE(recursive_words),
    CASE(cursor_lengths), CASE(single_lengths),      CASE(lexicographic_lengths),
    CASE(tabled_words),   CASE(balanced_by_pruning), CASE(balanced_by_bound),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
