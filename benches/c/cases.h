/* Picks one case of a program by name, and times it over a whole listing. */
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

static inline treegray_generator *start(void) {
    treegray_generator *g;
    OK(treegray_new(n, &g));
    return g;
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

/* Small listings are repeated, each time from a new generator. */
static inline int time_case(const timed_case *cases, size_t count, int argc, char **argv) {
    CHECK(argc == 3);
    size_t c = 0;
    while (strcmp(cases[c].name, argv[1]) != 0) CHECK(++c < count);
    n = (uint32_t)atoi(argv[2]);
    OK(treegray_count(n, &trees));

    uint64_t done = 0;
    double begin = now();
    for (; done < 20000000; done += trees) cases[c].run();
    printf("%f %" PRIu64 "\n", (now() - begin) / (double)done, answer);
    return 0;
}

#endif
