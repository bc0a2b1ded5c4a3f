/* Times random access, and steps in large trees. The arguments are those of cases.h. */
#define _POSIX_C_SOURCE 200809L
#include "cases.h"

/* One rank or seek call, averaged over random trees. */
static double rank_or_seek(treegray_generator *g, int seeking) {
    size_t capacity, samples = 100000 / n / (n > 37 ? 5 : 1);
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

static double relinks(treegray_generator *g, int in_one_call) {
    enum { BATCHES = 1000 };
    static treegray_move moves[BATCH];
    static treegray_relink out[BATCH];
    treegray_tracker *t;
    size_t written;
    OK(treegray_tracker_new(g, &t));
    const double begin = now();
    for (int i = 0; i < BATCHES; i++) {
        OK(in_one_call ? treegray_next_relinks(g, t, out, BATCH, &written)
                       : treegray_next_moves(g, moves, BATCH, &written));
        if (!in_one_call) OK(treegray_tracker_apply_all(t, moves, written, out));
    }
    treegray_tracker_free(t);
    return (now() - begin) / BATCHES / BATCH;
}

int main(int argc, char **argv) {
    read_listing(argc, argv);
    const char *name = argv[1];
    treegray_generator *g = start();
    if (n > 22) OK(treegray_seek_random(g, 1));
    printf("%f\n", strstr(name, "relinks") ? relinks(g, strcmp(name, "relinks") == 0)
                   : strstr(name, "moves") ? steps(g, strstr(name, "few") ? 500 : 50000)
                                           : rank_or_seek(g, strcmp(name, "seek") == 0));
    treegray_free(g);
    return 0;
}
