/* Many generators in many threads give the paper's listings. */
#include <pthread.h>

#include "checker.h"
#include "reference.h"

enum { THREADS = 16, GENERATORS = 4, SMALLEST = 7 };

static reference_listing listings[GENERATORS];
/* Read by all the threads at once, which const calls allow. */
static treegray_generator *shared[GENERATORS];

static void *walk(void *argument) {
    size_t batch = 1 + 7 * *(size_t *)argument, rank[GENERATORS] = {0}, written;
    uint64_t words[7 * THREADS];
    treegray_generator *own[GENERATORS];
    for (int i = 0; i < GENERATORS; i++) OK(treegray_clone(shared[i], &own[i]));

    for (bool busy = true; busy;) {
        busy = false;
        for (uint32_t i = 0; i < GENERATORS; i++) {
            busy |= treegray_next_words(own[i], words, batch, &written) == TREEGRAY_OK;
            for (size_t k = 0; k < written; k++) {
                uint32_t want[SMALLEST + GENERATORS];
                CHECK(++rank[i] < listings[i].count);
                for (uint32_t v = 0; v < SMALLEST + i; v++)
                    want[v] = listings[i].trees[rank[i]].depth[v];
                CHECK(words[k] == word_of(want, SMALLEST + i));
            }
        }
    }
    for (int i = 0; i < GENERATORS; i++) {
        CHECK(rank[i] == listings[i].count - 1);
        treegray_free(own[i]);
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    size_t numbers[THREADS];
    for (int i = 0; i < GENERATORS; i++) {
        listings[i] = reference_list(SMALLEST + i);
        OK(treegray_new(SMALLEST + (uint32_t)i, &shared[i]));
    }
    for (size_t i = 0; i < THREADS; i++) {
        numbers[i] = i;
        CHECK(pthread_create(&threads[i], NULL, walk, &numbers[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    for (int i = 0; i < GENERATORS; i++) {
        free(listings[i].trees);
        treegray_free(shared[i]);
    }
    return 0;
}
