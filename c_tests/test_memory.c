/* The library's footprint, and its conduct under a real memory cap. Needs Linux. */
#define _POSIX_C_SOURCE 200809L
#include <string.h>
#include <sys/resource.h>

#include "check.h"
#include "treegray.h"

enum { MOST_BYTES = 16000000 };

static uint64_t walk(treegray_generator *g, uint64_t most) {
    static treegray_move moves[1024];
    uint64_t trees = 1;
    size_t written;
    while (trees < most && treegray_next_moves(g, moves, 1024, &written) == TREEGRAY_OK)
        trees += written;
    return trees;
}

/* Unlike getrusage, this does not count the process that started this one. */
static long peak_bytes(void) {
    char line[256];
    long kib = 0;
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    while (fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %ld", &kib) != 1) continue;
    fclose(status);
    CHECK(kib > 0);
    return kib * 1024;
}

static void footprint(void) {
    treegray_generator *g;
    OK(treegray_new(20, &g));
    CHECK(walk(g, UINT64_MAX) == 1767263190);
    treegray_free(g);
    /* Vertices, height and degree. */
    const uint32_t none = TREEGRAY_UNBOUNDED;
    const uint32_t classes[][3] = {{18, none, none},   {22, none, 2},    {22, 3, none},
                                   {1000, none, none}, {1000, none, 10}, {1000, 20, none},
                                   {1000, 20, 10}};
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        OK(treegray_new_bounded(classes[i][0], classes[i][1], classes[i][2], &g));
        CHECK(walk(g, 200000000) > 100000000);
        treegray_free(g);
    }

    static uint32_t path[18000];
    for (uint32_t v = 0; v < 18000; v++) path[v] = v;
    for (uint32_t n = 180; n <= 18000; n *= 10) {
        OK(treegray_new(n, &g));
        OK(treegray_seek_tree(g, path, n));
        CHECK(walk(g, 20000000) >= 20000000);
        OK(treegray_seek_random(g, n));
        CHECK(walk(g, 20000000) >= 20000000);
        treegray_free(g);
    }
    CHECK(peak_bytes() < MOST_BYTES);
}

/* A walk from one place needs few blocks. Columns at every depth need more than the cache holds. */
static void walk_at_every_depth(int has_limit) {
    enum { N = 120, K = 1024 };
    static uint8_t columns[2 * N * K];
    size_t written;
    uint32_t tree[N];
    treegray_generator *g;
    OK(treegray_new(N, &g));
    if (!has_limit) OK(treegray_set_cache_limit(g, SIZE_MAX));
    for (uint32_t depth = 1; depth < N - 20; depth++) {
        for (uint32_t v = 0; v < N; v++) tree[v] = v < depth ? v : depth;
        OK(treegray_seek_tree(g, tree, N));
        for (int batch = 0; batch < 100; batch++) {
            const treegray_encoding e =
                batch % 2 ? TREEGRAY_ENCODING_PAIRS : TREEGRAY_ENCODING_FULL;
            OK(treegray_next_columns(g, e, 0, columns, sizeof columns, K, &written));
        }
    }
    treegray_free(g);
    CHECK((peak_bytes() < MOST_BYTES) == has_limit);
}

static void largest_expressions(void) {
    static uint32_t arities[1000];
    const uint32_t any = TREEGRAY_ANY;
    /* The number of arities from 0 up, of symbols, of vertices, of leaves and of operators. */
    const uint32_t listings[][5] = {{3, 1000, any, any, 500}, {100, 100, 100, 50, any}};
    for (size_t i = 0; i < sizeof listings / sizeof *listings; i++) {
        const uint32_t *l = listings[i];
        treegray_expressions *e;
        for (uint32_t symbol = 0; symbol < l[1]; symbol++) arities[symbol] = symbol % l[0];
        OK(treegray_expressions_new(arities, l[1], l[2], l[3], l[4], &e));
        treegray_expressions_free(e);
    }
    CHECK(peak_bytes() < 120000000);
}

static void under_a_cap(void) {
    static treegray_generator *held[100000];
    treegray_generator *g;
    OK(treegray_new(14, &g));
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){64 << 20, 64 << 20}) == 0);
    size_t count = 0;
    for (uint32_t n = TREEGRAY_MAX_VERTICES; n > 0; n /= 10) {
        treegray_status status;
        while ((status = treegray_new(n, &held[count])) == TREEGRAY_OK) CHECK(++count < 100000);
        CHECK(status == TREEGRAY_ERROR_MEMORY);
    }
    CHECK(count > 0 && walk(g, UINT64_MAX) == 742900);
    while (count) treegray_free(held[--count]);
    treegray_free(g);
}

/* A process has only one peak, so an argument picks a measurement of its own. `unlimited` shows
 * that it is the cache's limit that keeps the peak down. */
int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "expressions") == 0) return largest_expressions(), 0;
    if (argc > 1) return walk_at_every_depth(strcmp(argv[1], "unlimited") != 0), 0;
    footprint();
    under_a_cap();
    return 0;
}
