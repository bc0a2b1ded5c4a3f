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

static void link_leaf(tree *t, vertex *leaf, vertex *parent, vertex *left) {
    if (parent->first_child) t->leaves++;
    vertex **slot = left ? &left->right : &parent->first_child;
    *leaf = (vertex){parent, NULL, left, *slot, parent->depth + 1};
    *slot = leaf;
    if (leaf->right) leaf->right->left = leaf;
    t->depth_sum += leaf->depth;
}

static void unlink_leaf(tree *t, vertex *leaf) {
    *(leaf->left ? &leaf->left->right : &leaf->parent->first_child) = leaf->right;
    if (leaf->right) leaf->right->left = leaf->left;
    if (leaf->parent->first_child) t->leaves--;
    t->depth_sum -= leaf->depth;
}

/* A new tracker numbers the vertices in preorder, so each one is its parent's last child yet. */
static void build(tree *t, const treegray_tracker *tracker, uint32_t n) {
    uint32_t parents[CENSUS_MAX_VERTICES];
    vertex *last_child[CENSUS_MAX_VERTICES] = {0};
    checked(treegray_tracker_parents(tracker, parents, CENSUS_MAX_VERTICES));
    *t = (tree){.leaves = 1};
    for (uint32_t id = 1; id < n; id++) {
        link_leaf(t, &t->vertices[id], &t->vertices[parents[id]], last_child[parents[id]]);
        last_child[parents[id]] = &t->vertices[id];
    }
}

static void tally(census *total, const tree *t) {
    total->with_leaves[t->leaves]++;
    total->depth_sum += t->depth_sum;
}

static void tally_shard(census *total, treegray_generator *g, uint32_t vertices) {
    tree t;
    treegray_tracker *tracker;
    checked(treegray_tracker_new(g, &tracker));
    build(&t, tracker, vertices);
    tally(total, &t);

    treegray_relink relinks[BATCH];
    size_t count;
    while (checked(treegray_next_relinks(g, tracker, relinks, BATCH, &count)) == TREEGRAY_OK) {
        for (const treegray_relink *r = relinks; r < relinks + count; r++) {
            vertex *left =
                r->left_sibling == TREEGRAY_NO_VERTEX ? NULL : &t.vertices[r->left_sibling];
            unlink_leaf(&t, &t.vertices[r->leaf]);
            link_leaf(&t, &t.vertices[r->leaf], &t.vertices[r->new_parent], left);
            tally(total, &t);
        }
    }
    treegray_tracker_free(tracker);
}

/* One generator serves all the worker's shards, since a new one would fill its tables again. */
census census_of_worker(uint32_t vertices, uint64_t worker, uint64_t workers) {
    const uint64_t shards = SHARDS_EACH * workers;
    census total = {0};
    treegray_generator *g;
    checked(treegray_new(vertices, &g));
    for (uint64_t shard = worker; shard < shards; shard += workers)
        if (checked(treegray_set_shard(g, shard, shards)) == TREEGRAY_OK)
            tally_shard(&total, g, vertices);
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
