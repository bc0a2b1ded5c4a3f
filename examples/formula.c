/* Finds the shortest formula that comes within a tolerance of a constant, in shards on threads.
 *
 *     cc -O2 -pthread formula.c $(pkg-config --cflags --libs treegray) -lm \
 *         -Wl,-rpath,"$(pkg-config --variable=libdir treegray)" && ./a.out 3.14159265 1e-5
 */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <treegray.h>

enum { ONE, TWO, THREE, SQRT, EXP, LOG, ADD, SUBTRACT, MULTIPLY, DIVIDE, SYMBOLS };
enum { LONGEST = 13, THREADS = 4, SHARDS = 64 };

static const char *const names[SYMBOLS] = {"1", "2", "3", "sqrt", "exp", "log", "+", "-", "*", "/"};
static const uint32_t arities[SYMBOLS] = {0, 0, 0, 1, 1, 1, 2, 2, 2, 2};

typedef struct {
    pthread_t thread;
    const treegray_expressions *listing;
    uint64_t first_shard;
    double target;
    /* The closest formula so far, which is the first of its equals. */
    double value;
    uint64_t rank;
} job;

static void check(treegray_status status) {
    if (status >= 0) return;
    fprintf(stderr, "%s\n", treegray_status_message(status));
    exit(1);
}

/* `y` is the top of the stack, and `x` the operand under it. */
static double apply(uint32_t symbol, double x, double y) {
    switch (symbol) {
        case SQRT: return sqrt(y);
        case EXP: return exp(y);
        case LOG: return log(y);
        case ADD: return x + y;
        case SUBTRACT: return x - y;
        case MULTIPLY: return x * y;
        case DIVIDE: return x / y;
        default: return symbol - ONE + 1;
    }
}

static void offer(job *j, double value, uint64_t rank) {
    const double error = fabs(value - j->target), least = fabs(j->value - j->target);
    if (error < least || (error == least && rank < j->rank)) j->value = value, j->rank = rank;
}

static void search_shard(job *j, uint64_t shard) {
    /* The first i symbols leave top[i] on the stack, above the stack that the first under[i] left.
     * Nothing is overwritten below `changed`, so only the later symbols are evaluated. */
    double top[LONGEST + 1] = {0};
    uint32_t under[LONGEST + 1] = {0};
    treegray_search *search;
    treegray_expression e;
    check(treegray_search_new(j->listing, shard, SHARDS, &search));
    while (treegray_search_next(search, &e) == TREEGRAY_OK) {
        uint32_t i = e.changed;
        do {
            const uint32_t symbol = e.symbols[i], arity = arities[symbol];
            top[i + 1] = apply(symbol, top[under[i]], top[i]);
            under[i + 1] = arity == 0 ? i : arity == 1 ? under[i] : under[under[i]];
            i++;
        } while (i < e.length && top[i] > 0 && top[i] < 1e6);

        if (i < e.length) {
            /* This search allows no part that is huge or not positive. Drop all that start so. */
            check(treegray_search_skip(search, i));
        } else if (fabs(top[i] - j->target) < fabs(j->value - j->target)) {
            uint64_t rank;
            check(treegray_expressions_rank(j->listing, e.symbols, e.length, &rank));
            offer(j, top[i], rank);
        }
    }
    treegray_search_free(search);
}

/* Pruning leaves some shards more work than others, so each thread takes many small ones. */
static void *run(void *argument) {
    job *j = argument;
    for (uint64_t shard = j->first_shard; shard < SHARDS; shard += THREADS) search_shard(j, shard);
    return NULL;
}

/* Prints the closest formula with this many symbols, if it is close enough. */
static int try_length(uint32_t vertices, double target, double tolerance) {
    treegray_expressions *listing;
    job jobs[THREADS];
    check(
        treegray_expressions_new(arities, SYMBOLS, vertices, TREEGRAY_ANY, TREEGRAY_ANY, &listing));
    for (uint64_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){.listing = listing, .first_shard = i, .target = target, .value = INFINITY};
        if (pthread_create(&jobs[i].thread, NULL, run, &jobs[i]) != 0) exit(1);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(jobs[i].thread, NULL);
        offer(&jobs[0], jobs[i].value, jobs[i].rank);
    }
    const int is_close = fabs(jobs[0].value - target) <= tolerance;
    if (is_close) {
        uint32_t symbols[LONGEST];
        size_t length;
        check(treegray_expressions_unrank(listing, jobs[0].rank, symbols, LONGEST, &length));
        for (size_t i = 0; i < length; i++) printf("%s ", names[symbols[i]]);
        printf("= %.9g\n", jobs[0].value);
    }
    treegray_expressions_free(listing);
    return is_close;
}

int main(int argc, char **argv) {
    if (argc != 3) return fprintf(stderr, "usage: %s CONSTANT TOLERANCE\n", argv[0]), 2;
    for (uint32_t vertices = 1; vertices <= LONGEST; vertices++)
        if (try_length(vertices, atof(argv[1]), atof(argv[2]))) return 0;
    fprintf(stderr, "no formula of up to %d symbols comes that close\n", LONGEST);
    return 1;
}
