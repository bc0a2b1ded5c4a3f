// The rounds of a loop over a generator. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_LOOP_HPP
#define TREEGRAY_LOOP_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

#include "../treegray_inline.h"
#include "generator.hpp"

namespace treegray::detail {

/// The state of one loop, which shows a move, word or tree in each round. The generator never runs
/// ahead of the loop: a round within a block adds 1 to the generator's clock, which is a step. If
/// the clock has changed in any other way, the loop's body has used the generator.
template <class Item>
class loop {
public:
    loop() = default;
    TREEGRAY_INLINE explicit loop(generator &g) : g_(&g), room_(g.spare_room<Item>()) { take({}); }

    const Item &shown() const noexcept {
        if constexpr (of_trees) {
            return room_->items[0];
        } else {
            return *lent_.at;
        }
    }

    room<Item> &items_room() const noexcept { return *room_; }

    /// Shows the current tree. Like `advance`, it returns whether there is an item.
    TREEGRAY_INLINE bool start() { return take(borrow(*g_, *room_, false, false)); }

    TREEGRAY_INLINE bool advance() {
        if (!TREEGRAY_LIKELY(*g_->clock_ == time_ && lent_.at != lent_.last))
            return take(next_round(*g_, *room_, lent_.at, time_));
        *g_->clock_ = ++time_;
        if constexpr (of_trees) {
            const move step = treegray_widen(lent_.at, lent_.position_base, lent_.depth_base);
            treegray_apply(step, room_->items[0].data());
        }
        ++lent_.at;
        return true;
    }

private:
    static constexpr bool of_words = std::is_same_v<Item, std::uint64_t>;
    static constexpr bool of_trees = std::is_same_v<Item, tree>;
    using entry = std::conditional_t<of_trees, treegray_narrow_move, Item>;

    /// The rounds that are left in a block. It goes by value, so that it can stay in registers.
    struct loan {
        /// `at` is the item shown, or for trees the move that leaves it. `last` is the block's
        /// last.
        const entry *at = nullptr, *last = nullptr;
        std::uint32_t position_base = 0, depth_base = 0;
    };

    /// Starts on a loan. The clock is read here, inline, so that if the loop's body cannot change
    /// it the compiler need not read it in each round.
    TREEGRAY_INLINE bool take(loan lent) noexcept {
        lent_ = lent;
        time_ = *g_->clock_;
        return lent.at != nullptr;
    }

    /// Finds the next round at the end of a block, or after the body has used the generator. This
    /// is the rule for loops that docs/cpp.md states.
    TREEGRAY_NOINLINE static loan next_round(generator &g, room<Item> &r,
                                             [[maybe_unused]] const entry *at, std::uint64_t time) {
        if (*g.clock_ == time) return borrow(g, r, true, true);
        const auto jump = *output<std::int32_t>(treegray_jump_since, g.get(), time);
        if (jump == TREEGRAY_JUMP_SPENT) return {};
        // To show where a jump landed, a loop over moves takes the one that leaves that tree.
        bool step = jump == TREEGRAY_JUMP_NONE || !(of_words || of_trees);
        if (jump == TREEGRAY_JUMP_RETURNED && is_same(g.listing_, r.listing)) {
            if constexpr (of_words) step = at && g.current_word() == *at;
            if constexpr (of_trees) step = g.current_tree() == r.items[0];
        }
        return borrow(g, r, step, false);
    }

    static bool is_same(const treegray_listing &a, const treegray_listing &b) noexcept {
        return a.kind == b.kind && a.vertices == b.vertices && a.max_height == b.max_height &&
               a.max_degree == b.max_degree;
    }

    /// Shows the current tree, or steps to the next. `is_untouched` says that the loop's body has
    /// not used the generator since the last round.
    static loan borrow(generator &g, room<Item> &r, bool step, bool is_untouched) {
        if (of_words && g.vertices() > TREEGRAY_MAX_WORD_VERTICES)
            fail(error(TREEGRAY_ERROR_NO_WORD));
        r.listing = g.listing_;
        Item &first = r.items[0];
        if constexpr (of_trees) first.resize(g.vertices());
        block b;
        if (!ok(treegray_peek_block(g.get(), step, &b))) return {};
        if constexpr (of_trees) {
            if (is_untouched) treegray_apply(b.entry, first.data());
            if (!is_untouched) ok(treegray_current_tree(g.get(), first.data(), first.size()));
            return {b.moves, b.moves + (b.count - 1), b.position_base, b.depth_base};
        } else {
            // The library widens a block's items faster than the loop could. But a body that uses
            // the generator in every round would waste them, so after such a round only one is
            // taken.
            const std::size_t later =
                (std::min)(b.count, is_untouched ? std::size(r.items) : 1) - 1;
            if constexpr (of_words) {
                first = b.word_base + (std::uint64_t{*b.words} << b.word_shift);
                if (later > 0) g.rewind(g.next_words(r.items + 1, later));
            } else {
                first = b.entry;
                if (later > 0) g.rewind(g.next_moves(r.items + 1, later));
            }
            return {r.items, r.items + later};
        }
    }

    generator *g_ = nullptr;
    held_room<Item> room_;
    loan lent_;
    std::uint64_t time_ = 0;
};

} // namespace treegray::detail

#endif
