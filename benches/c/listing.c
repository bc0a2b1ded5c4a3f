/* Listings that nobody reads: batches, single calls and threads. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "baselines.h"
#include "cases.h"

#define BASELINE(name)                               \
    static void name##_inlined(void) {               \
        name state = name##_first(n - 1);            \
        do USE(state.word);                          \
        while (name##_next(&state));                 \
    }                                                \
    static void name##_called(void) {                \
        name state = name##_first(n - 1);            \
        uint64_t word;                               \
        while (name##_call(&state, &word)) continue; \
    }

BASELINE(algorithm_p)
BASELINE(cool_lex)

static void drain_moves(treegray_generator *g) {
    treegray_move moves[BATCH];
    size_t written;
    while (treegray_next_moves(g, moves, BATCH, &written) == TREEGRAY_OK) continue;
}

static void moves(void) {
    treegray_generator *g = start();
    drain_moves(g);
    finish(g);
}

static void words(void) {
    treegray_generator *g = start();
    uint64_t words[BATCH];
    size_t written;
    while (treegray_next_words(g, words, BATCH, &written) == TREEGRAY_OK) continue;
    finish(g);
}

static void single(void) {
    treegray_generator *g = start();
    treegray_move move;
    while (treegray_next_move(g, &move) == TREEGRAY_OK) continue;
    finish(g);
}

static void *walk_half(void *index) {
    treegray_generator *g = start();
    OK(treegray_set_shard(g, *(uint64_t *)index, 2));
    drain_moves(g);
    treegray_free(g);
    return NULL;
}

static void two_threads(void) {
    pthread_t other;
    uint64_t index[] = {0, 1};
    CHECK(pthread_create(&other, NULL, walk_half, &index[1]) == 0);
    walk_half(&index[0]);
    CHECK(pthread_join(other, NULL) == 0);
}

static const timed_case cases[] = {
    CASE(algorithm_p_inlined),
    CASE(algorithm_p_called),
    CASE(cool_lex_inlined),
    CASE(cool_lex_called),
    CASE(moves),
    CASE(words),
    CASE(single),
    CASE(two_threads),
};

int main(int argc, char **argv) {
    return time_case(cases, sizeof cases / sizeof *cases, argc, argv);
}
