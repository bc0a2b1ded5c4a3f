/* Fills buffers from the same trees several times, so that two runs differ by the work on TREES
 * trees with a warm cache. Prints a hash of the first pass. Usage: fill JOB PASSES */
#include <string.h>

#include "../../c_tests/check.h"
#include "treegray.h"

enum { N = 18, BATCH = 1024, TREES = 32 * BATCH };

static _Alignas(64) union {
    uint8_t columns[2 * N * BATCH];
    uint32_t depths[N * BATCH];
    treegray_relink relinks[BATCH];
} out;

/* A job is "steps", "trees", "relinks", or an encoding's number. Returns how many bytes it wrote.
 */
static size_t fill(const char *job, treegray_generator *g, treegray_tracker *t) {
    size_t written, length = sizeof *out.relinks;
    if (strcmp(job, "steps") == 0) {
        treegray_move m;
        for (written = 0; written < BATCH && treegray_next_move(g, &m) == TREEGRAY_OK; written++)
            treegray_current_tree(g, out.depths + N * written, N);
        length = N * sizeof *out.depths;
    } else if (strcmp(job, "relinks") == 0) {
        OK(treegray_next_relinks(g, t, out.relinks, BATCH, &written));
    } else if (strcmp(job, "trees") == 0) {
        OK(treegray_next_trees(g, out.depths, N * BATCH, &written));
        length = N * sizeof *out.depths;
    } else {
        OK(treegray_encoding_length(N, atoi(job), &length));
        OK(treegray_next_columns(g, atoi(job), 0, out.columns, sizeof out, BATCH, &written));
    }
    CHECK(written == BATCH);
    return written * length;
}

int main(int argc, char **argv) {
    treegray_generator *g;
    treegray_tracker *t;
    uint64_t hash = 0, word;
    CHECK(argc == 3);
    OK(treegray_new(N, &g));
    OK(treegray_tracker_new(g, &t));
    for (int pass = 0; pass < atoi(argv[2]); pass++) {
        OK(treegray_seek(g, 50000000));
        OK(treegray_tracker_sync(t, g));
        for (int batch = 0; batch < TREES / BATCH; batch++) {
            const size_t bytes = fill(argv[1], g, t);
            for (size_t i = 0; pass == 0 && i < bytes; i += sizeof word) {
                memcpy(&word, (const char *)&out + i, sizeof word);
                hash = (hash ^ hash >> 29 ^ word) * 1000003;
            }
        }
    }
    printf("%llx\n", (unsigned long long)hash);
    return 0;
}
