// Walking and evaluating a listing of expressions. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_SEARCH_HPP
#define TREEGRAY_SEARCH_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "expressions.hpp"
#include "stacks.hpp"

namespace treegray {

/// A stream over one shard of a listing: `while (auto e = search.next())`. It has no iterators,
/// since they would read ahead. Any call that is not const needs it alone.
class search {
public:
    /// What `evaluate` gives to `join`: the values from left to right, with [] and size().
    template <class T>
    using operands = detail::operands<T>;

    explicit search(const expressions &e, std::uint64_t shard = 0, std::uint64_t shards = 1)
        : s_(*detail::output<treegray_search *>(treegray_search_new, e.get(), shard, shards)),
          listing_(e) {}
    search(const search &other)
        : s_(*detail::output<treegray_search *>(treegray_search_clone, other.get())),
          listing_(other.listing_) {}
    search(search &&) noexcept = default;
    search &operator=(const search &other) { return *this = search(other); }
    search &operator=(search &&other) noexcept {
        s_ = std::move(other.s_);
        listing_ = std::move(other.listing_);
        uses_++;
        return *this;
    }

    /// The C handle, which this object still owns.
    treegray_search *get() const noexcept { return s_.get(); }

    /// No value means that the shard has ended.
    std::optional<expression> next() {
        uses_++;
        return detail::output<expression>(treegray_search_next, get());
    }
    void skip(std::uint32_t length) { detail::ok(treegray_search_skip(get(), length)); }
    /// Returns the number of expressions written, which is 0 at the end.
    std::size_t columns(std::uint8_t *out, std::size_t capacity, std::size_t stride) {
        uses_++;
        return detail::output<std::size_t>(treegray_search_columns, get(), out, capacity, stride)
            .value_or(0);
    }

    /// Calls `visit(expression, value)` for each remaining expression. If that returns false, so
    /// does this, and the search stands before the next expression. `visit` may also return
    /// nothing, and may call the search's members: the walk goes on from where the search then
    /// stands. It must not advance the search through `get()`, which would give wrong values or
    /// throw.
    ///
    /// `join(symbol, operands)` returns a subexpression's value as a std::optional<T>, or no value
    /// to reject every expression that holds it. It is called about once for each prefix, and must
    /// depend only on its arguments. If it moves the search, `evaluate` throws. If it throws, the
    /// search stands before the expression that it was working on. Name T, as in evaluate<double>,
    /// unless `join` declares what it returns.
    template <class T = void, class Join, class Visit>
    bool evaluate(Join &&join, Visit &&visit) {
        if constexpr (std::is_void_v<T>) {
            using result = std::invoke_result_t<Join &, std::uint32_t, detail::any_operands>;
            return evaluate<typename result::value_type>(join, visit);
        } else {
            for (;;)
                if (const auto is_at_end = walk<T>(join, visit)) return *is_at_end;
        }
    }

    void seek(std::uint64_t rank) {
        uses_++;
        detail::ok(treegray_search_seek(get(), rank));
    }
    void seek_decimal(const std::string &rank) {
        uses_++;
        detail::ok(treegray_search_seek_decimal(get(), detail::digits(rank)));
    }
    /// The rank of the next expression, unless the shard has ended.
    std::optional<std::uint64_t> rank() const {
        return detail::output<std::uint64_t>(treegray_search_rank, get());
    }
    std::optional<std::string> rank_decimal() const {
        std::string out(listing_.decimal_capacity(), '\0');
        if (!detail::ok(treegray_search_rank_decimal(get(), out.data(), out.size())))
            return std::nullopt;
        return out.c_str();
    }

private:
    /// If `join` throws, this gives back the expression that it was working on. Clear `owner` once
    /// `join` has returned.
    struct unfinished {
        const search *owner;
        const std::uint64_t use;
        const expression &e;
        std::string &digits;

        TREEGRAY_INLINE ~unfinished() {
            if (!owner || owner->uses_ != use) return;
            treegray_expressions_rank_decimal(owner->listing_.get(), e.symbols, e.length,
                                              digits.data(), digits.size());
            treegray_search_seek_decimal(owner->get(), digits.c_str());
        }
    };

    /// As `evaluate`, but returns no value if `visit` moved the search, so that the stacks are
    /// stale.
    template <class T, class Join, class Visit>
    std::optional<bool> walk(Join &join, Visit &visit) {
        detail::stacks<T> stacks(listing_.longest());
        std::string digits(listing_.decimal_capacity(), '\0');
        const std::uint32_t *const arities = listing_.e_->arities.data();
        const std::uint64_t use = ++uses_;
        const auto checked_join = [&](std::uint32_t symbol, operands<T> x) TREEGRAY_INLINE {
            std::optional<T> value = join(symbol, std::move(x));
            if (uses_ != use) detail::misuse("join moved the search that is evaluating it");
            return value;
        };
        // The number of leading symbols whose stacks are valid, and the number that are unchanged
        // since `visit` was last called.
        std::uint32_t known = 0, seen = 0;
        for (expression e{}; detail::ok(treegray_search_next(get(), &e));) {
            if (e.changed < known) known = e.changed;
            if (e.changed < seen) seen = e.changed;
            unfinished guard{this, use, e, digits};
            if (!stacks.extend(e, known, arities, checked_join)) {
                guard.owner = nullptr;
                skip(known + 1);
                continue;
            }
            // Most often only the last symbol is new. Its own call keeps its branches predictable.
            std::optional<T> value = stacks.value(known, e.symbols[known], arities, checked_join);
            guard.owner = nullptr;
            if (!value) continue;
            const expression shown{{e.symbols, e.length, std::exchange(seen, e.length)}};
            if constexpr (std::is_void_v<decltype(visit(shown, std::as_const(*value)))>) {
                visit(shown, std::as_const(*value));
            } else if (!visit(shown, std::as_const(*value))) {
                return false;
            }
            if (uses_ != use) return std::nullopt;
        }
        return true;
    }

    std::unique_ptr<treegray_search, detail::deleter> s_;
    expressions listing_;
    /// Counts the calls that move the search, so that `evaluate` notices those of its callbacks.
    std::uint64_t uses_ = 0;
};

} // namespace treegray

#endif
