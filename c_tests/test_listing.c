/* Every step, by every call, against the paper. Usage: test_listing MAX_VERTICES */
#include "checker.h"
#include "reference.h"

enum { MAX = REFERENCE_MAX_VERTICES, BATCH = 1000, MAX_RANKED = 11 };

static uint32_t n;
static reference_listing listing;
static treegray_move *moves; /* moves[i] leads to tree i */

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

/* No other move that describes the step is as short. */
static void check_shortest(const uint32_t *before, const uint32_t *after, treegray_move m) {
    int reach = abs((int)m.from - (int)m.to);
    for (uint32_t from = 1; from < n; from++)
        for (uint32_t to = 1; to < n; to++)
            if (abs((int)from - (int)to) <= reach && (from != m.from || to != m.to))
                CHECK(!move_leads_to(before, after, n,
                                     (treegray_move){from, to, before[from], after[to]}));
}

static void walk_forward(treegray_generator *g) {
    uint32_t before[MAX], after[MAX];
    tree_set seen;
    tree_set_init(&seen, n);
    for (size_t i = 0; i < listing.count; i++) {
        if (i > 0) OK(treegray_next_move(g, &moves[i]));
        check_stands_on(g, i);
        OK(treegray_current_tree(g, after, MAX));
        CHECK(tree_set_add(&seen, after));
        if (i > 0) {
            CHECK(move_leads_to(before, after, n, moves[i]));
            check_shortest(before, after, moves[i]);
        }
        memcpy(before, after, n * sizeof *after);
    }
    CHECK(seen.count == catalan(n - 1));
    free(seen.bits);
    for (int again = 0; again < 3; again++) CHECK(treegray_next_move(g, moves) == TREEGRAY_END);
    check_stands_on(g, listing.count - 1);
}

static void walk_backward(treegray_generator *g) {
    treegray_move m;
    OK(treegray_seek_last(g));
    for (size_t i = listing.count - 1; i > 0; i--) {
        OK(treegray_prev_move(g, &m));
        CHECK(m.from == moves[i].to && m.from_depth == moves[i].to_depth);
        CHECK(m.to == moves[i].from && m.to_depth == moves[i].from_depth);
        check_stands_on(g, i - 1);
    }
    for (int again = 0; again < 3; again++) CHECK(treegray_prev_move(g, &m) == TREEGRAY_END);
    check_stands_on(g, 0);
}

/* Takes turns between the three batch calls, starting with `turn`. */
static void walk_in_batches(treegray_generator *g, int turn) {
    static treegray_move got[BATCH];
    static uint64_t words[BATCH];
    static uint32_t trees[BATCH * MAX];
    size_t rank = 0, written;
    OK(treegray_seek_first(g));
    do {
        turn = (turn + 1) % 3;
        treegray_status status = turn == 0   ? treegray_next_moves(g, got, BATCH, &written)
                                 : turn == 1 ? treegray_next_words(g, words, BATCH, &written)
                                             : treegray_next_trees(g, trees, BATCH * n, &written);
        CHECK(status == (written ? TREEGRAY_OK : TREEGRAY_END));
        for (size_t i = 0; i < written; i++) {
            uint32_t want[MAX];
            expected(++rank, want);
            if (turn == 0) CHECK(memcmp(&got[i], &moves[rank], sizeof *got) == 0);
            if (turn == 1) CHECK(words[i] == word_of(want, n));
            if (turn == 2) CHECK(memcmp(&trees[i * n], want, n * sizeof *want) == 0);
        }
        CHECK(written == BATCH || rank == listing.count - 1);
        check_stands_on(g, rank);
    } while (written);
}

/* The header promises that these words need no shift. */
static void walk_in_blocks(treegray_generator *g) {
    treegray_block b;
    size_t rank = 0;
    OK(treegray_seek_first(g));
    while (treegray_next_block(g, &b) == TREEGRAY_OK) {
        CHECK(b.word_shift == 0);
        for (size_t i = 0; i < b.count; i++) {
            uint32_t want[MAX];
            expected(++rank, want);
            CHECK(b.word_base + b.words[i] == word_of(want, n));
        }
    }
    CHECK(rank == listing.count - 1);
}

static void check_ranks(treegray_generator *g) {
    for (size_t i = 0; i < listing.count; i++) {
        size_t opposite = listing.count - 1 - i;
        uint32_t tree[MAX];
        uint64_t rank;
        char want[24], got[24];
        snprintf(want, sizeof want, "%zu", opposite);

        OK(treegray_seek(g, i));
        check_stands_on(g, i);
        expected(opposite, tree);
        OK(treegray_seek_tree(g, tree, n));
        OK(treegray_rank(g, &rank));
        OK(treegray_rank_decimal(g, got, sizeof got));
        CHECK(rank == opposite && strcmp(got, want) == 0);
        OK(treegray_seek_first(g));
        OK(treegray_seek_decimal(g, want));
        check_stands_on(g, opposite);
    }
}

static void check_shards(treegray_generator *g, uint64_t shards) {
    size_t rank = 0;
    treegray_move m;
    for (uint64_t i = 0; i < shards; i++) {
        treegray_status status = treegray_set_shard(g, i, shards);
        for (; status == TREEGRAY_OK; status = treegray_next_move(g, &m))
            check_stands_on(g, rank++);
        CHECK(status == TREEGRAY_END && treegray_next_move(g, &m) == TREEGRAY_END);
        CHECK(rank == (i + 1) * listing.count / shards);
    }
    OK(treegray_clear_range(g));
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && atoi(argv[1]) > 0);
    for (n = 1; n <= (uint32_t)atoi(argv[1]); n++) {
        listing = reference_list((int)n);
        moves = calloc(listing.count, sizeof *moves);
        uint64_t count;
        OK(treegray_count(n, &count));
        CHECK(moves && count == listing.count);

        for (int plain = 0; plain < 2; plain++) {
            treegray_generator *g;
            OK(treegray_new(n, &g));
            if (plain) OK(treegray_set_cache_limit(g, 0));
            walk_forward(g);
            walk_backward(g);
            for (int turn = 0; turn < 3; turn++) walk_in_batches(g, turn);
            walk_in_blocks(g);
            check_shards(g, 50);
            if (n <= MAX_RANKED) check_ranks(g);
            treegray_free(g);
        }
        free(moves);
        free(listing.trees);
    }
    return 0;
}
