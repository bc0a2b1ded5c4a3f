/* Every call fits a stack of 64 KiB, at the limits of both orders and of expressions. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "check.h"
#include "treegray.h"

enum { MOST = TREEGRAY_MAX_VERTICES };
#define ANY TREEGRAY_UNBOUNDED

static uint32_t depths[4 * MOST], values[2 * MOST];
static char text[16 * MOST];

static void steps(treegray_generator *g, uint32_t n) {
    static treegray_move moves[3000];
    static treegray_relink relinks[3000], edits[2 * MOST];
    treegray_block block;
    treegray_tracker *t;
    size_t written;
    OK(treegray_tracker_new(g, &t));
    CHECK(treegray_next_moves(g, moves, 3000, &written) >= 0);
    OK(treegray_tracker_apply_all(t, moves, written, relinks));
    treegray_prune(g, n - 1, &(uint32_t){0}); /* the split order refuses this */
    OK(treegray_tracker_catch_up(t, g, edits, 2 * MOST, &written));
    OK(treegray_tracker_build(t, edits, MOST, &written));
    OK(treegray_tracker_sync(t, g));
    CHECK(treegray_next_relinks(g, t, relinks, 3000, &written) >= 0);
    treegray_tracker_free(t);
    CHECK(treegray_prev_trees(g, depths, 4 * (size_t)n, &written) >= 0);
    CHECK(treegray_next_block(g, &block) >= 0 && treegray_rewind(g, 5) >= 0);
    for (treegray_encoding e = 0; e <= TREEGRAY_ENCODING_FULL && n <= TREEGRAY_MAX_COLUMN_VERTICES;
         e++)
        OK(treegray_next_columns(g, e, 1, (uint8_t *)text, sizeof text, 500, &written));
    OK(treegray_current_tree(g, depths, n));
    OK(treegray_seek_tree(g, depths, n));
}

static void conversions(uint32_t n) {
    size_t length;
    char message[TREEGRAY_MESSAGE_CAPACITY];
    for (treegray_encoding e = 0; e <= TREEGRAY_ENCODING_FULL; e++) {
        OK(treegray_encoding_length(n, e, &length));
        OK(treegray_encode(depths, n, e, values, length));
        OK(treegray_decode(values, length, e, depths + n, n, &length));
        CHECK(length == n && memcmp(depths, depths + n, n * sizeof *depths) == 0);
        OK(treegray_decode_message(values, n - 1, e, message, sizeof message));
    }
    for (treegray_format f = TREEGRAY_FORMAT_DEPTHS; f <= TREEGRAY_FORMAT_NEWICK_NUMBERED; f++) {
        if (f == 7) continue;
        OK(treegray_format_tree(depths, n, f, text, sizeof text));
        OK(treegray_parse_tree(text, strlen(text), f, values, n, &length));
        OK(treegray_parse_notice(text, strlen(text), f, message, sizeof message));
        OK(treegray_parse_message(text, strlen(text) - 1, f, message, sizeof message));
    }
}

/* Counting exactly takes many seconds under the largest bounds, so `ranked` may leave it out. */
static void exercise(treegray_generator *g, int ranked) {
    uint32_t n;
    treegray_generator *copy;
    OK(treegray_vertices(g, &n));
    steps(g, n);
    conversions(n);
    OK(treegray_seek_last(g));
    steps(g, n);
    conversions(n);
    OK(treegray_clone(g, &copy));
    treegray_free(copy);
    if (ranked) {
        CHECK(treegray_set_shard(g, 1, 2) >= 0);
        OK(treegray_seek_last(g));
        OK(treegray_rank_decimal(g, text, sizeof text));
        OK(treegray_seek_decimal(g, text));
        OK(treegray_seek_random(g, 1));
        OK(treegray_sample(g, &(uint64_t){1}, depths, n));
        steps(g, n);
    }
    treegray_free(g);
}

static void expressions(void) {
    const uint32_t arities[] = {0, 1, 2}, n = 1259;
    treegray_expressions *e;
    treegray_search *s, *copy;
    size_t length;
    OK(treegray_expressions_new(arities, 3, n, TREEGRAY_ANY, TREEGRAY_ANY, &e));
    OK(treegray_expressions_sample(e, &(uint64_t){1}, values, n, &length));
    OK(treegray_expressions_rank_decimal(e, values, n, text, sizeof text));
    OK(treegray_expressions_unrank_decimal(e, text, values, n, &length));
    OK(treegray_search_new(e, 0, 1, &s));
    OK(treegray_search_seek_decimal(s, text));
    OK(treegray_search_clone(s, &copy));
    OK(treegray_search_next(s, &(treegray_expression){0}));
    OK(treegray_search_skip(s, n / 2));
    OK(treegray_search_columns(s, (uint8_t *)text, sizeof text, 500, &length));
    OK(treegray_search_rank_decimal(s, text, sizeof text));
    for (uint32_t i = 0; i < MOST; i++) values[i] = i > 0; /* a path */
    OK(treegray_expressions_message(e, values, MOST, text, sizeof text));
    OK(treegray_expressions_tree(e, values, MOST, depths, MOST));
    OK(treegray_expressions_prefix(e, values, MOST, depths, MOST));
    OK(treegray_expressions_postfix(e, depths, MOST, values, MOST));
    treegray_search_free(copy);
    treegray_search_free(s);
    treegray_expressions_free(e);
}

static void every_call(void) {
    static const uint32_t bounded[][4] = {
        {1000, ANY, 2, 1}, {1000, ANY, 1, 1}, {1000, 1, ANY, 1}, {1000, 2, ANY, 1},
        {1000, 2, 32, 1},  {1000, 2, 100, 0}, {585, 2, 292, 1},  {1000, 3, 10, 1},
        {1000, 3, 25, 0},  {1000, 4, 6, 1},   {1000, 9, 2, 1},   {1000, 20, 10, 0},
        {100, 98, 98, 0},  {400, 3, 15, 1},
    };
    treegray_generator *g;
    for (size_t i = 0; i < sizeof bounded / sizeof *bounded; i++) {
        OK(treegray_new_bounded(bounded[i][0], bounded[i][1], bounded[i][2], &g));
        exercise(g, (int)bounded[i][3]);
    }
    for (int bound = 0; bound < 2; bound++) {
        OK(treegray_new_binary(1000, bound ? 10 : ANY, &g));
        exercise(g, 1);
    }
    OK(treegray_new(MOST, &g));
    OK(treegray_generator_count_decimal(g, text, sizeof text));
    exercise(g, 0);
    OK(treegray_new(10000, &g));
    exercise(g, 1);
    expressions();
}

/* Some systems make no thread with so small a stack: glibc on aarch64 needs 128 KiB. There the
 * thread first uses up the excess. */
static void *run(void *excess) {
    volatile char used[*(const long *)excess + 1];
    void (*volatile never_inlined)(void) = every_call;
    used[0] = 0;
    never_inlined();
    return used[0] ? excess : NULL;
}

int main(void) {
    const long allowed = 64 << 10, least = sysconf(_SC_THREAD_STACK_MIN);
    long excess = least > allowed ? least - allowed : 0;
    pthread_attr_t small;
    pthread_t thread;
    CHECK(pthread_attr_init(&small) == 0);
    CHECK(pthread_attr_setstacksize(&small, (size_t)(allowed + excess)) == 0);
    CHECK(pthread_create(&thread, &small, run, &excess) == 0 && pthread_join(thread, NULL) == 0);
    return 0;
}
