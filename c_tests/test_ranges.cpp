// The C++ ranges, with jumps, copies and exceptions in mid-loop. Usage: test_ranges ROUNDS
#include <cstring>
#include <treegray.hpp>

#include "shuffle.h"

using treegray::generator;
using treegray::tree;

namespace {

struct interruption {};

generator any_generator() {
    const std::uint32_t n = any_size(), height = any_height(n);
    return height ? generator::binary(n, height) : generator(n);
}

generator plain_copy(generator copy) {
    copy.set_cache_limit(0);
    return copy;
}

bool same_listing(const generator &a, const generator &b) {
    treegray_listing x, y;
    OK(treegray_current_listing(a.get(), &x));
    OK(treegray_current_listing(b.get(), &y));
    return std::memcmp(&x, &y, sizeof x) == 0;
}

// A generator under test, and a model that takes only single steps with no cache.
class trial {
public:
    void any_loop(bool outermost) {
        const auto kind = below(model.vertices() <= 33 ? 3 : 2);
        if (kind == 0) loop(g.moves(), outermost);
        if (kind == 1) loop(g.trees(), outermost);
        if (kind == 2) loop(g.words(), outermost);
    }

    void compare() { CHECK(g.current_tree() == model.current_tree()); }

private:
    enum round { step, show, end };

    generator g = any_generator(), model = plain_copy(g);
    // The latest jump, unless a step has followed it, and how many there have been.
    round after_jump = step;
    unsigned jumps = 0;
    // Calls that are not const, and how many came before the latest jump.
    unsigned calls = 0, calls_before_jump = 0;
    treegray::move taken{};

    bool matches(const treegray::move &m) const { return same_move(m, taken); }
    bool matches(const tree &t) const { return t == model.current_tree(); }
    bool matches(std::uint64_t word) const { return word == model.current_word(); }

    // Moves the model on by one round, and returns whether there is one.
    bool advance(round next, bool of_moves) {
        calls += next != end;
        if (next == end || (next == show && !of_moves)) return next == show && !model.empty();
        const auto m = model.next_move();
        if (m) taken = *m, after_jump = step;
        return m.has_value();
    }

    template <class Item>
    void loop(treegray::range<Item, generator &> items, bool outermost) {
        constexpr bool of_moves = std::is_same_v<Item, treegray::move>;
        const std::uint32_t calm = 1 + some() / 4;
        std::uint32_t rounds = some();
        bool expected = advance(show, of_moves);
        for (const auto &item : items) {
            CHECK(expected && matches(item));
            if (rounds-- == 0) return;
            const unsigned known = jumps, calls_known = calls;
            const tree shown = model.current_tree();
            const Item kept = item;
            std::optional<generator> before;
            while (below(calm + 1) == 0) {
                if (!before) before = model;
                meddle(outermost, shown);
                compare();
            }
            if constexpr (of_moves) CHECK(same_move(item, kept));
            if constexpr (!of_moves) CHECK(item == kept);
            const bool is_back = before && after_jump == show && calls_before_jump > calls_known &&
                                 model.current_tree() == shown && same_listing(model, *before);
            expected = advance(jumps == known || is_back ? step : after_jump, of_moves);
        }
        CHECK(!expected);
    }

    void jumped(bool found) {
        after_jump = found ? show : end, jumps++, calls_before_jump = calls++;
    }

    template <class Call>
    static int outcome(Call call, generator &it) {
        try {
            return call(it);
        } catch (const treegray::error &e) {
            return e.status();
        }
    }

    template <class Call>
    void jump(Call call) {
        const int found = outcome(call, model);
        CHECK(outcome(call, g) == found);
        found >= 0 ? jumped(found) : void(calls++);
    }

    template <class Call>
    void steps(Call call) {
        const int moved = outcome(call, model);
        CHECK(outcome(call, g) == moved);
        calls++;
        if (moved > 0) after_jump = step;
    }

    void replace() {
        generator other = below(2) ? generator(g) : any_generator();
        if (model.vertices() <= 33 && other.vertices() > 33) return; // words() would throw
        model = plain_copy(other);
        below(2) ? void(g = other) : std::swap(g, other);
        jumped(!model.empty());
    }

    void meddle(bool may_nest, const tree &shown) {
        const std::uint32_t a = some(), b = some(), n = model.vertices();
        tree rows((1 + a % 40) * n);
        switch (below(21)) {
            case 0: return jump([&](auto &it) { return it.prune(n - a % n).has_value(); });
            case 1: return jump([&](auto &it) { return it.seek(a), true; });
            case 2: return jump([&](auto &it) { return it.seek_random(a), true; });
            case 3: return jump([&](auto &it) { return it.seek_tree(it.current_tree()), true; });
            case 4: return jump([&](auto &it) { return it.set_range(a, a + b); });
            case 5: return jump([&](auto &it) { return it.set_shard(a % 3, 3); });
            case 6:
                return jump([&](auto &it) { return treegray_seek_first(it.get()) == TREEGRAY_OK; });
            case 7: return steps([&](auto &it) { return it.next_move().has_value(); });
            case 8: return steps([&](auto &it) { return it.prev_move().has_value(); });
            case 9:
                return steps([&](auto &it) { return it.next_trees(rows.data(), rows.size()) > 0; });
            case 10: return steps([&](auto &it) { return it.rewind(a) && a > 0; });
            case 11: return calls++, g.set_cache_limit(std::size_t{a} * b * 4);
            case 12:
                for (std::uint32_t i = 0; i < a; i++, compare())
                    steps([&](auto &it) {
                        return (b % 2 ? it.next_move() : it.prev_move()).has_value();
                    });
                return;
            case 13: return replace();
            case 14: throw interruption{};
            case 15:
            case 16: return jump([&](auto &it) { return it.seek_tree(shown), true; });
            case 17:
                return steps([&](auto &it) {
                    treegray::move m;
                    return treegray_next_move(it.get(), &m) == TREEGRAY_OK;
                });
            default: return may_nest ? any_loop(false) : compare();
        }
    }
};

void pruning_search_finds_every_tree() {
    generator g(20);
    unsigned found = 0;
    for (auto &t : g.trees()) {
        std::uint32_t k = 0;
        while (k < 20 && t[k] <= 2) k++;
        k == 20 ? void(found++) : void(g.prune(k + 1));
    }
    CHECK(found == 262144);

    // The last prune finds no tree, and must not show its prefix again.
    unsigned prefixes = 0;
    g.seek_first();
    for ([[maybe_unused]] auto word : g.words()) prefixes++, g.prune(6);
    CHECK(prefixes == treegray::count(6));
}

void items_and_iterators_survive_copies() {
    generator g(12), model(12);
    const auto &first = *g.words().begin();
    CHECK(first == model.current_word());

    auto moves = g.moves();
    auto a = moves.begin();
    CHECK(same_move(*a, *model.next_move()));
    auto b = a;
    for (int i = 0; i < 3000; i++) CHECK(same_move(*++(i % 3 ? a : b), *model.next_move()));
}

// The inner loop may stop on the very item where the outer one did, in a block lent again.
void overtaken_iterators_notice() {
    for (int skipped = 0; skipped < 2000; skipped++) {
        generator g = generator::bounded(30, treegray::unbounded, 2), model = plain_copy(g);
        g.set_cache_limit(2000);
        auto outer = ++g.words().begin();
        auto inner = g.words().begin();
        for (int i = 0; i < skipped; i++) ++inner;
        model.seek(static_cast<std::uint64_t>(skipped) + 2);
        CHECK(*++outer == model.current_word());
    }
}

template <class Call>
void refused(Call call) {
    try {
        call();
    } catch (const treegray::error &) {
        return;
    }
    CHECK(!"the call should have thrown");
}

// Each way of looking elsewhere and coming back, in every round.
void bodies_may_look_elsewhere() {
    void (*const looks[])(generator &) = {
        [](generator &g) { g.seek_random(1); },
        [](generator &g) { g.next_move(); },
        [](generator &g) { g.prev_move(); },
        [](generator &g) { g.prune(3); },
        [](generator &g) { g = generator(8); },
        [](generator &g) { g = generator::binary(8), g = generator(8); },
        [](generator &g) { g.rewind(0); },
        [](generator &g) { refused([&] { g.seek(429); }); },
        [](generator &g) { refused([&] { g.seek_decimal(std::string("1\0", 2)); }); },
        [](generator &g) { refused([&] { g.next_moves(nullptr, 0); }); },
        [](generator &g) { refused([&] { g.prune(9); }); },
        [](generator &g) {
            for (const tree &t : g.trees())
                if (t.back() == 1) break;
        },
    };
    for (const auto look : looks) {
        generator g(8);
        std::uint64_t rounds = 0;
        for (const tree &t : g.trees()) {
            CHECK(g.rank() == rounds++);
            look(g);
            g.seek_tree(t);
        }
        g.seek_first();
        for ([[maybe_unused]] auto word : g.words()) {
            const std::uint64_t here = g.rank();
            CHECK(here == rounds++ - 429);
            look(g);
            g.seek(here);
        }
        CHECK(rounds == 2 * 429);
    }
}

void a_seek_outside_the_shard_counts_as_looking_elsewhere() {
    generator g(8);
    g.set_shard(0, 3);
    std::uint64_t rounds = 0;
    for (const tree &t : g.trees()) {
        CHECK(g.rank() == rounds++);
        refused([&] { g.seek(400); });
        g.seek_tree(t);
    }
    CHECK(rounds == 143);
}

// Where one listing starts with the tree that the one before ended on, both show it.
template <class Loop>
void a_new_listing_is_a_jump(Loop loop) {
    std::uint32_t height = 1;
    generator g = generator::bounded(5, height);
    std::uint64_t rounds = 0, want = 1, equal_seams = 0;
    for ([[maybe_unused]] const auto &item : loop(g)) {
        rounds++;
        if (g.rank() > 0 || height == 6) continue;
        const tree shown = g.current_tree();
        g = generator::bounded(5, ++height);
        g.set_shard(0, 1);
        equal_seams += g.current_tree() == shown;
        want += height < 6 ? 1 : g.count();
    }
    CHECK(rounds == want && equal_seams > 0);
}

void a_range_knows_its_tree_before_the_move_is_read() {
    for (generator g : {generator(9), generator::binary(9)}) {
        generator model(g);
        auto moves = g.moves();
        {
            auto it = moves.begin();
            for (int round = 0; round < 1000; round++, ++it) {
                const treegray::move want = *model.next_move();
                CHECK(moves.current_tree() == model.current_tree());
                if (round % 3 == 0) continue;
                CHECK(same_move(*it, want) && moves.current_tree() == model.current_tree());
            }
        }
        // The last increment was never looked at, and its iterator is gone.
        CHECK(moves.current_tree() == model.current_tree() && g.rank() == 1000);
    }
}

void only_a_ranges_latest_loop_counts() {
    generator g(8);
    auto moves = g.moves(), other = g.moves();
    auto stale = moves.begin();
    for (int round = 0; round < 5; round++) ++stale;
    for (auto *items : {&other, &moves}) {
        generator model(8);
        g.seek_first();
        CHECK(other.current_tree() == model.current_tree());
        for (auto m : *items) {
            CHECK(same_move(m, *model.next_move()));
            CHECK(items->current_tree() == model.current_tree());
        }
    }
}

void a_single_jump_shows_its_tree() {
    generator g(5);
    unsigned rounds = 0;
    for (const tree &t : g.trees())
        if (++rounds == 3) g.seek_tree(t);
    CHECK(rounds == 14 + 1);
}

void a_loop_need_not_read_its_moves() {
    generator g(9);
    auto moves = g.moves();
    std::uint64_t rounds = 0;
    for (auto it = moves.begin(); it != moves.end(); ++it) CHECK(g.rank() == ++rounds);
    CHECK(rounds == g.count() - 1);
}

} // namespace

int main(int argc, char **argv) {
    CHECK(argc == 2);
    pruning_search_finds_every_tree();
    items_and_iterators_survive_copies();
    overtaken_iterators_notice();
    bodies_may_look_elsewhere();
    a_seek_outside_the_shard_counts_as_looking_elsewhere();
    a_new_listing_is_a_jump([](generator &g) { return g.trees(); });
    a_new_listing_is_a_jump([](generator &g) { return g.words(); });
    a_range_knows_its_tree_before_the_move_is_read();
    only_a_ranges_latest_loop_counts();
    a_single_jump_shows_its_tree();
    a_loop_need_not_read_its_moves();
    for (int rounds = atoi(argv[1]); rounds > 0; rounds--) {
        trial t;
        for (int loops = 0; loops < 10; loops++) {
            try {
                t.any_loop(true);
            } catch (const interruption &) {
            }
            t.compare();
        }
    }
}
