// treegray.hpp, checked against single steps.
#include <algorithm>
#include <cstring>
#include <treegray.hpp>

#include "check.h"

using treegray::generator;
using treegray::tree;

static bool same(const treegray::move &a, const treegray::move &b) {
    return std::memcmp(&a, &b, sizeof a) == 0;
}

template <class F>
static void throws(treegray_status status, const char *message, F call) {
    try {
        call();
    } catch (const treegray::error &e) {
        CHECK(e.status() == status && std::strstr(e.what(), message));
        return;
    }
    CHECK(!"nothing was thrown");
}

static void ranges_give_the_listing(std::uint32_t n) {
    generator model(n);
    for (auto move : treegray::moves(n)) CHECK(same(move, model.next_move().value()));
    CHECK(model.rank() == treegray::count(n) - 1);

    std::uint64_t rank = 0;
    auto words = treegray::words(n);
    auto word = words.begin();
    for (const tree &t : treegray::trees(n)) {
        model.seek(rank++);
        CHECK(t == model.current_tree() && *word++ == model.current_word());
    }
    CHECK(rank == treegray::count(n) && word == words.end());
}

static void read_ahead_never_shows(std::uint64_t every) {
    generator g(11), model(11);
    std::uint64_t steps = 0;
    for (auto move : g.moves()) {
        CHECK(same(move, model.next_move().value()));
        if (++steps % every == 0) CHECK(g.current_tree() == model.current_tree());
        if (steps % (7 * every) == 0) CHECK(g.prune(9) == model.prune(9));
        if (steps == 5000) break;
    }
    CHECK(g.rank() == model.rank() && generator(g).rank() == model.rank());

    auto owning = treegray::moves(11);
    model.seek_first();
    steps = 0;
    for (auto move : owning) {
        CHECK(same(move, model.next_move().value()));
        if (++steps % every == 0) CHECK(owning.current_tree() == model.current_tree());
    }
}

static void loops_nest() {
    generator g(10), model(10);
    for (auto word : g.words()) {
        CHECK(word == model.current_word());
        int inner = 0;
        for (auto move : g.moves()) {
            CHECK(same(move, model.next_move().value()));
            if (++inner == 5) break;
        }
        model.next_move();
    }
    CHECK(!model.next_move());
}

static void shards_and_copies() {
    generator g(4);
    std::vector<tree> joined;
    for (std::uint64_t i = 0; i < 8; i++) {
        g.set_shard(i, 8);
        for (const tree &t : generator(g).trees()) joined.push_back(t);
    }
    auto all = treegray::trees(4);
    CHECK(std::equal(joined.begin(), joined.end(), all.begin(), all.end()));

    generator big(38);
    CHECK(big.set_range_decimal("1", treegray::count_decimal(38)) && big.seek_last());
    g = big;
    CHECK(g.prev_move() && g.rank_decimal() == "45950804324621742362");
    big.seek_tree(g.current_tree());
    big.seek_decimal("1");
    CHECK(!big.prev_move());
    big.clear_range();
    CHECK(big.prev_move() && big.rank() == 0);
}

static void relinks() {
    treegray::generator g(6), twin(6);
    treegray::tracker ids(g), singly(g), stale(g);
    treegray::relink out[50];
    CHECK(g.next_relinks(ids, out, 50) == 41 && g.next_relinks(ids, out, 50) == 0);
    for (int i = 0; i < 41; i++) CHECK(singly.apply(*twin.next_move()).leaf == out[i].leaf);
    CHECK(ids.parents() == singly.parents());
    throws(TREEGRAY_ERROR_UNSYNCED, "sync", [&] { g.next_relinks(stale, out, 50); });
}

static void half_relinks() {
    generator g(3), single(1);
    treegray::tracker ids(g), root(single);
    treegray::relink out[4];
    CHECK(ids.build(out, 2) == 2 && out[1].leaf == 2 && out[1].left_sibling == 1);
    g.seek_last();
    throws(TREEGRAY_ERROR_BUFFER, "too small", [&] { ids.catch_up(g, out, 3); });
    throws(TREEGRAY_ERROR_BUFFER, "too small", [&] { ids.build(nullptr, 0); });
    CHECK(ids.catch_up(g, out, 4) == 2 && ids.catch_up(g, out, 4) == 0);
    CHECK(out[0].new_parent == treegray::no_vertex && out[1].new_parent == 1);
    CHECK(root.build(nullptr, 0) == 0 && root.catch_up(single, nullptr, 0) == 0);

    const tree parents{treegray::no_vertex, 2, 0}, preorder{0, 2, 1};
    ids = treegray::tracker::restore(parents, preorder);
    CHECK(ids.parents() == parents && ids.preorder() == preorder);
    throws(TREEGRAY_ERROR_TREE_SIZE, "number", [&] { treegray::tracker::restore({0}, preorder); });
    throws(TREEGRAY_ERROR_VERTICES, "number", [] { treegray::tracker::restore({}, {}); });
    throws(TREEGRAY_ERROR_PARENT, "parent",
           [&] { treegray::tracker::restore(preorder, preorder); });
}

static void text_and_tracker() {
    const tree t = treegray::parse_tree("((A,B),C);");
    CHECK((t == tree{0, 1, 2, 2, 1}));
    CHECK(treegray::format_tree(t, treegray::format::parens) == "(()())()");
    CHECK(treegray::parse_tree({}, treegray::format::parens) == tree{0});

    generator g(5);
    g.seek_tree(t);
    treegray::tracker ids(g);
    const auto r = ids.apply(*g.next_move());
    CHECK(r.leaf == 4 && r.old_parent == 0 && r.new_parent == 2 &&
          r.left_sibling == treegray::no_vertex);
    CHECK((ids.preorder() == tree{0, 1, 2, 4, 3}));
    treegray::move steps[2];
    treegray::relink links[2];
    ids.apply_all(steps, g.prev_moves(steps, 2), links);
    CHECK(links[0].leaf == 4 && links[0].new_parent == 0 &&
          ids.preorder() == (tree{0, 1, 2, 3, 4}));
    g.seek_first();
    ids.sync(g);
    CHECK((ids.parents() == tree{treegray::no_vertex, 0, 0, 0, 0}));
    CHECK(treegray_tracker_sync(ids.get(), g.get()) == TREEGRAY_OK);
}

static void split_order() {
    auto g = generator::binary(4);
    CHECK(g.count() == 5 && !g.range_decimal() && g.set_shard(1, 2));
    CHECK(g.has_trees() && g.current_listing().kind == TREEGRAY_LISTING_BINARY);
    CHECK(g.range_decimal() == std::pair(std::string("2"), std::string("5")));
    CHECK(treegray::format_tree(*g.trees().begin(), treegray::format::binary) == "((0,1),(2,3))");
    CHECK(generator::bounded(66, 2).count_decimal() == "18446744073709551616");

    treegray::tracker ids(g);
    ids.apply(*g.next_move());
    treegray::tracker copy = ids;
    const auto step = *g.next_move();
    CHECK(copy.apply(step).leaf == ids.apply(step).leaf && copy.parents() == ids.parents());

    throws(TREEGRAY_ERROR_NO_TREE, "no tree", [] { generator::binary(9, 3); });
    throws(TREEGRAY_ERROR_NO_PRUNE, "not contiguous", [&] { g.prune(2); });
    throws(TREEGRAY_ERROR_DEGREE, "position 2",
           [] { generator::bounded(3, treegray::unbounded, 1).seek_tree({0, 1, 1}); });
}

static void encodings_and_samples() {
    using treegray::encoding;
    const tree t{0, 1, 2, 1, 2, 2}, pairs{3, 4, 2, 6, 7, 5, 0, 1, 9, 8};
    CHECK(treegray::encode(t, encoding::pairs) == pairs &&
          treegray::decode(pairs, encoding::pairs) == t);
    CHECK(treegray::encode({0}, encoding::pairs).empty() &&
          treegray::decode({}, encoding::pairs) == tree{0});
    throws(TREEGRAY_ERROR_NOT_A_TREE, "position 2",
           [] { treegray::decode({3, 1, 2}, encoding::sizes); });

    generator g(3);
    std::uint8_t sizes[3][2];
    CHECK(g.next_columns(encoding::sizes, true, sizes[0], sizeof sizes, 2) == 2);
    CHECK(sizes[1][0] == 1 && sizes[1][1] == 2);
    CHECK(g.prev_columns(encoding::sizes, false, sizes[0], sizeof sizes, 2) == 1 &&
          sizes[1][0] == 1);

    generator big = generator::binary(50);
    std::uint64_t state = 7;
    big.seek_random(7);
    CHECK(big.sample(state) == big.current_tree() && big.sample(state) != big.current_tree());
}

static void errors() {
    throws(TREEGRAY_ERROR_VERTICES, "from 1 to 100000", [] { treegray::moves(0); });
    throws(TREEGRAY_ERROR_NO_WORD, "33 vertices", [] { treegray::words(34).begin(); });
    throws(TREEGRAY_ERROR_RANK, "less than", [] { generator(5).seek(14); });
    throws(TREEGRAY_ERROR_RANK_SYNTAX, "digits",
           [] { generator(5).seek_decimal({'1', '\0', '2'}); });
    throws(TREEGRAY_ERROR_TREE_SIZE, "wrong number", [] { generator(5).seek_tree({}); });
    throws(TREEGRAY_ERROR_UNBALANCED, "column 3", [] { treegray::parse_tree("())"); });
}

int main() {
    for (std::uint32_t n : {1u, 2u, 3u, 10u}) ranges_give_the_listing(n);
    for (std::uint64_t every : {1u, 3u, 100u, 3000u}) read_ahead_never_shows(every);
    loops_nest();
    shards_and_copies();
    half_relinks();
    text_and_tracker();
    relinks();
    split_order();
    encodings_and_samples();
    errors();
}
