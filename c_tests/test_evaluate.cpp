// C++'s evaluate, against folding each expression alone.
#include <functional>
#include <memory>
#include <random>
#include <stdexcept>
#include <string>
#include <treegray.hpp>

#include "check.h"

using treegray::any;
using treegray::postfix;
using item = std::pair<postfix, std::string>;
using items = std::vector<item>;

static std::mt19937 random_bits(1);
static std::uint32_t below(std::uint64_t bound) { return std::uint32_t(random_bits() % bound); }

/// Writes calls, and rejects about one in so many.
struct text {
    std::size_t one_in;

    template <class Operands>
    std::optional<std::string> operator()(std::uint32_t symbol, const Operands &operands) const {
        std::string value = std::to_string(symbol) + '(';
        for (std::size_t i = 0; i < operands.size(); i++) value += operands[i] + ',';
        if (std::hash<std::string>()(value += ')') % one_in == 0) return std::nullopt;
        return value;
    }
};

static items folded(treegray::search s, const postfix &arities, text join) {
    items found;
    while (const auto e = s.next()) {
        std::vector<std::string> stack;
        for (const std::uint32_t symbol : *e) {
            const auto first = stack.end() - arities[symbol];
            const auto value = join(symbol, std::vector<std::string>(first, stack.end()));
            stack.erase(value ? first : stack.begin(), stack.end());
            if (!value) break;
            stack.push_back(*value);
        }
        if (!stack.empty()) found.push_back({{e->begin(), e->end()}, stack[0]});
    }
    return found;
}

/// The walk is stopped, thrown out of, copied and resumed at random, and must lose nothing.
static std::size_t interrupted(const postfix &arities, const treegray::expressions &listing) {
    const text join{2 + below(30)};
    const std::uint32_t shards = 1 + below(9), calm = 10 + below(300);
    treegray::search s(listing, below(shards), shards);
    const items want = folded(s, arities, join);
    items got;
    for (bool is_at_end = false; !is_at_end;) {
        postfix shown;
        const auto failing = [&](std::uint32_t symbol,
                                 auto operands) -> std::optional<std::string> {
            if (below(calm) == 0) throw std::runtime_error("join");
            return join(symbol, operands);
        };
        const auto visit = [&](const treegray::expression &e, const std::string &value) {
            shown.resize(e.changed);
            shown.insert(shown.end(), e.begin() + e.changed, e.end());
            got.push_back({shown, value});
            if (below(calm) == 0) s = treegray::search(s);
            if (below(calm) == 0 && s.rank()) s.seek(*s.rank());
            if (below(calm) == 0) throw std::runtime_error("visit");
            return below(calm) != 0;
        };
        try {
            is_at_end = s.evaluate(failing, visit);
        } catch (const std::runtime_error &) {
        }
        if (const auto rank = s.rank(); rank && below(2)) s.seek(*rank);
    }
    CHECK(got == want && !s.rank());
    return got.size();
}

static void visit_may_skip_and_take() {
    const postfix arities{0, 0, 1, 2};
    treegray::search s(treegray::expressions(arities, 9)), plain = s;
    std::size_t visits = 0;
    s.evaluate(text{SIZE_MAX}, [&](const treegray::expression &e, const std::string &value) {
        CHECK(folded(treegray::search(plain), arities, text{SIZE_MAX}).at(0) ==
              item({e.begin(), e.end()}, value));
        plain.next();
        if (++visits % 2) s.skip(5), plain.skip(5);
        if (visits % 3) s.next(), plain.next();
    });
    CHECK(visits > 30 && !plain.next());
}

template <class Join, class Visit>
static bool throws(treegray::search &s, Join join, Visit visit) {
    try {
        s.evaluate<std::string>(join, visit);
    } catch (const treegray::error &e) {
        CHECK(e.status() == TREEGRAY_ERROR_UNSYNCED);
        return true;
    }
    return false;
}

static void join_may_not_move_the_search() {
    using search = treegray::search;
    void (*const moves[])(search &) = {
        [](search &s) { s.next(); },
        [](search &s) { s.seek(3); },
        [](search &s) { s.seek_decimal("3"); },
        [](search &s) { s = search(s); },
        [](search &s) { s.columns(std::vector<std::uint8_t>(9).data(), 9, 1); },
    };
    for (const auto move : moves)
        for (int calm = 0; calm < 30; calm++) {
            search s(treegray::expressions({0, 0, 1, 2}, 9));
            int joins = 0;
            const auto join = [&](std::uint32_t symbol, auto x) {
                if (joins++ == calm) move(s);
                return text{SIZE_MAX}(symbol, x);
            };
            CHECK(throws(s, join, [](const auto &, const auto &) {}) && joins == calm + 1);
        }
}

/// This is forbidden, so the values may be wrong. But each operand must be one that `join` made.
static void advancing_through_the_handle_reads_no_empty_value() {
    int thrown = 0;
    for (int stride = 1; stride < 40; stride++) {
        treegray::search s(treegray::expressions({0, 1, 2}, 11));
        const auto join = [](std::uint32_t, auto x) {
            for (std::size_t i = 0; i < x.size(); i++) CHECK(x[i] == "made");
            return "made";
        };
        thrown += throws(s, join, [&](const auto &, const auto &) {
            treegray_expression e;
            for (int i = 0; i < stride; i++) treegray_search_next(s.get(), &e);
        });
    }
    CHECK(thrown > 0);
}

static void visit_may_assign_another_listing() {
    const postfix arities{2, 1, 0, 0, 0};
    const treegray::search other(treegray::expressions(arities, 7));
    treegray::search s(treegray::expressions({0, 1}, 2));
    items got;
    s.evaluate(text{SIZE_MAX}, [&](const treegray::expression &e, const std::string &value) {
        got.push_back({{e.begin(), e.end()}, value});
        if (got.size() == 1) s = other;
    });
    CHECK(items(got.begin() + 1, got.end()) == folded(other, arities, text{SIZE_MAX}));
}

static void values_are_never_copied() {
    using size = std::unique_ptr<std::size_t>;
    const treegray::expressions listing({0, 1, 2}, 9);
    std::size_t joins = 0, prefixes = 0, sum = 0;
    CHECK(treegray::search(listing).evaluate<size>(
        [&](std::uint32_t, auto x) {
            auto value = std::make_unique<std::size_t>(1);
            for (std::size_t i = 0; i < x.size(); i++) *value += *x[i];
            joins++;
            return value;
        },
        [&](const treegray::expression &e, const size &value) {
            prefixes += e.length - e.changed, sum += *value;
        }));
    CHECK(sum == 9 * listing.count() && joins == prefixes);
}

int main() {
    std::size_t total = 0;
    for (int round = 0; round < 300; round++) {
        postfix arities(1 + below(4));
        for (auto &arity : arities) arity = below(5);
        arities[below(arities.size())] = 0;
        const bool by_operators = below(2);
        const treegray::expressions listing(arities, by_operators ? any : below(9), any,
                                            by_operators ? below(4) : any);
        if (listing.count() < 5000) total += interrupted(arities, listing);
    }
    // This one is too large for the library to store whole.
    const postfix formulas{0, 0, 1, 1, 1, 2, 2, 2, 2};
    for (int round = 0; round < 3; round++)
        total += interrupted(formulas, treegray::expressions(formulas, 7));
    CHECK(total > 5000);
    visit_may_skip_and_take();
    join_may_not_move_the_search();
    advancing_through_the_handle_reads_no_empty_value();
    visit_may_assign_another_listing();
    values_are_never_copied();
}
