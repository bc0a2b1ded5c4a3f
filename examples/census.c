#include "census.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <treegray.h>

/* Trees differ in cost, so each worker takes many small shards from all over the listing. */
enum { BATCH = 1024, SHARDS_EACH = 16 };

typedef struct vertex {
    struct vertex *parent, *first_child, *left, *right;
    uint32_t depth;
} vertex;

typedef struct {
    vertex vertices[CENSUS_MAX_VERTICES]; /* by id */
    uint32_t leaves, depth_sum;
} tree;

static treegray_status checked(treegray_status status) {
    if (status < 0) {
        fprintf(stderr, "%s\n", treegray_status_message(status));
        exit(1);
    }
    return status;
}

static void attach(tree *t, vertex *leaf, vertex *parent, vertex *left) {
    if (parent->first_child) t->leaves++;
    vertex **slot = left ? &left->right : &parent->first_child;
    *leaf = (vertex){parent, NULL, left, *slot, parent->depth + 1};
    *slot = leaf;
    if (leaf->right) leaf->right->left = leaf;
    t->depth_sum += leaf->depth;
}

static void detach(tree *t, vertex *leaf) {
    *(leaf->left ? &leaf->left->right : &leaf->parent->first_child) = leaf->right;
    if (leaf->right) leaf->right->left = leaf->left;
    if (leaf->parent->first_child) t->leaves--;
    t->depth_sum -= leaf->depth;
}

/* A relink has both parents. One from building or catching up has only one of them. */
static inline void apply(tree *t, const treegray_relink *r) {
    vertex *v = t->vertices;
    if (r->old_parent != TREEGRAY_NO_VERTEX) detach(t, &v[r->leaf]);
    if (r->new_parent != TREEGRAY_NO_VERTEX)
        attach(t, &v[r->leaf], &v[r->new_parent],
               r->left_sibling == TREEGRAY_NO_VERTEX ? NULL : &v[r->left_sibling]);
}

static void tally(census *total, const tree *t) {
    total->with_leaves[t->leaves]++;
    total->depth_sum += t->depth_sum;
}

/* One generator, one tracker and one tree serve all the worker's shards. */
census census_of_worker(uint32_t vertices, uint64_t worker, uint64_t workers) {
    const uint64_t shards = SHARDS_EACH * workers;
    census total = {0};
    tree t = {.leaves = 1};
    treegray_generator *g;
    treegray_tracker *tracker;
    treegray_relink relinks[BATCH];
    size_t count;
    checked(treegray_new(vertices, &g));
    checked(treegray_tracker_new(g, &tracker));
    checked(treegray_tracker_build(tracker, relinks, BATCH, &count));
    for (size_t i = 0; i < count; i++) apply(&t, &relinks[i]);

    for (uint64_t shard = worker; shard < shards; shard += workers) {
        if (checked(treegray_set_shard(g, shard, shards)) == TREEGRAY_END) continue; /* empty */
        checked(treegray_tracker_catch_up(tracker, g, relinks, BATCH, &count));
        for (size_t i = 0; i < count; i++) apply(&t, &relinks[i]);
        tally(&total, &t);
        while (checked(treegray_next_relinks(g, tracker, relinks, BATCH, &count)) == TREEGRAY_OK) {
            for (size_t i = 0; i < count; i++) {
                apply(&t, &relinks[i]);
                tally(&total, &t);
            }
        }
    }
    treegray_tracker_free(tracker);
    treegray_free(g);
    return total;
}

uint32_t census_vertices(int argc, char **argv) {
    long n = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (n < 2 || n > CENSUS_MAX_VERTICES) {
        fprintf(stderr, "usage: %s VERTICES (2 to %d)\n", argv[0], CENSUS_MAX_VERTICES);
        exit(2);
    }
    return (uint32_t)n;
}

static uint64_t binomial(uint32_t n, uint32_t k) {
    uint64_t value = 1;
    for (uint32_t i = 0; i < k; i++) value = value * (n - i) / (i + 1);
    return value;
}

bool census_report(const census *total, uint32_t vertices) {
    uint32_t m = vertices - 1;
    bool right = total->depth_sum == ((UINT64_C(1) << 2 * m) - binomial(2 * m, m)) / 2;
    printf("trees by number of leaves:");
    for (uint32_t k = 1; k <= m; k++) {
        printf(" %" PRIu64, total->with_leaves[k]);
        right &= total->with_leaves[k] == binomial(m, k) * binomial(m, k - 1) / m; /* Narayana */
    }
    printf("\nsum of all depths: %" PRIu64 "\n", total->depth_sum);
    return right;
}
