/* One worker's share of a job: keep a pointer tree and its statistics from the moves alone. */
#ifndef CENSUS_H
#define CENSUS_H

#include <stdbool.h>
#include <stdint.h>

enum { CENSUS_MAX_VERTICES = 30 };

/* Totals over many trees. Those of different shards simply add up. */
typedef struct {
    uint64_t with_leaves[CENSUS_MAX_VERTICES + 1];
    uint64_t depth_sum;
} census;

/* Reads the number of vertices from the command line, or exits. */
uint32_t census_vertices(int argc, char **argv);

/* The totals of every `workers`-th shard, from shard `worker` on. */
census census_of_worker(uint32_t vertices, uint64_t worker, uint64_t workers);

/* Prints the totals for all trees, and returns whether they match the known formulas. */
bool census_report(const census *total, uint32_t vertices);

#endif
