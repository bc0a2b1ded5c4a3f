/* The census on threads.
 *
 *     cc -O2 -pthread census_threads.c census.c $(pkg-config --cflags --libs treegray) \
 *         -Wl,-rpath,"$(pkg-config --variable=libdir treegray)" && ./a.out 14
 */
#include <pthread.h>

#include "census.h"

enum { THREADS = 4 };

typedef struct {
    pthread_t thread;
    uint32_t vertices;
    uint64_t index;
    census result;
} job;

static void *run(void *argument) {
    job *j = argument;
    j->result = census_of_worker(j->vertices, j->index, THREADS);
    return NULL;
}

int main(int argc, char **argv) {
    uint32_t n = census_vertices(argc, argv);
    job jobs[THREADS];
    for (uint64_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){.vertices = n, .index = i};
        if (pthread_create(&jobs[i].thread, NULL, run, &jobs[i]) != 0) return 1;
    }

    census total = {0};
    for (int i = 0; i < THREADS; i++) {
        pthread_join(jobs[i].thread, NULL);
        total.depth_sum += jobs[i].result.depth_sum;
        for (uint32_t k = 0; k < n; k++) total.with_leaves[k] += jobs[i].result.with_leaves[k];
    }
    return census_report(&total, n) ? 0 : 1;
}
