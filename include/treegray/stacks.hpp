// The values of an expression's prefixes. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_STACKS_HPP
#define TREEGRAY_STACKS_HPP

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "call.hpp"

namespace treegray::detail {

/// Reports that a search was moved while it was being evaluated. The status is UNSYNCED, since the
/// stacks no longer match the search, and programs may already test for that number.
[[noreturn]] TREEGRAY_NOINLINE inline void misuse(const char *message) {
    fail(error(TREEGRAY_ERROR_UNSYNCED, message));
}

/// The first two are held apart, so that they stay in registers. A short local array would too, but
/// GCC would then warn of its bounds in each `join` that tells the arity from the symbol.
template <class T>
class operands {
public:
    operands(const T *first, const T *second, const T *const *many, std::size_t size) noexcept
        : first_(first), second_(second), many_(many), size_(size) {}
    std::size_t size() const noexcept { return size_; }
    const T &operator[](std::size_t index) const noexcept {
        return *(index == 0 ? first_ : index == 1 ? second_ : many_[index]);
    }

private:
    const T *first_, *second_, *const *many_;
    std::size_t size_;
};

/// Stands for the operands while the type of the values is being deduced.
struct any_operands {
    template <class T>
    operator operands<T>() const;
};

/// The operand stack after each prefix of one expression. Stacks share their lower parts, so none
/// is ever copied.
template <class T>
class stacks {
public:
    explicit stacks(std::size_t longest) : stacks_(longest), many_(longest) {}

    /// Raises `known`, the number of leading symbols of `e` that have their stacks, to the position
    /// of the last symbol. If `join` rejects an earlier one, it stops there and returns false.
    template <class Join>
    TREEGRAY_INLINE bool extend(const treegray_expression &e, std::uint32_t &known,
                                const std::uint32_t *arities, Join &join) {
        while (known + 1 < e.length) {
            std::uint32_t under = known;
            std::optional<T> value = apply(join, e.symbols[known], arities, under);
            if (!value) return false;
            stack &next = stacks_[++known];
            next.top.emplace(std::move(*value));
            next.under = under;
        }
        return true;
    }

    /// The value of a symbol that follows a prefix of this length.
    template <class Join>
    TREEGRAY_INLINE std::optional<T> value(std::uint32_t prefix, std::uint32_t symbol,
                                           const std::uint32_t *arities, Join &join) {
        return apply(join, symbol, arities, prefix);
    }

private:
    struct stack {
        std::optional<T> top;
        /// The length of the shorter prefix whose stack is the rest of this one.
        std::uint32_t under = 0;
    };

    TREEGRAY_INLINE const T *pop(std::uint32_t &prefix) const {
        // Only the empty prefix has no value, and only stacks of another expression lead to it.
        if (prefix == 0) misuse("the search was advanced through get() during evaluate");
        const stack &from = stacks_[prefix];
        prefix = from.under;
        return &*from.top;
    }

    /// Each common arity has a call of its own, so that a `join` that is inlined knows the number
    /// of its operands.
    template <class Join>
    TREEGRAY_INLINE std::optional<T> apply(Join &join, std::uint32_t symbol,
                                           const std::uint32_t *arities, std::uint32_t &prefix) {
        const std::uint32_t arity = arities[symbol];
        const T **const many = many_.data();
        if (arity == 2) {
            const T *const right = pop(prefix), *const left = pop(prefix);
            return join(symbol, operands<T>(left, right, many, 2));
        } else if (arity == 1) {
            const T *const only = pop(prefix);
            return join(symbol, operands<T>(only, only, many, 1));
        } else if (arity == 0) {
            return join(symbol, operands<T>(many[0], many[0], many, 0));
        }
        for (std::uint32_t i = arity; i > 0; i--) many[i - 1] = pop(prefix);
        return join(symbol, operands<T>(many[0], many[1], many, arity));
    }

    std::vector<stack> stacks_;
    std::vector<const T *> many_;
};

} // namespace treegray::detail

#endif
