// Const calls write nothing, even after a loop was left early. Run it under ThreadSanitizer.
#include <thread>
#include <treegray.hpp>

#include "check.h"

using treegray::generator;

template <class Range>
static void share_after_break(generator &g, Range range) {
    int rounds = 0;
    for ([[maybe_unused]] const auto &item : range)
        if (++rounds == 1000) break;
    const generator &shared = g;
    std::uint64_t ranks[2];
    const auto copy = [&](int i) {
        const treegray::tracker ids(shared);
        CHECK(generator(shared).current_tree() == shared.current_tree());
        ranks[i] = generator(shared).rank();
    };
    std::thread first(copy, 0), second(copy, 1);
    first.join();
    second.join();
    const bool of_moves = std::is_same_v<decltype(range), decltype(g.moves())>;
    CHECK(ranks[0] == 999u + of_moves && ranks[1] == ranks[0]);
}

int main() {
    for (int round = 0; round < 100; round++) {
        generator g = round % 2 ? generator(14) : generator::binary(14);
        share_after_break(g, g.moves());
        g.seek_first();
        share_after_break(g, g.words());
        g.seek_first();
        share_after_break(g, g.trees());
    }
}
