/* Times a whole listing, with creating the generator and filling its cache.
 * Usage: listing CASE VERTICES */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <string.h>

#include "baselines.h"
#include "timing.h"

enum { BATCH = 1024, SOURCE_BYTES = 256 * 1024, MAX_LENGTH = 1024 };

static uint32_t n;
static uint64_t trees;

static treegray_generator *start(void) {
    treegray_generator *g;
    OK(treegray_new(n, &g));
    return g;
}

static void finish(treegray_generator *g) {
    uint64_t rank;
    OK(treegray_rank(g, &rank));
    CHECK(rank == trees - 1);
    treegray_free(g);
}

/* A job on each tree: how many trees have each path length, the sum of their depths. */
static uint64_t histogram[MAX_LENGTH];
static uint16_t bit_positions[3][4096];

/* The path length is the sum of the positions of the word's 1 bits, less a constant. */
static inline size_t path_length(uint64_t word, size_t constant) {
    return (size_t)bit_positions[0][word & 4095] + bit_positions[1][word >> 12 & 4095] +
           bit_positions[2][word >> 24] - constant;
}

static void check_histogram(void) {
    uint64_t total = 0;
    for (size_t length = 0; length < MAX_LENGTH; length++) total += length * histogram[length];
    CHECK(total == ((UINT64_C(1) << 2 * (n - 1)) - n * trees) / 2);
    memset(histogram, 0, sizeof histogram);
}

#define BASELINE(name)                                     \
    static void name##_inlined(void) {                     \
        name state = name##_first(n - 1);                  \
        do USE(state.word);                                \
        while (name##_next(&state));                       \
    }                                                      \
    static void name##_called(void) {                      \
        name state = name##_first(n - 1);                  \
        uint64_t word;                                     \
        while (name##_call(&state, &word)) continue;       \
    }                                                      \
    static void name##_read(void) {                        \
        name state = name##_first(n - 1);                  \
        uint64_t sum = 0;                                  \
        do sum += state.word;                              \
        while (name##_next(&state));                       \
        USE(sum);                                          \
    }                                                      \
    static void name##_job(void) {                         \
        name state = name##_first(n - 1);                  \
        const size_t constant = (n - 1) * (n - 2);         \
        CHECK(n <= 19);                                    \
        do histogram[path_length(state.word, constant)]++; \
        while (name##_next(&state));                       \
        check_histogram();                                 \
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

static void walk(treegray_generator *g) {
    treegray_move move;
    while (treegray_next_move(g, &move) == TREEGRAY_OK) continue;
    finish(g);
}

static void single(void) { walk(start()); }

static void plain(void) {
    treegray_generator *g = start();
    OK(treegray_set_cache_limit(g, 0));
    walk(g);
}

static void words_read(void) {
    treegray_generator *g = start();
    uint64_t words[BATCH], sum = 0;
    size_t written;
    while (treegray_next_words(g, words, BATCH, &written) == TREEGRAY_OK)
        for (size_t i = 0; i < written; i++) sum += words[i];
    USE(sum);
    finish(g);
}

static void moves_read(void) {
    treegray_generator *g = start();
    treegray_move moves[BATCH], sum = {0};
    size_t written;
    while (treegray_next_moves(g, moves, BATCH, &written) == TREEGRAY_OK)
        for (size_t i = 0; i < written; i++) {
            sum.from += moves[i].from, sum.from_depth += moves[i].from_depth;
            sum.to += moves[i].to, sum.to_depth += moves[i].to_depth;
        }
    USE_MEMORY(&sum);
    finish(g);
}

static void moves_job(void) {
    treegray_generator *g = start();
    treegray_move moves[BATCH];
    size_t written;
    uint32_t length = n - 1;
    histogram[length]++;
    while (treegray_next_moves(g, moves, BATCH, &written) == TREEGRAY_OK)
        for (size_t i = 0, end = written; i < end; i++)
            histogram[length += moves[i].to_depth - moves[i].from_depth]++;
    check_histogram();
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

/* The limits: memcpy from a source that fits in the level 2 cache, and a call that only copies. */
static _Alignas(64) char source[SOURCE_BYTES];

static void copy(size_t item) {
    _Alignas(64) char out[BATCH * sizeof(treegray_move)];
    size_t bytes = BATCH * item;
    __asm__("" : "+r"(bytes)); /* so that the C library's own memcpy runs */
    for (uint64_t done = 0; done < trees; done += BATCH) {
        memcpy(out, source + done * item % SOURCE_BYTES, bytes);
        USE_MEMORY(out);
    }
}

static void copy_words(void) { copy(sizeof(uint64_t)); }
static void copy_moves(void) { copy(sizeof(treegray_move)); }

/* The least that a loop over single items costs, with the items lying ready. */
static void bare_loop(void) {
    static treegray_move ready[BATCH];
    uint32_t sum = 0;
    for (uint64_t done = 0; done < trees; done += BATCH) {
        USE_MEMORY(ready);
        for (size_t i = 0; i < BATCH; i++) USE(sum += ready[i].to_depth);
    }
}

static void copy_call(void) {
    move_ring ring = {.next = trees};
    treegray_move move;
    while (move_ring_call(&ring, &move)) continue;
}

#define CASE(name) {#name, name}

static const struct {
    const char *name;
    void (*run)(void);
} cases[] = {
    CASE(algorithm_p_inlined),
    CASE(algorithm_p_called),
    CASE(algorithm_p_read),
    CASE(algorithm_p_job),
    CASE(cool_lex_inlined),
    CASE(cool_lex_called),
    CASE(cool_lex_read),
    CASE(cool_lex_job),
    CASE(moves),
    CASE(words),
    CASE(single),
    CASE(plain),
    CASE(words_read),
    CASE(moves_read),
    CASE(moves_job),
    CASE(two_threads),
    CASE(copy_words),
    CASE(copy_moves),
    CASE(copy_call),
    CASE(bare_loop),
};

int main(int argc, char **argv) {
    CHECK(argc == 3);
    size_t c = 0;
    while (strcmp(cases[c].name, argv[1]) != 0) CHECK(++c < sizeof cases / sizeof *cases);
    n = (uint32_t)atoi(argv[2]);
    OK(treegray_count(n, &trees));
    memset(source, 1, sizeof source);
    for (unsigned bit = 0; bit < 36; bit++)
        for (unsigned chunk = 0; chunk < 4096; chunk++)
            if (chunk >> bit % 12 & 1) bit_positions[bit / 12][chunk] += (uint16_t)bit;

    uint64_t done = 0;
    double begin = now();
    for (; done < 20000000; done += trees) cases[c].run();
    printf("%f\n", (now() - begin) / (double)done);
    return 0;
}
