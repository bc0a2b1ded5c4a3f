// Labelled trees of any arities. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_EXPRESSIONS_HPP
#define TREEGRAY_EXPRESSIONS_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "call.hpp"

namespace treegray {

/// For a size that a listing leaves free.
inline constexpr std::uint32_t any = TREEGRAY_ANY;
/// In columns, this pads a short expression.
inline constexpr std::uint8_t no_symbol = TREEGRAY_NO_SYMBOL;

/// An expression's symbol numbers, in postfix.
using postfix = std::vector<std::uint32_t>;

/// An expression that a search lends until its next call. The symbols before `changed` are as in
/// the one that it lent before.
struct expression : treegray_expression {
    const std::uint32_t *begin() const noexcept { return symbols; }
    const std::uint32_t *end() const noexcept { return symbols + length; }
    std::size_t size() const noexcept { return length; }
    std::uint32_t operator[](std::size_t position) const noexcept { return symbols[position]; }
};

/// Every expression of some sizes over a signature, in lexicographic order. It is immutable, so
/// copies and threads share it.
class expressions {
public:
    expressions(const std::vector<std::uint32_t> &arities, std::uint32_t vertices,
                std::uint32_t leaves = any, std::uint32_t operators = any)
        : e_(*detail::output<treegray_expressions *>(treegray_expressions_new,
                                                     detail::data(arities), arities.size(),
                                                     vertices, leaves, operators),
             detail::deleter()) {}

    /// The C handle, which this object still owns.
    const treegray_expressions *get() const noexcept { return e_.get(); }

    std::uint64_t count() const {
        return *detail::output<std::uint64_t>(treegray_expressions_count, get());
    }
    std::string count_decimal() const {
        return detail::text(decimal_capacity(), treegray_expressions_count_decimal, get());
    }
    std::size_t longest() const {
        return *detail::output<std::size_t>(treegray_expressions_longest, get());
    }

    /// If `e` is not one of the listing's, what() gives the position and the cause.
    std::uint64_t rank(const postfix &e) const {
        std::uint64_t out = 0;
        read(treegray_expressions_rank, e, &out);
        return out;
    }
    std::string rank_decimal(const postfix &e) const {
        std::string out(decimal_capacity(), '\0');
        read(treegray_expressions_rank_decimal, e, out.data(), out.size());
        return out.c_str();
    }
    postfix unrank(std::uint64_t rank) const { return find(treegray_expressions_unrank, rank); }
    postfix unrank_decimal(const std::string &rank) const {
        return find(treegray_expressions_unrank_decimal, detail::digits(rank));
    }
    /// The next of a stream of random expressions, whose `state` starts as the seed.
    postfix sample(std::uint64_t &state) const { return find(treegray_expressions_sample, &state); }

    /// The shape as depths, and the symbols in preorder, of an expression of any size.
    treegray::tree tree(const postfix &e) const {
        return in_preorder(treegray_expressions_tree, e);
    }
    std::vector<std::uint32_t> prefix(const postfix &e) const {
        return in_preorder(treegray_expressions_prefix, e);
    }

    /// A buffer size that holds the count or any rank in decimal.
    std::size_t decimal_capacity() const {
        return *detail::output<std::size_t>(treegray_expressions_decimal_capacity, get());
    }

private:
    /// Calls a C function that takes an expression.
    template <class F, class... Outputs>
    void read(F call, const postfix &e, Outputs... outputs) const {
        const treegray_status status = call(get(), detail::data(e), e.size(), outputs...);
        if (status == TREEGRAY_ERROR_NOT_AN_EXPRESSION)
            detail::explain(status, treegray_expressions_message, get(), detail::data(e), e.size());
        detail::ok(status);
    }

    template <class F>
    std::vector<std::uint32_t> in_preorder(F call, const postfix &e) const {
        std::vector<std::uint32_t> out(e.size() + 1); // never empty, and so never null
        read(call, e, out.data(), e.size());
        out.pop_back();
        return out;
    }

    /// Calls a C function that gives an expression.
    template <class F, class Argument>
    postfix find(F call, Argument argument) const {
        postfix out(longest() + 1); // never empty, and so never null
        out.resize(*detail::output<std::size_t>(call, get(), argument, out.data(), out.size()));
        return out;
    }

    std::shared_ptr<treegray_expressions> e_;
};

/// A stream over one shard of a listing: `while (auto e = search.next())`. It has no iterators,
/// since they would read ahead. Any call that is not const needs it alone.
class search {
public:
    explicit search(const expressions &e, std::uint64_t shard = 0, std::uint64_t shards = 1)
        : s_(*detail::output<treegray_search *>(treegray_search_new, e.get(), shard, shards)) {}
    search(const search &other)
        : s_(*detail::output<treegray_search *>(treegray_search_clone, other.get())) {}
    search(search &&) noexcept = default;
    search &operator=(const search &other) { return *this = search(other); }
    search &operator=(search &&) noexcept = default;

    /// The C handle, which this object still owns.
    treegray_search *get() const noexcept { return s_.get(); }

    /// No value means that the shard has ended.
    std::optional<expression> next() {
        return detail::output<expression>(treegray_search_next, get());
    }
    void skip(std::uint32_t length) { detail::ok(treegray_search_skip(get(), length)); }
    /// Returns the number of expressions written, which is 0 at the end.
    std::size_t columns(std::uint8_t *out, std::size_t capacity, std::size_t stride) {
        return detail::output<std::size_t>(treegray_search_columns, get(), out, capacity, stride)
            .value_or(0);
    }

    void seek(std::uint64_t rank) { detail::ok(treegray_search_seek(get(), rank)); }
    void seek_decimal(const std::string &rank) {
        detail::ok(treegray_search_seek_decimal(get(), detail::digits(rank)));
    }
    /// The rank of the next expression, unless the shard has ended.
    std::optional<std::uint64_t> rank() const {
        return detail::output<std::uint64_t>(treegray_search_rank, get());
    }
    std::optional<std::string> rank_decimal() const {
        // The limit on a listing keeps its count below that of the largest trees.
        std::string out(detail::decimal_capacity(TREEGRAY_MAX_VERTICES), '\0');
        if (!detail::ok(treegray_search_rank_decimal(get(), out.data(), out.size())))
            return std::nullopt;
        return out.c_str();
    }

private:
    std::unique_ptr<treegray_search, detail::deleter> s_;
};

} // namespace treegray

#endif
