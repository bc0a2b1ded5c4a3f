/* Times random access, and steps in large trees. The arguments are those of cases.h. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"

/* One rank or seek call, averaged over random trees. */
static double rank_or_seek(treegray_generator *g, int seeking) {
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

static double steps(treegray_generator *g, int batches) {
    treegray_move moves[BATCH];
    size_t written;
    double begin = now();
    for (int i = 0; i < batches; i++) OK(treegray_next_moves(g, moves, BATCH, &written));
    return (now() - begin) / batches / BATCH;
}

int main(int argc, char **argv) {
    static uint32_t path[TREEGRAY_MAX_VERTICES];
    read_listing(argc, argv);
    const char *name = argv[1];
    treegray_generator *g = start();
    for (uint32_t v = 0; v < n; v++) path[v] = v;
    OK(strstr(name, "path") ? treegray_seek_tree(g, path, n) : treegray_seek_random(g, 1));

    int seeking = strcmp(name, "seek") == 0, ranking = strcmp(name, "rank") == 0;
    printf("%f\n", seeking || ranking ? rank_or_seek(g, seeking)
                                      : steps(g, strstr(name, "few") ? 50 : 50000));
    treegray_free(g);
    return 0;
}
