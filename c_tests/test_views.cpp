// The ranges under the views and algorithms of C++20.
#include <algorithm>
#include <ranges>
#include <treegray.hpp>

#include "shuffle.h"

using treegray::generator;
using treegray::move;
using treegray::tree;

namespace {

constexpr auto take = std::views::take;

// Reads ten moves at a time, and checks where each reading leaves the generator.
template <class Read>
void in_tens(Read read) {
    for (const std::uint32_t n : {8u, 12u}) {
        generator g(n), model(n);
        for (std::uint64_t left = g.count() - 1; left > 0;) {
            const auto count = std::min<std::uint64_t>(left, 10);
            std::vector<move> got;
            read(g, static_cast<std::ptrdiff_t>(count), got);
            CHECK(got.size() == count);
            for (const move &m : got) CHECK(same_move(m, *model.next_move()));
            CHECK(g.rank() == model.rank());
            left -= count;
        }
    }
}

void unread_moves_are_not_made() {
    in_tens([](generator &g, auto, auto &got) {
        for (auto m : g.moves() | take(10)) got.push_back(m);
    });
    in_tens([](generator &g, auto count, auto &got) {
        std::copy_n(g.moves().begin(), count, std::back_inserter(got));
    });
    in_tens([](generator &g, auto count, auto &got) {
        std::ranges::copy_n(g.moves().begin(), count, std::back_inserter(got));
    });
    in_tens([](generator &g, auto, auto &got) {
        const auto same = [](move m) { return m; };
        for (auto m : g.moves() | take(0)) got.push_back(m);
        std::ranges::copy(g.moves() | std::views::transform(same) | take(10),
                          std::back_inserter(got));
    });
}

void every_loop_over_trees_starts_with_the_current_one() {
    generator g(8), model(8);
    for (int loops = 0; loops < 42; loops++) {
        for (const tree &t : g.trees() | take(10)) {
            CHECK(t == model.current_tree());
            model.next_move();
        }
    }
    CHECK(g.rank() == 420);
}

void items_outlive_temporary_iterators() {
    generator g(8);
    auto deep = g.moves() | std::views::filter([](move m) { return m.to_depth == 4; });
    const auto &m = *deep.begin();
    auto odd = g.words() | std::views::filter([](auto word) { return word % 4 == 2; });
    const auto &word = *odd.begin();
    auto few = g.trees() | take(3);
    const auto &t = *few.begin();
    CHECK(m.to_depth == 4 && word == g.current_word() && t == g.current_tree());
}

} // namespace

int main() {
    unread_moves_are_not_made();
    every_loop_over_trees_starts_with_the_current_one();
    items_outlive_temporary_iterators();
}
