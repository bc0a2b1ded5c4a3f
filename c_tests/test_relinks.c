/* treegray_next_relinks against relinks that are worked out from their definition, in the reference
 * listings and mixed with other calls. Usage: test_relinks ROUNDS */
#include "shuffle.h"
#include "split_reference.h"

#define NONE TREEGRAY_NO_VERTEX
#define ANY TREEGRAY_UNBOUNDED
enum { MOST = 600 };

/* `model` has no cache. It gives the moves for `depths` and `ids`, which are in preorder. */
static treegray_generator *g, *model;
static treegray_tracker *t;
static uint32_t n, depths[MOST], ids[MOST];

/* The id of the last vertex of this depth before a position, unless a shallower one is later. */
static uint32_t latest(uint32_t position, uint32_t depth) {
    while (depths[--position] > depth) {
    }
    return depths[position] == depth ? ids[position] : NONE;
}

static void shift(uint32_t *items, treegray_move m, uint32_t item) {
    memmove(items + m.from, items + m.from + 1, (n - 1 - m.from) * sizeof *items);
    memmove(items + m.to + 1, items + m.to, (n - 1 - m.to) * sizeof *items);
    items[m.to] = item;
}

static void check_relink(treegray_move m, treegray_relink got) {
    CHECK(got.leaf == ids[m.from] && got.old_parent == latest(m.from, m.from_depth - 1));
    shift(depths, m, m.to_depth), shift(ids, m, got.leaf);
    CHECK(got.new_parent == latest(m.to, m.to_depth - 1));
    CHECK(got.left_sibling == latest(m.to, m.to_depth));
}

static void check_tracker(void) {
    uint32_t got[MOST];
    OK(treegray_tracker_preorder(t, got, n));
    CHECK(memcmp(got, ids, n * sizeof *got) == 0);
    OK(treegray_tracker_parents(t, got, n));
    for (uint32_t v = 0; v < n; v++) CHECK(got[ids[v]] == (v ? latest(v, depths[v] - 1) : NONE));
}

static void check_generator(void) {
    uint32_t got[MOST], want[MOST];
    OK(treegray_current_tree(g, got, n));
    OK(treegray_current_tree(model, want, n));
    CHECK(memcmp(got, want, n * sizeof *got) == 0);
}

/* Checks a batch, and the trees that it reaches against `want` if that is not NULL. */
static size_t batch(size_t capacity, const reference_tree *want) {
    treegray_relink *out = malloc(capacity * sizeof *out); /* exact, so valgrind sees an overrun */
    treegray_move m;
    size_t written;
    const treegray_status status = treegray_next_relinks(g, t, out, capacity, &written);
    CHECK(status == (written ? TREEGRAY_OK : TREEGRAY_END) && written <= capacity);
    for (size_t i = 0; i < written; i++) {
        OK(treegray_next_move(model, &m));
        check_relink(m, out[i]);
        for (uint32_t v = 0; want && v < n; v++) CHECK(depths[v] == want[i].depth[v]);
    }
    CHECK(written == capacity || treegray_next_move(model, &m) == TREEGRAY_END);
    free(out);
    check_tracker(), check_generator();
    return written;
}

static void begin(uint32_t vertices) {
    n = vertices;
    OK(treegray_clone(g, &model));
    OK(treegray_set_cache_limit(model, 0));
    OK(treegray_tracker_new(g, &t));
    OK(treegray_current_tree(g, depths, n));
    for (uint32_t v = 0; v < n; v++) ids[v] = v;
}

static void end(void) {
    treegray_tracker_free(t);
    treegray_free(g), treegray_free(model);
}

static void whole_listing(uint32_t vertices, reference_listing want) {
    size_t done = 1;
    begin(vertices);
    for (size_t written; (written = batch(1 + some(), want.trees + done));) done += written;
    CHECK(done == want.count);
    free(want.trees);
    end();
}

static void jump(void) {
    static uint32_t tree[MOST];
    const uint32_t a = some(), b = some(), tail = 1 + below(9);
    /* A path with a few random vertices at its end. Random ranks never give such deep trees. */
    for (uint32_t v = 0; v < n; v++)
        tree[v] = v + tail < n || v == 0 ? v : 1 + below(tree[v - 1] + 1);
    switch (below(6)) {
        case 0: BOTH(treegray_seek_random(it, a)); break;
        case 1: BOTH(treegray_seek_tree(it, tree, n)); break;
        case 2: BOTH(treegray_prune(it, n - a % n, &(uint32_t){0})); break;
        case 3: BOTH(treegray_set_shard(it, a, a + b + 1)); break;
        case 4: BOTH(treegray_set_range(it, a, a + b)); break;
        default: BOTH(treegray_clear_range(it));
    }
    OK(treegray_current_tree(g, tree, n));
    if (memcmp(tree, depths, n * sizeof *tree) != 0) {
        treegray_relink out = {9, 9, 9, 9};
        size_t written = 9;
        CHECK(treegray_next_relinks(g, t, &out, 1, &written) == TREEGRAY_ERROR_UNSYNCED);
        CHECK(out.leaf == 9 && written == 9);
        check_tracker(), check_generator();
    }
    OK(treegray_tracker_sync(t, g));
    OK(treegray_current_tree(g, depths, n));
}

static void other_steps(void) {
    static treegray_move moves[2048];
    static treegray_relink relinks[2048];
    const size_t most = 1 + some();
    size_t written;
    if (below(2)) {
        BOTH(treegray_next_moves(it, moves, most, &written));
    } else {
        BOTH(treegray_prev_moves(it, moves, most, &written));
    }
    if (written > 0) OK(treegray_tracker_apply(t, moves, relinks));
    if (written > 1) OK(treegray_tracker_apply_all(t, moves + 1, written - 1, relinks + 1));
    for (size_t i = 0; i < written; i++) check_relink(moves[i], relinks[i]);
}

/* The sizes lie on both sides of each fast path: 32 slots, words, ids in a byte, slots in a byte.
 */
static void mixed_calls(int round) {
    static const uint32_t sizes[] = {1, 2, 3, 9, 14, 18, 31, 32, 33, 34, 60, 255, 256, 257, MOST};
    const uint32_t size = sizes[round % (sizeof sizes / sizeof *sizes)];
    const uint32_t order = size > 257 ? 0 : below(4);
    OK(order < 2    ? treegray_new(size, &g)
       : order == 2 ? treegray_new_binary(size, below(2) ? ANY : 9, &g)
                    : treegray_new_bounded(size, 8, 2 + below(3), &g));
    begin(size);
    for (int call = 0; call < 40; call++) {
        switch (below(12)) {
            case 0: OK(treegray_set_cache_limit(g, below(2) ? 8 << 20 : some() * 200)); break;
            case 1:
            case 2: other_steps(); break;
            case 3:
            case 4:
            case 5: jump(); break;
            default: batch(1 + some(), NULL);
        }
    }
    end();
}

static void refusals(void) {
    treegray_relink out[1];
    treegray_generator *larger;
    size_t written;
    OK(treegray_new(5, &g));
    OK(treegray_new(6, &larger));
    begin(5);
    CHECK(treegray_next_relinks(NULL, t, out, 1, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_next_relinks(g, NULL, out, 1, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_next_relinks(g, t, NULL, 1, &written) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_next_relinks(g, t, out, 1, NULL) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_next_relinks(g, t, out, 0, &written) == TREEGRAY_ERROR_BUFFER);
    CHECK(treegray_next_relinks(larger, t, out, 1, &written) == TREEGRAY_ERROR_UNSYNCED);
    CHECK(strstr(treegray_status_message(TREEGRAY_ERROR_UNSYNCED), "treegray_tracker_sync"));
    CHECK(batch(99, NULL) == 13);
    treegray_free(larger);
    end();
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    const int rounds = atoi(argv[1]);
    refusals();
    for (int size = 1; size <= (rounds < 100 ? 10 : 13); size++) {
        OK(treegray_new((uint32_t)size, &g));
        whole_listing((uint32_t)size, reference_list(size));
        OK(treegray_new_binary((uint32_t)size, ANY, &g));
        whole_listing((uint32_t)size, split_reference_list(size, true, NO_BOUND, NO_BOUND));
        OK(treegray_new_bounded((uint32_t)size, 5, 3, &g));
        whole_listing((uint32_t)size, split_reference_list(size, false, 5, 3));
    }
    for (int round = 0; round < rounds; round++) mixed_calls(round);
    return 0;
}
