/* Times random access, and steps in large trees. Usage: access CASE VERTICES */
#define _POSIX_C_SOURCE 200809L
#include <string.h>

#include "timing.h"
#include "treegray.h"

enum { BATCH = 1024, STEPS = 50000 * BATCH };

/* One rank or seek call, averaged over random trees. */
static double rank_or_seek(treegray_generator *g, uint32_t n, int seeking) {
    size_t capacity, samples = 100000 / n / (n > 37 ? 2 : 1);
    OK(treegray_decimal_capacity(n, &capacity));
    char *text = malloc(capacity);
    CHECK(text);
    double total = 0;
    for (uint64_t seed = 0; seed < samples; seed++) {
        uint64_t rank = 0;
        OK(treegray_seek_random(g, seed));
        double begin = now();
        OK(n > 37 ? treegray_rank_decimal(g, text, capacity) : treegray_rank(g, &rank));
        if (seeking) {
            OK(treegray_seek_first(g));
            begin = now();
            OK(n > 37 ? treegray_seek_decimal(g, text) : treegray_seek(g, rank));
        }
        total += now() - begin;
    }
    free(text);
    return total / (double)samples;
}

static double steps(treegray_generator *g, int batched) {
    treegray_move moves[BATCH];
    size_t written;
    double begin = now();
    if (batched)
        for (int i = 0; i < STEPS; i += BATCH) OK(treegray_next_moves(g, moves, BATCH, &written));
    else
        for (int i = 0; i < STEPS; i++) OK(treegray_next_move(g, moves));
    return (now() - begin) / STEPS;
}

int main(int argc, char **argv) {
    static uint32_t path[TREEGRAY_MAX_VERTICES];
    CHECK(argc == 3);
    const char *name = argv[1];
    uint32_t n = (uint32_t)atoi(argv[2]);
    treegray_generator *g;
    OK(treegray_new(n, &g));
    for (uint32_t v = 0; v < n; v++) path[v] = v;
    OK(strstr(name, "path") ? treegray_seek_tree(g, path, n) : treegray_seek_random(g, 1));

    int seeking = strcmp(name, "seek") == 0, ranking = strcmp(name, "rank") == 0;
    printf("%f\n",
           seeking || ranking ? rank_or_seek(g, n, seeking) : steps(g, !!strstr(name, "moves")));
    treegray_free(g);
    return 0;
}
