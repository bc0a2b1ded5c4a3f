/* Picks one case of a program by name, and times it over a whole listing.
 * The arguments are CASE VERTICES [binary | HEIGHT DEGREE]. */
#ifndef CASES_H
#define CASES_H

#include <inttypes.h>
#include <string.h>

#include "timing.h"
#include "treegray.h"

enum { BATCH = 1024 };

static uint32_t n;
static uint64_t trees;
/* A job that has a result leaves it here. It must equal its reference's. */
static uint64_t answer;

/* Nakano's order, or as the arguments say: "binary", or a height and a degree bound, 0 for none. */
static int is_binary;
static uint32_t height, degree;

static inline treegray_generator *start(void) {
    treegray_generator *g;
    OK(is_binary ? treegray_new_binary(n, TREEGRAY_UNBOUNDED, &g)
       : height  ? treegray_new_bounded(n, height, degree, &g)
                 : treegray_new(n, &g));
    return g;
}

static inline void read_listing(int argc, char **argv) {
    CHECK(3 <= argc && argc <= 5);
    n = (uint32_t)atoi(argv[2]);
    is_binary = argc == 4;
    if (argc == 5) {
        height = atoi(argv[3]) ? (uint32_t)atoi(argv[3]) : TREEGRAY_UNBOUNDED;
        degree = atoi(argv[4]) ? (uint32_t)atoi(argv[4]) : TREEGRAY_UNBOUNDED;
    }
}

static inline void finish(treegray_generator *g) {
    uint64_t rank;
    OK(treegray_rank(g, &rank));
    CHECK(rank == trees - 1);
    treegray_free(g);
}

typedef struct {
    const char *name;
    void (*run)(void);
} timed_case;

#define CASE(name) {#name, name}

typedef void (*job)(void);

/* Reads the arguments. */
static inline job chosen_case(const timed_case *cases, size_t count, int argc, char **argv) {
    read_listing(argc, argv);
    size_t c = 0;
    while (strcmp(cases[c].name, argv[1]) != 0) CHECK(++c < count);
    return cases[c].run;
}

/* Small listings are repeated, each time from a new generator. */
static inline int time_case(const timed_case *cases, size_t count, int argc, char **argv) {
    const job run = chosen_case(cases, count, argc, argv);
    treegray_generator *g = start();
    OK(treegray_generator_count(g, &trees));
    treegray_free(g);

    uint64_t done = 0;
    double begin = now();
    for (; done < 20000000; done += trees) run();
    printf("%f %" PRIu64 "\n", (now() - begin) / (double)done, answer);
    return 0;
}

#endif
