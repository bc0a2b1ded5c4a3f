/* Every step of the split order against the reference, for all bounds up to 6 and none.
 * Usage: test_split MAX_VERTICES */
#include "checker.h"
#include "split_reference.h"
#include "treegray_inline.h"

enum { MAX = REFERENCE_MAX_VERTICES, MOST_BOUND = 6, MAX_RANKED = 10 };

static uint32_t n;
static bool binary;
static int height, degree;
static reference_listing listing;

static void expected(size_t rank, uint32_t *depth) {
    CHECK(rank < listing.count);
    for (uint32_t v = 0; v < n; v++) depth[v] = listing.trees[rank].depth[v];
}

static void check_stands_on(const treegray_generator *g, size_t rank) {
    uint32_t want[MAX], got[MAX];
    uint64_t word;
    expected(rank, want);
    OK(treegray_current_tree(g, got, MAX));
    OK(treegray_current_word(g, &word));
    CHECK(memcmp(got, want, n * sizeof *got) == 0 && word == word_of(want, n));
}

static bool fits(const uint32_t *depth) {
    int children[MAX + 1] = {0}, level[MAX + 1] = {0};
    for (uint32_t v = 1; v < n; v++) {
        const uint32_t d = depth[v];
        children[d] = 0;
        level[d] = level[d - 1] + ++children[d - 1];
        if (binary ? level[d] > height : (int)d > height || children[d - 1] > degree) return false;
    }
    return true;
}

static bool is_childless_last_child(const uint32_t *depth, uint32_t v) {
    return v + 1 == n || depth[v + 1] < depth[v];
}

static void check_step(size_t from, size_t to, treegray_move m) {
    uint32_t before[MAX], after[MAX];
    expected(from, before);
    expected(to, after);
    CHECK(move_leads_to(before, after, n, m));
    CHECK(is_childless_last_child(before, m.from) && is_childless_last_child(after, m.to));
}

static void check_walks(treegray_generator *g) {
    treegray_move m;
    size_t rank = 0;
    for (check_stands_on(g, 0); treegray_next_move(g, &m) == TREEGRAY_OK;
         check_stands_on(g, ++rank))
        check_step(rank, rank + 1, m);
    CHECK(rank == listing.count - 1);
    for (; treegray_prev_move(g, &m) == TREEGRAY_OK; check_stands_on(g, --rank))
        check_step(rank, rank - 1, m);
    CHECK(rank == 0);

    treegray_cursor c;
    for (uint64_t i = 0; i < 7; i++) {
        if (treegray_set_shard(g, i, 7) == TREEGRAY_END) continue;
        check_stands_on(g, rank);
        OK(treegray_cursor_open(g, &c));
        for (rank++; treegray_cursor_next(&c, &m) == TREEGRAY_OK; rank++)
            check_step(rank - 1, rank, m);
        CHECK(rank == (i + 1) * listing.count / 7);
    }
    OK(treegray_clear_range(g));
}

static void check_ranks(treegray_generator *g) {
    for (size_t i = 0; i < listing.count; i++) {
        uint32_t tree[MAX];
        uint64_t rank;
        treegray_move m;
        OK(treegray_seek(g, i));
        check_stands_on(g, i);
        if (treegray_next_move(g, &m) == TREEGRAY_OK) check_step(i, i + 1, m);
        expected(i, tree);
        OK(treegray_seek_tree(g, tree, n));
        OK(treegray_rank(g, &rank));
        CHECK(rank == i);
        if (treegray_prev_move(g, &m) == TREEGRAY_OK) check_step(i, i - 1, m);
    }
}

/* The list holds, once each, the trees of Nakano's listing that fit, and `g` takes no other. */
static void check_set(treegray_generator *g) {
    uint32_t tree[MAX];
    tree_set seen;
    tree_set_init(&seen, n);
    for (size_t i = 0; i < listing.count; i++) {
        expected(i, tree);
        CHECK(fits(tree) && tree_set_add(&seen, tree));
    }
    treegray_generator *all;
    treegray_move m;
    OK(treegray_new(n, &all));
    do {
        OK(treegray_current_tree(all, tree, MAX));
        CHECK(tree_set_add(&seen, tree) == !fits(tree));
        CHECK(!g || (treegray_seek_tree(g, tree, n) == TREEGRAY_OK) == fits(tree));
    } while (treegray_next_move(all, &m) == TREEGRAY_OK);
    treegray_free(all);
    free(seen.bits);
}

static uint32_t for_library(int bound) {
    return bound == NO_BOUND ? TREEGRAY_UNBOUNDED : (uint32_t)bound;
}

static void check_class(void) {
    treegray_generator *g = NULL;
    listing = split_reference_list((int)n, binary, height, degree);
    const treegray_status status =
        binary ? treegray_new_binary(n, for_library(height), &g)
               : treegray_new_bounded(n, for_library(height), for_library(degree), &g);
    CHECK(status == (listing.count ? TREEGRAY_OK : TREEGRAY_ERROR_NO_TREE));
    check_set(g);
    for (int plain = 0; g && plain < 2; plain++) {
        uint64_t count;
        OK(treegray_generator_count(g, &count));
        CHECK(count == listing.count);
        if (plain) OK(treegray_set_cache_limit(g, 0));
        OK(treegray_seek_first(g));
        check_walks(g);
        if (n <= MAX_RANKED) check_ranks(g);
    }
    treegray_free(g);
    free(listing.trees);
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && atoi(argv[1]) > 0);
    for (n = 1; n <= (uint32_t)atoi(argv[1]); n++)
        for (int h = 0; h <= MOST_BOUND + 1; h++)
            for (int d = 0; d <= MOST_BOUND + 2; d++) {
                height = h > MOST_BOUND ? NO_BOUND : h;
                degree = d > MOST_BOUND ? NO_BOUND : d;
                binary = d == MOST_BOUND + 2;
                check_class();
            }
    return 0;
}
