// The C++ classes for expressions.
#include <string>
#include <thread>
#include <treegray.hpp>

#include "check.h"

using treegray::any;
using treegray::postfix;

template <class F>
static void throws(treegray_status status, const std::string &cause, F call) {
    try {
        call();
    } catch (const treegray::error &e) {
        CHECK(e.status() == status && std::string(e.what()).find(cause) != std::string::npos);
        return;
    }
    CHECK(!"nothing was thrown");
}

static void listings() {
    const treegray::expressions e({0, 1, 2}, any, any, 2), none({}, 3);
    CHECK(e.count() == 6 && e.count_decimal() == "6" && e.longest() == 5 && none.count() == 0);
    CHECK((e.unrank(3) == postfix{0, 0, 2, 1} && e.unrank_decimal("5") == postfix{0, 1, 1}));
    CHECK(e.rank({0, 1, 0, 2}) == 4 && e.rank_decimal({0, 1, 0, 2}) == "4");
    CHECK((e.tree({0, 1, 0, 2}) == treegray::tree{0, 1, 2, 1}));
    CHECK((e.prefix({0, 1, 0, 2}) == postfix{2, 1, 0, 0}));
    CHECK((e.postfix({2, 1, 0, 0}) == postfix{0, 1, 0, 2}));
    throws(TREEGRAY_ERROR_NOT_AN_EXPRESSION, "position 1", [&] { e.postfix({0, 1}); });
    throws(TREEGRAY_ERROR_TABLE_SIZE, "4000000 cells", [] { treegray::expressions({0}, 1999); });
    std::uint64_t state = 1, twin = 1;
    CHECK(e.sample(state) == e.sample(twin) && state != 1);
    throws(TREEGRAY_ERROR_NOT_AN_EXPRESSION, "position 1: too few", [&] { e.rank({0, 2}); });
    throws(TREEGRAY_ERROR_NOT_AN_EXPRESSION, "empty", [&] { e.tree({}); });
    throws(TREEGRAY_ERROR_RANK, "rank", [&] { none.unrank(0); });
    throws(TREEGRAY_ERROR_INFINITE, "arity 1", [] { treegray::expressions({0, 1}, any, 2); });
}

static void searches() {
    treegray::search s(treegray::expressions({0, 1, 2}, any, any, 2));
    const auto first = s.next();
    CHECK((postfix(first->begin(), first->end()) == postfix{0, 0, 0, 2, 2} && (*first)[3] == 2));
    treegray::search copy = s;
    s.skip(2);
    CHECK(s.rank() == 4u && s.rank_decimal() == "4" && s.next()->changed == 1);
    std::uint8_t columns[5][8];
    CHECK(copy.columns(columns[0], sizeof columns, 8) == 5 && columns[4][0] == treegray::no_symbol);
    CHECK(!copy.next() && !copy.rank() && !copy.rank_decimal());
    copy.seek_decimal("5");
    CHECK(copy.next()->size() == 3);
    throws(TREEGRAY_ERROR_PREFIX, "longer", [&] { copy.skip(4); });
}

static void threads_share_a_listing() {
    const treegray::expressions e({0, 0, 1, 2}, 12);
    std::uint64_t counts[4] = {};
    std::vector<std::thread> threads;
    for (std::uint64_t i = 0; i < 4; i++)
        threads.emplace_back([&, i] {
            for (treegray::search s(e, i, 4); s.next();) counts[i]++;
        });
    for (auto &thread : threads) thread.join();
    CHECK(counts[0] + counts[1] + counts[2] + counts[3] == e.count());
}

int main() {
    listings();
    searches();
    threads_share_a_listing();
}
