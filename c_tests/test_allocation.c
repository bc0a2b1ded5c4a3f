/* Counts the library's allocations, and fails each of them in turn. Needs glibc. */
#include <stdbool.h>
#include <string.h>

#include "check.h"
#include "treegray.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

static size_t requests, allowed = SIZE_MAX;

static bool granted(void) { return requests++ < allowed; }
void *malloc(size_t size) { return granted() ? __libc_malloc(size) : NULL; }
void *calloc(size_t count, size_t size) { return granted() ? __libc_calloc(count, size) : NULL; }
void *realloc(void *old, size_t size) { return granted() ? __libc_realloc(old, size) : NULL; }

/* Runs a call with 0, 1, 2... allocations allowed, until it stops returning MEMORY. */
#define SURVIVES(call)                                         \
    do {                                                       \
        treegray_status status;                                \
        size_t tries = 0;                                      \
        do {                                                   \
            requests = 0, allowed = tries++;                   \
            status = (call);                                   \
        } while (status == TREEGRAY_ERROR_MEMORY);             \
        allowed = SIZE_MAX;                                    \
        CHECK(status >= TREEGRAY_OK && tries == requests + 1); \
    } while (0)

static uint64_t digest(treegray_generator *g, size_t batches) {
    treegray_move moves[100];
    uint64_t hash = 0;
    size_t written;
    while (batches-- && treegray_next_moves(g, moves, 100, &written) == TREEGRAY_OK)
        for (size_t i = 0; i < written; i++)
            hash = hash * 1000003 + moves[i].from + 31 * moves[i].to + 1009 * moves[i].to_depth;
    return hash;
}

static uint64_t column_digest(treegray_generator *g) {
    static uint8_t sizes[50][100];
    uint64_t hash = 0;
    size_t written;
    for (int batch = 0; batch < 20; batch++) {
        OK(treegray_next_columns(g, TREEGRAY_ENCODING_SIZES, 0, sizes[0], sizeof sizes, 100,
                                 &written));
        for (size_t t = 0; t < written; t++)
            hash = hash * 1000003 + sizes[1][t] + 31 * sizes[10][t];
    }
    return hash;
}

static uint64_t relink_digest(treegray_generator *g, treegray_tracker *t) {
    static treegray_relink relinks[2000];
    uint64_t hash = 0;
    size_t written;
    OK(treegray_next_relinks(g, t, relinks, 2000, &written));
    for (size_t i = 0; i < written; i++)
        hash = hash * 1000003 + relinks[i].leaf + 31 * relinks[i].new_parent;
    return hash;
}

static void catching_up_allocates_nothing(treegray_generator *g, treegray_tracker *t) {
    treegray_relink edits[72];
    size_t built, written;
    digest(g, 5); /* after a batch, the split order must work its tree out again */
    requests = 0;
    OK(treegray_tracker_build(t, edits, 72, &built));
    OK(treegray_tracker_catch_up(t, g, edits, 72, &written));
    CHECK(requests == 0 && built > 0 && written > 0);
}

static void calls_report_failure(void) {
    treegray_generator *g, *copy;
    treegray_tracker *t;
    uint32_t depths[37];
    uint64_t rank;
    size_t n;
    char text[300];
    SURVIVES(treegray_new(37, &g));
    CHECK(requests > 0); /* so the hooks above are in place */
    SURVIVES(treegray_seek_random(g, 1));
    SURVIVES(treegray_set_range(g, 5, 5));
    SURVIVES(treegray_set_range(g, 5, 500));
    SURVIVES(treegray_set_shard(g, 0, 3));
    SURVIVES(treegray_seek(g, 1234567));
    SURVIVES(treegray_clone(g, &copy));
    SURVIVES(treegray_rank(copy, &rank));
    CHECK(rank == 1234567);
    SURVIVES(treegray_tracker_new(g, &t));
    SURVIVES(treegray_tracker_sync(t, g));
    catching_up_allocates_nothing(g, t);
    SURVIVES(treegray_current_tree(g, depths, 37));
    SURVIVES(treegray_seek_tree(g, depths, 37));
    for (treegray_format f = TREEGRAY_FORMAT_DEPTHS; f <= TREEGRAY_FORMAT_NEWICK_NUMBERED; f++) {
        if (f == 7) continue;
        SURVIVES(treegray_format_tree(depths, 37, f, text, sizeof text));
        SURVIVES(treegray_parse_tree(text, strlen(text), f, depths, 37, &n));
    }
    for (treegray_encoding e = 0; e <= TREEGRAY_ENCODING_FULL; e++) {
        uint32_t values[2 * 37];
        OK(treegray_encoding_length(37, e, &n));
        SURVIVES(treegray_encode(depths, 37, e, values, n));
        SURVIVES(treegray_decode(values, n, e, depths, 37, &(size_t){0}));
    }
    SURVIVES(treegray_sample(g, &rank, depths, 37));
    treegray_tracker_free(t);
    treegray_free(copy);
    treegray_free(g);
}

static void split_calls_report_failure(void) {
    treegray_generator *g, *copy;
    treegray_tracker *t, *twin;
    treegray_move move;
    treegray_relink relink;
    uint32_t depths[30], ids[30];
    uint64_t rank;
    char text[TREEGRAY_MESSAGE_CAPACITY];
    SURVIVES(treegray_new_bounded(1000, 12, 2, &g));
    SURVIVES(treegray_seek_last(g));
    SURVIVES(treegray_clone(g, &copy));
    treegray_free(copy);
    treegray_free(g);

    SURVIVES(treegray_new_binary(30, 9, &g));
    SURVIVES(treegray_seek_random(g, 1));
    SURVIVES(treegray_set_shard(g, 1, 3));
    SURVIVES(treegray_rank(g, &rank));
    SURVIVES(treegray_seek(g, rank + 5));
    SURVIVES(treegray_current_tree(g, depths, 30));
    SURVIVES(treegray_bounds_message(g, depths, 30, text, sizeof text));
    OK(treegray_tracker_new(g, &t));
    OK(treegray_next_move(g, &move));
    SURVIVES(treegray_tracker_apply_all(t, &move, 1, &relink));
    OK(treegray_tracker_parents(t, depths, 30));
    OK(treegray_tracker_preorder(t, ids, 30));
    SURVIVES(treegray_tracker_restore(depths, ids, 30, &twin));
    catching_up_allocates_nothing(g, twin);
    treegray_tracker_free(twin);
    treegray_tracker_free(t);
    treegray_free(g);
}

static void steps_carry_on(uint32_t n, bool binary) {
    uint64_t want = 0;
    for (size_t limit = 0;; limit++) {
        treegray_generator *g;
        OK(binary ? treegray_new_binary(n, TREEGRAY_UNBOUNDED, &g) : treegray_new(n, &g));
        OK(treegray_seek(g, 4000));
        treegray_tracker *t;
        OK(treegray_tracker_new(g, &t));
        requests = 0, allowed = limit;
        uint64_t got = relink_digest(g, t);
        got += column_digest(g);
        got += digest(g, 500);
        allowed = SIZE_MAX;
        treegray_tracker_free(t);
        treegray_free(g);
        if (limit == 0) want = got; /* with no memory at all, every step is a plain one */
        CHECK(got == want);
        if (requests <= limit) break;
    }
}

static void warm_steps_do_not_allocate(void) {
    treegray_generator *g;
    OK(treegray_new(15, &g));
    uint64_t cold = digest(g, SIZE_MAX);
    requests = 0;
    OK(treegray_seek_first(g));
    CHECK(digest(g, SIZE_MAX) == cold && requests == 0);
    treegray_free(g);
}

/* Counting exactly allocates for every large count, so the requests show who has counted. */
static void clones_share_their_counts(void) {
    treegray_generator *g, *copy;
    char text[200];
    OK(treegray_new_binary(200, TREEGRAY_UNBOUNDED, &g));
    OK(treegray_clone(g, &copy));
    requests = 0;
    OK(treegray_generator_count_decimal(copy, text, sizeof text));
    CHECK(requests > 1000);
    treegray_free(copy);
    requests = 0;
    OK(treegray_generator_count_decimal(g, text, sizeof text));
    CHECK(requests < 20);
    treegray_free(g);
}

/* Big integers allocate only past 64 bits, so a small listing reports every failure. */
static void expressions_report_failure(void) {
    const uint32_t arities[] = {0, 0, 1, 1, 1, 2, 2, 2, 2}, any = TREEGRAY_ANY;
    treegray_expressions *e;
    treegray_search *s, *copy;
    uint32_t symbols[9], depths[9];
    uint8_t columns[9][100];
    size_t length;
    requests = 0;
    CHECK(treegray_expressions_new(arities, 9, 5000, any, any, &e) == TREEGRAY_ERROR_TABLE_SIZE);
    CHECK(requests == 0);
    SURVIVES(treegray_expressions_new(arities, 9, 9, any, any, &e));
    SURVIVES(treegray_expressions_sample(e, &(uint64_t){1}, symbols, 9, &length));
    SURVIVES(treegray_expressions_rank(e, symbols, 9, &(uint64_t){0}));
    SURVIVES(treegray_expressions_tree(e, symbols, 9, depths, 9));
    SURVIVES(treegray_expressions_prefix(e, symbols, 9, depths, 9));
    SURVIVES(treegray_expressions_postfix(e, depths, 9, symbols, 9));
    SURVIVES(treegray_search_new(e, 1, 3, &s));
    SURVIVES(treegray_search_clone(s, &copy));
    requests = 0;
    while (treegray_search_next(s, &(treegray_expression){0}) == TREEGRAY_OK) {
        OK(treegray_search_skip(s, 6));
        treegray_search_columns(s, columns[0], sizeof columns, 100, &length);
    }
    CHECK(requests == 0);
    treegray_search_free(copy);
    treegray_search_free(s);
    treegray_expressions_free(e);
}

static void only_the_first_search_builds_the_endings(void) {
    const uint32_t arities[] = {0, 1, 2}, any = TREEGRAY_ANY;
    treegray_expressions *e;
    treegray_search *s;
    size_t needed[2];
    OK(treegray_expressions_new(arities, 3, 20, any, any, &e));
    OK(treegray_expressions_sample(e, &(uint64_t){1}, (uint32_t[20]){0}, 20, &(size_t){0}));
    for (int i = 0; i < 2; i++) {
        requests = 0;
        OK(treegray_search_new(e, 0, 1, &s));
        needed[i] = requests;
        treegray_search_free(s);
    }
    CHECK(needed[0] > needed[1]);
    treegray_expressions_free(e);
}

int main(void) {
    only_the_first_search_builds_the_endings();
    expressions_report_failure();
    calls_report_failure();
    split_calls_report_failure();
    for (int binary = 0; binary < 2; binary++) {
        steps_carry_on(12, binary);
        steps_carry_on(50, binary);
    }
    warm_steps_do_not_allocate();
    clones_share_their_counts();
    return 0;
}
