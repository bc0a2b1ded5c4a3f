/* Every call fits a stack of 64 KiB, at the limits of both orders. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <string.h>

#include "check.h"
#include "treegray.h"

enum { MOST = TREEGRAY_MAX_VERTICES };
#define ANY TREEGRAY_UNBOUNDED

static uint32_t depths[4 * MOST], values[2 * MOST];
static char text[16 * MOST];

static void steps(treegray_generator *g, uint32_t n) {
    static treegray_move moves[3000];
    treegray_block block;
    size_t written;
    CHECK(treegray_next_moves(g, moves, 3000, &written) >= 0);
    CHECK(treegray_prev_trees(g, depths, 4 * (size_t)n, &written) >= 0);
    CHECK(treegray_next_block(g, &block) >= 0 && treegray_rewind(g, 5) >= 0);
    for (treegray_encoding e = 0; e <= TREEGRAY_ENCODING_FULL && n <= TREEGRAY_MAX_COLUMN_VERTICES;
         e++)
        OK(treegray_next_columns(g, e, 1, (uint8_t *)text, sizeof text, 500, &written));
    OK(treegray_current_tree(g, depths, n));
    OK(treegray_seek_tree(g, depths, n));
}

static void conversions(const treegray_generator *g, uint32_t n) {
    size_t length;
    treegray_tracker *t;
    OK(treegray_tracker_new(g, &t));
    treegray_tracker_free(t);
    for (treegray_encoding e = 0; e <= TREEGRAY_ENCODING_FULL; e++) {
        OK(treegray_encoding_length(n, e, &length));
        OK(treegray_encode(depths, n, e, values, length));
        OK(treegray_decode(values, length, e, depths + n, n, &length));
        CHECK(length == n && memcmp(depths, depths + n, n * sizeof *depths) == 0);
    }
    for (treegray_format f = TREEGRAY_FORMAT_DEPTHS; f <= TREEGRAY_FORMAT_NEWICK_NUMBERED; f++) {
        if (f == 7) continue;
        OK(treegray_format_tree(depths, n, f, text, sizeof text));
        OK(treegray_parse_tree(text, strlen(text), f, values, n, &length));
    }
}

/* Counting exactly takes many seconds under the largest bounds, so `ranked` may leave it out. */
static void exercise(treegray_generator *g, int ranked) {
    uint32_t n;
    treegray_generator *copy;
    OK(treegray_vertices(g, &n));
    steps(g, n);
    conversions(g, n);
    OK(treegray_seek_last(g));
    steps(g, n);
    conversions(g, n);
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

static void *run(void *unused) {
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
    return unused;
}

int main(void) {
    pthread_attr_t small;
    pthread_t thread;
    CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 64 << 10) == 0);
    CHECK(pthread_create(&thread, &small, run, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return 0;
}
