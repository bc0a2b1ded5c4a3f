// Const calls write nothing, wherever the generator stands. Run it under helgrind, which sees the
// library's writes as well as this program's. With an argument it makes a race, to prove that.
#include <thread>
#include <treegray.hpp>

#include "check.h"

using treegray::generator;

template <class Call>
static void in_two_threads(Call call) {
    std::thread first(call), second(call);
    first.join();
    second.join();
}

static void share(const generator &g, std::uint64_t rank) {
    in_two_threads([&] {
        const treegray::tracker ids(g);
        std::uint64_t seed = 1;
        CHECK(generator(g).current_tree() == g.current_tree() && generator(g).rank() == rank);
        CHECK(g.rank() == rank && g.rank_decimal() == std::to_string(rank) && g.count() > rank);
        CHECK(g.current_word() > 0 && g.has_trees() && !g.range_decimal());
        CHECK(g.sample(seed).size() == g.vertices());
    });
}

template <class Range>
static void share_after_break(generator &g, Range range, std::uint64_t rank) {
    int rounds = 0;
    for ([[maybe_unused]] const auto &item : range)
        if (++rounds == 30000) break;
    share(g, rank);
    g.seek_first();
}

int main(int argc, char **) {
    for (generator g : {generator(14), generator::binary(14)}) {
        if (argc > 1) {
            in_two_threads([handle = g.get()] { treegray_rewind(handle, 0); });
            continue;
        }
        share(g, 0);
        share_after_break(g, g.moves(), 30000);
        share_after_break(g, g.words(), 29999);
        share_after_break(g, g.trees(), 29999);
        for (int step = 0; step < 30000; step++) g.next_move();
        share(g, 30000);
    }
}
