/* The cursor, mixed with other calls, against single steps with no cache.
 * Usage: test_cursor ROUNDS */
#include "shuffle.h"
#include "treegray_inline.h"

static treegray_generator *g, *model;
static uint32_t n, depths[SHUFFLE_MAX_VERTICES];

static void stands_on_depths(const treegray_generator *it) {
    uint32_t tree[SHUFFLE_MAX_VERTICES];
    OK(treegray_current_tree(it, tree, n));
    CHECK(memcmp(tree, depths, n * sizeof *tree) == 0);
}

static void walk(treegray_cursor *c) {
    OK(treegray_current_tree(model, depths, n));
    for (uint32_t steps = some(); steps > 0; steps--) {
        treegray_move got = {0, 0, 0, 0}, want = got;
        const treegray_status status = treegray_next_move(model, &want);
        CHECK(treegray_cursor_next(c, &got) == status && same_move(got, want));
        if (status == TREEGRAY_OK) treegray_apply(got, depths);
    }
    treegray_cursor_close(c);
    treegray_cursor_close(c);
    stands_on_depths(model);
    stands_on_depths(g);
}

/* The README's loop, after which the library reads trees in its quickest way. */
static void single_steps(void) {
    const int forward = below(2) == 0;
    OK(treegray_current_tree(model, depths, n));
    stands_on_depths(g);
    for (uint32_t steps = some(); steps > 0; steps--) {
        treegray_move m = {0, 0, 0, 0};
        BOTH(forward ? treegray_next_move(it, &m) : treegray_prev_move(it, &m));
        treegray_apply(m, depths);
        stands_on_depths(g);
    }
}

static void replace_with_a_copy(void) {
    treegray_generator *copy;
    OK(treegray_clone(g, &copy));
    treegray_free(g);
    g = copy;
}

static void any_other_call(void) {
    static treegray_move moves[2048];
    static uint64_t words[2048];
    static uint32_t rows[2048 + SHUFFLE_MAX_VERTICES];
    const uint32_t a = some(), b = some();
    uint32_t changed;
    size_t written;
    for (uint32_t v = 0; v < n; v++) rows[v] = v;
    switch (below(16)) {
        case 0: BOTH(treegray_next_move(it, moves)); break;
        case 1: BOTH(treegray_prev_move(it, moves)); break;
        case 2: BOTH(treegray_next_moves(it, moves, a, &written)); break;
        case 3: BOTH(treegray_prev_words(it, words, a, &written)); break;
        case 4: BOTH(treegray_next_trees(it, rows, a, &written)); break;
        case 5: BOTH(treegray_rewind(it, a)); break;
        case 6: BOTH(treegray_seek(it, a)); break;
        case 7: BOTH(treegray_seek_random(it, a)); break;
        case 8: BOTH(treegray_seek_tree(it, rows, n)); break;
        case 9: BOTH(a % 2 ? treegray_seek_first(it) : treegray_seek_last(it)); break;
        case 10: BOTH(treegray_prune(it, n - a % n, &changed)); break;
        case 11: BOTH(treegray_set_range(it, a, a + b)); break;
        case 12: BOTH(treegray_set_shard(it, a, a + b)); break;
        case 13: OK(treegray_set_cache_limit(g, (size_t)a * b * 4)); break;
        default: BOTH(treegray_clear_range(it));
    }
}

static void null_pointers(void) {
    treegray_cursor c;
    treegray_move m;
    OK(treegray_new(5, &g));
    CHECK(treegray_cursor_open(NULL, &c) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_cursor_next(&c, &m) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_cursor_open(g, NULL) == TREEGRAY_ERROR_NULL);
    OK(treegray_cursor_open(g, &c));
    CHECK(treegray_cursor_next(NULL, &m) == TREEGRAY_ERROR_NULL);
    CHECK(treegray_cursor_next(&c, NULL) == TREEGRAY_ERROR_NULL);
    treegray_cursor_close(NULL);
    treegray_free(g);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    null_pointers();
    for (int rounds = atoi(argv[1]); rounds > 0; rounds--) {
        treegray_cursor c = {0};
        n = any_size();
        const uint32_t height = any_height(n);
        OK(height ? treegray_new_binary(n, height, &g) : treegray_new(n, &g));
        OK(treegray_clone(g, &model));
        OK(treegray_set_cache_limit(model, 0));
        for (int call = 0; call < 40; call++) {
            if (call % 9 == 6) replace_with_a_copy();
            /* A closed cursor may step again without being opened. */
            if (call % 3 == 0) OK(treegray_cursor_open(g, &c));
            walk(&c);
            single_steps();
            any_other_call();
            single_steps();
        }
        treegray_free(g);
        treegray_free(model);
    }
    return 0;
}
