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
        TREEGRAY_INLINE iterator(iterator &&other) noexcept
            : loop_(other.loop_), done_(other.done_), owed_(std::exchange(other.owed_, false)) {}
        iterator(const iterator &other) : loop_(other.seen().loop_), done_(other.done_) {}
        TREEGRAY_INLINE ~iterator() {
            if (of_moves && owed_) set_owed(false);
        }
        iterator &operator=(iterator other) noexcept {
            std::swap(loop_, other.loop_);
            std::swap(done_, other.done_);
            std::swap(owed_, other.owed_);
            return *this;
        }

        TREEGRAY_INLINE reference operator*() const { return seen().loop_.shown(); }
        pointer operator->() const { return &**this; }
        TREEGRAY_INLINE bool operator==(const iterator &other) const {
            return seen().done_ == other.seen().done_;
        }
        TREEGRAY_INLINE bool operator!=(const iterator &other) const { return !(*this == other); }

        TREEGRAY_INLINE iterator &operator++() {
            if constexpr (of_moves) {
                seen().set_owed(true);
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

        TREEGRAY_INLINE explicit iterator(generator &g) : loop_(g) {
            if constexpr (of_moves) set_owed(true);
            if constexpr (!of_moves) done_ = !loop_.start();
        }

        /// A move is made only when someone looks at it, since views::take increments once more
        /// than it reads. Until then it is owed, and the room tells the range so.
        TREEGRAY_INLINE void set_owed(bool owed) const noexcept {
            owed_ = owed;
            loop_.items_room().is_owed = owed;
        }

        /// Makes the move that is owed, if one is.
        TREEGRAY_INLINE const iterator &seen() const {
            if (of_moves && owed_) {
                set_owed(false);
                done_ = !loop_.advance();
            }
            return *this;
        }

        mutable detail::loop<Item> loop_;
        mutable bool done_ = true, owed_ = false;
    };

    explicit range(Generator g) : g_(std::forward<Generator>(g)) {}

    /// Starts from wherever the generator stands.
    TREEGRAY_INLINE iterator begin() {
        latest_ = {}; // so that the new loop may reuse the last one's room
        iterator first(g_);
        if constexpr (iterator::of_moves)
            latest_ = detail::held_room<Item>(&first.loop_.items_room());
        return first;
    }
    iterator end() { return {}; }

    /// The tree that the loop has reached. For moves, that is the tree after the move of this
    /// range's latest loop, whether or not that loop has read it yet.
    tree current_tree() const {
        const generator &g = g_;
        if (!latest_ || !latest_->is_owed) return g.current_tree();
        generator ahead(g);
        ahead.set_cache_limit(0);
        ahead.next_move();
        return ahead.current_tree();
    }

private:
    // A reference member could not be assigned, as a view must be.
    std::conditional_t<std::is_reference_v<Generator>, std::reference_wrapper<generator>, generator>
        g_;
    /// For moves, the room of the latest loop.
    detail::held_room<Item> latest_;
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
