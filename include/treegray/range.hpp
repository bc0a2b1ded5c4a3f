// Ranges of moves, words and trees. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_RANGE_HPP
#define TREEGRAY_RANGE_HPP

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>

#if __has_include(<version>)
#include <version>
#endif
#ifdef __cpp_lib_ranges
#include <ranges>
#endif

#include "loop.hpp"

namespace treegray {

/// A single-pass range of moves, words or trees.
template <class Item, class Generator>
class range {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Item;
        using difference_type = std::ptrdiff_t;
        using pointer = const Item *;
        using reference = const Item &;

        iterator() = default;
        iterator(iterator &&) noexcept = default;
        iterator &operator=(iterator &&) noexcept = default;
        iterator(const iterator &other) : loop_(other.seen().loop_), done_(other.done_) {}
        iterator &operator=(const iterator &other) { return *this = iterator(other); }

        reference operator*() const { return seen().loop_.shown(); }
        pointer operator->() const { return &**this; }
        bool operator==(const iterator &other) const { return seen().done_ == other.seen().done_; }
        bool operator!=(const iterator &other) const { return !(*this == other); }

        iterator &operator++() {
            if constexpr (of_moves) {
                seen().unseen_ = true;
            } else {
                done_ = !loop_.advance();
            }
            return *this;
        }

        /// Keeps the old item, so that *it++ works.
        std::optional<Item> operator++(int) {
            std::optional<Item> old = **this;
            ++*this;
            return old;
        }

    private:
        friend range;
        static constexpr bool of_moves = std::is_same_v<Item, move>;

        explicit iterator(generator &g) : loop_(g), unseen_(of_moves) {
            if constexpr (!of_moves) done_ = !loop_.start();
        }

        /// A move is made only when someone looks at it, since views::take increments once more
        /// than it reads.
        const iterator &seen() const {
            if (of_moves && unseen_) done_ = !loop_.advance();
            unseen_ = false;
            return *this;
        }

        mutable detail::loop<Item> loop_;
        mutable bool done_ = true, unseen_ = false;
    };

    explicit range(Generator g) : g_(std::forward<Generator>(g)) {}

    /// Starts from wherever the generator stands.
    iterator begin() { return iterator(g_); }
    iterator end() { return {}; }

    /// The tree that the loop has reached.
    tree current_tree() const { return static_cast<const generator &>(g_).current_tree(); }

private:
    // A reference member could not be assigned, as a view must be.
    std::conditional_t<std::is_reference_v<Generator>, std::reference_wrapper<generator>, generator>
        g_;
};

inline range<move, generator &> generator::moves() & { return range<move, generator &>(*this); }
inline range<move, generator> generator::moves() && {
    return range<move, generator>(std::move(*this));
}
inline range<std::uint64_t, generator &> generator::words() & {
    return range<std::uint64_t, generator &>(*this);
}
inline range<std::uint64_t, generator> generator::words() && {
    return range<std::uint64_t, generator>(std::move(*this));
}
inline range<tree, generator &> generator::trees() & { return range<tree, generator &>(*this); }
inline range<tree, generator> generator::trees() && {
    return range<tree, generator>(std::move(*this));
}

/// The whole listing. There is one move fewer than there are words or trees.
inline auto moves(std::uint32_t vertices) { return generator(vertices).moves(); }
inline auto words(std::uint32_t vertices) { return generator(vertices).words(); }
inline auto trees(std::uint32_t vertices) { return generator(vertices).trees(); }

} // namespace treegray

#ifdef __cpp_lib_ranges
template <class Item>
inline constexpr bool std::ranges::enable_view<treegray::range<Item, treegray::generator &>> = true;
template <class Item>
inline constexpr bool
    std::ranges::enable_borrowed_range<treegray::range<Item, treegray::generator &>> = true;
#endif

#endif
