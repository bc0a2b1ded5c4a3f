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
        : e_(create(arities, vertices, leaves, operators)) {}

    /// The C handle, which this object still owns.
    const treegray_expressions *get() const noexcept { return e_ ? e_->handle.get() : nullptr; }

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
    std::uint64_t rank(const treegray::postfix &e) const {
        std::uint64_t out = 0;
        read(treegray_expressions_rank, treegray_expressions_message, e, &out);
        return out;
    }
    std::string rank_decimal(const treegray::postfix &e) const {
        std::string out(decimal_capacity(), '\0');
        read(treegray_expressions_rank_decimal, treegray_expressions_message, e, out.data(),
             out.size());
        return out.c_str();
    }
    treegray::postfix unrank(std::uint64_t rank) const {
        return find(treegray_expressions_unrank, rank);
    }
    treegray::postfix unrank_decimal(const std::string &rank) const {
        return find(treegray_expressions_unrank_decimal, detail::digits(rank));
    }
    /// The next of a stream of random expressions, whose `state` starts as the seed.
    treegray::postfix sample(std::uint64_t &state) const {
        return find(treegray_expressions_sample, &state);
    }

    /// The shape as depths, and the symbols in preorder, of an expression of any size.
    treegray::tree tree(const treegray::postfix &e) const {
        return convert(treegray_expressions_tree, e);
    }
    std::vector<std::uint32_t> prefix(const treegray::postfix &e) const {
        return convert(treegray_expressions_prefix, e);
    }
    /// The inverse of prefix.
    treegray::postfix postfix(const std::vector<std::uint32_t> &symbols) const {
        return convert(treegray_expressions_postfix, symbols, treegray_expressions_postfix_message);
    }

    /// A buffer size that holds the count or any rank in decimal.
    std::size_t decimal_capacity() const {
        return *detail::output<std::size_t>(treegray_expressions_decimal_capacity, get());
    }

private:
    friend class search;

    struct listing {
        std::unique_ptr<treegray_expressions, detail::deleter> handle;
        std::vector<std::uint32_t> arities;
    };

    template <class... Sizes>
    static std::shared_ptr<const listing> create(const std::vector<std::uint32_t> &arities,
                                                 Sizes... sizes) {
        treegray_expressions *e = nullptr;
        const auto status =
            treegray_expressions_new(detail::data(arities), arities.size(), sizes..., &e);
        if (status < 0)
            detail::explain(status, treegray_expressions_size_message, detail::data(arities),
                            arities.size(), sizes...);
        return std::make_shared<listing>(listing{decltype(listing::handle)(e), arities});
    }

    /// Calls a C function that takes symbols. If it refuses them, `why` gives the message.
    template <class F, class Message, class... Outputs>
    void read(F call, Message why, const std::vector<std::uint32_t> &symbols,
              Outputs... outputs) const {
        const treegray_status status =
            call(get(), detail::data(symbols), symbols.size(), outputs...);
        if (status == TREEGRAY_ERROR_NOT_AN_EXPRESSION)
            detail::explain(status, why, get(), detail::data(symbols), symbols.size());
        detail::ok(status);
    }

    /// Calls a C function that writes one number for each symbol.
    template <class F, class Message = decltype(&treegray_expressions_message)>
    std::vector<std::uint32_t> convert(F call, const std::vector<std::uint32_t> &symbols,
                                       Message why = treegray_expressions_message) const {
        std::vector<std::uint32_t> out(symbols.size() + 1); // never empty, and so never null
        read(call, why, symbols, out.data(), symbols.size());
        out.pop_back();
        return out;
    }

    /// Calls a C function that gives an expression.
    template <class F, class Argument>
    treegray::postfix find(F call, Argument argument) const {
        treegray::postfix out(longest() + 1); // never empty, and so never null
        out.resize(*detail::output<std::size_t>(call, get(), argument, out.data(), out.size()));
        return out;
    }

    std::shared_ptr<const listing> e_;
};

} // namespace treegray

#endif
