/* Jobs that read every tree, each through treegray and as the loop that one would write without it.
 */
#define _POSIX_C_SOURCE 200809L
#include "baselines.h"
#include "cases.h"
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

/* One item at a time, with no chance to vectorise. */
static void cursor_moves(void) {
    treegray_generator *g = start();
    uint32_t sum = 0;
    EACH_MOVE(g, sum += m.to_depth);
    USE(sum);
    finish(g);
}

static void cursor_whole_moves(void) {
    treegray_generator *g = start();
    EACH_MOVE(g, USE(m.from); USE(m.to); USE(m.from_depth); USE(m.to_depth));
    finish(g);
}

/* Each tree as a depth array in memory. */
static void cursor_trees(void) {
    treegray_generator *g = start();
    uint32_t depths[MAX_VERTICES];
    OK(treegray_current_tree(g, depths, n));
    USE_ARRAY(depths);
    EACH_MOVE(g, treegray_apply(m, depths); USE_ARRAY(depths));
    finish(g);
}

static void lexicographic_trees(void) {
    uint32_t depths[MAX_VERTICES];
    const size_t last = n - 1;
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

/* Rows of depths, against copying as many bytes from the level 1 cache. */
static void tree_rows(void) {
    treegray_generator *g = start();
    _Alignas(64) uint32_t rows[ROWS * MAX_VERTICES];
    size_t written;
    while (treegray_next_trees(g, rows, ROWS * n, &written) == TREEGRAY_OK) USE_MEMORY(rows);
    finish(g);
}

static void copied_rows(void) {
    static _Alignas(64) uint32_t source[ROWS * MAX_VERTICES], rows[ROWS * MAX_VERTICES];
    memset(source, 1, sizeof source);
    for (uint64_t done = 0; done < trees; done += ROWS) {
        USE_MEMORY(source);
        memcpy(rows, source, ROWS * n * sizeof *rows);
        USE_MEMORY(rows);
    }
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

/* The sum of all words. */
static void lent_words(void) {
    treegray_generator *g = start();
    treegray_block b;
    uint64_t sum;
    OK(treegray_current_word(g, &sum));
    while (treegray_next_block(g, &b) == TREEGRAY_OK)
        for (size_t i = 0; i < b.count; i++)
            sum += b.word_base + ((uint64_t)b.words[i] << b.word_shift);
    answer = sum;
    finish(g);
}

/* How many trees have each path length, the sum of their depths. */
static uint64_t histogram[MAX_LENGTH];
static uint16_t bit_positions[3][4096];

static void total_histogram(void) {
    answer = 0;
    for (size_t length = 0; length < MAX_LENGTH; length++) answer += length * histogram[length];
    memset(histogram, 0, sizeof histogram);
}

static void cursor_histogram(void) {
    treegray_generator *g = start();
    uint32_t length = n - 1;
    histogram[length]++;
    EACH_MOVE(g, histogram[length += m.to_depth - m.from_depth]++);
    total_histogram();
    finish(g);
}

/* The path length is the sum of the positions of the word's 1 bits, less a constant. */
static inline size_t path_length(uint64_t word, size_t constant) {
    return (size_t)bit_positions[0][word & 4095] + bit_positions[1][word >> 12 & 4095] +
           bit_positions[2][word >> 24] - constant;
}

#define BASELINE(name)                                     \
    static void name##_sum(void) {                         \
        name state = name##_first(n - 1);                  \
        uint64_t sum = 0;                                  \
        do sum += state.word;                              \
        while (name##_next(&state));                       \
        answer = sum;                                      \
    }                                                      \
    static void name##_histogram(void) {                   \
        name state = name##_first(n - 1);                  \
        const size_t constant = (n - 1) * (n - 2);         \
        CHECK(n <= 19);                                    \
        do histogram[path_length(state.word, constant)]++; \
        while (name##_next(&state));                       \
        total_histogram();                                 \
    }

BASELINE(algorithm_p)
BASELINE(cool_lex)

static const timed_case cases[] = {
    CASE(cursor_moves),    CASE(cursor_whole_moves),
    CASE(cursor_trees),    CASE(lexicographic_trees),
    CASE(tree_rows),       CASE(copied_rows),
    CASE(backtracking),    CASE(pruning),
    CASE(lent_words),      CASE(cursor_histogram),
    CASE(algorithm_p_sum), CASE(algorithm_p_histogram),
    CASE(cool_lex_sum),    CASE(cool_lex_histogram),
};

int main(int argc, char **argv) {
    for (unsigned bit = 0; bit < 36; bit++)
        for (unsigned chunk = 0; chunk < 4096; chunk++)
            if (chunk >> bit % 12 & 1) bit_positions[bit / 12][chunk] += (uint16_t)bit;
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
