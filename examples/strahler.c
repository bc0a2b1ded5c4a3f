/* Counts the binary trees with N - 1 nodes by Strahler number, in a tree with left and right
 * pointers that only the relinks change. A recurrence checks the counts.
 *
 *     cc -O2 strahler.c $(pkg-config --cflags --libs treegray) \
 *         -Wl,-rpath,"$(pkg-config --variable=libdir treegray)" && ./a.out 15
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <treegray.h>

enum { MAX_OPERANDS = 24, MAX_ORDER = 5, BATCH = 1024, SHARDS = 3 };

typedef struct node {
    struct node *up, *left, *right;
    int order;
} node;

/* By id. Id 0 is no node: the whole tree hangs on its left. */
static node nodes[MAX_OPERANDS];

static treegray_status checked(treegray_status status) {
    if (status < 0) {
        fprintf(stderr, "%s\n", treegray_status_message(status));
        exit(1);
    }
    return status;
}

static int order_of(const node *v) { return v ? v->order : 0; }
static int joined(int a, int b) { return a == b ? a + 1 : a > b ? a : b; }

/* A change climbs only as far as it changes an order. */
static void refresh(node *v) {
    for (; v != nodes; v = v->up) {
        const int order = joined(order_of(v->left), order_of(v->right));
        if (order == v->order) return;
        v->order = order;
    }
}

/* A first child is its parent's left child. Any other is its left sibling's right child. */
static void attach(node *leaf, uint32_t parent, uint32_t left_sibling) {
    const int is_first = left_sibling == TREEGRAY_NO_VERTEX;
    node *up = &nodes[is_first ? parent : left_sibling];
    *leaf = (node){up, NULL, NULL, 1};
    *(is_first ? &up->left : &up->right) = leaf;
    refresh(up);
}

static void detach(node *leaf) {
    *(leaf->up->left == leaf ? &leaf->up->left : &leaf->up->right) = NULL;
    refresh(leaf->up);
}

/* A relink has both parents. One from building or catching up has only one of them. */
static void apply(const treegray_relink *r) {
    if (r->old_parent != TREEGRAY_NO_VERTEX) detach(&nodes[r->leaf]);
    if (r->new_parent != TREEGRAY_NO_VERTEX)
        attach(&nodes[r->leaf], r->new_parent, r->left_sibling);
}

static void count_all(uint32_t n, uint64_t *counts) {
    treegray_generator *g;
    treegray_tracker *tracker;
    treegray_relink relinks[BATCH];
    size_t count;
    checked(treegray_new_binary(n, TREEGRAY_UNBOUNDED, &g));
    checked(treegray_tracker_new(g, &tracker));
    checked(treegray_tracker_build(tracker, relinks, BATCH, &count));
    for (size_t i = 0; i < count; i++) apply(&relinks[i]);

    for (uint64_t shard = 0; shard < SHARDS; shard++) {
        if (checked(treegray_set_shard(g, shard, SHARDS)) == TREEGRAY_END) continue; /* empty */
        checked(treegray_tracker_catch_up(tracker, g, relinks, BATCH, &count));
        for (size_t i = 0; i < count; i++) apply(&relinks[i]);
        counts[order_of(nodes->left)]++;
        while (checked(treegray_next_relinks(g, tracker, relinks, BATCH, &count)) == TREEGRAY_OK) {
            for (size_t i = 0; i < count; i++) {
                apply(&relinks[i]);
                counts[order_of(nodes->left)]++;
            }
        }
    }
    treegray_tracker_free(tracker);
    treegray_free(g);
}

int main(int argc, char **argv) {
    const long n = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (n < 1 || n > MAX_OPERANDS) {
        fprintf(stderr, "usage: %s OPERANDS (1 to %d)\n", argv[0], MAX_OPERANDS);
        return 2;
    }
    uint64_t counts[MAX_ORDER + 1] = {0};
    count_all((uint32_t)n, counts);

    /* known[m][s] trees with m nodes have Strahler number s. */
    uint64_t known[MAX_OPERANDS][MAX_ORDER + 1] = {{1}};
    for (long m = 1; m < n; m++)
        for (long k = 0; k < m; k++)
            for (int a = 0; a < MAX_ORDER; a++)
                for (int b = 0; b < MAX_ORDER; b++)
                    known[m][joined(a, b)] += known[k][a] * known[m - 1 - k][b];

    int wrong = 0;
    for (int s = 0; s <= MAX_ORDER; s++) {
        if (counts[s]) printf("%d: %" PRIu64 "\n", s, counts[s]);
        wrong |= counts[s] != known[n - 1][s];
    }
    return wrong;
}
