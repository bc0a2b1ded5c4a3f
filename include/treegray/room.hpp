// Where a loop keeps the items that it shows. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_ROOM_HPP
#define TREEGRAY_ROOM_HPP

#include <cstddef>
#include <type_traits>
#include <utility>

#include "call.hpp"

namespace treegray::detail {

/// The moves, words or tree that one loop shows. Its generator keeps it for the next loop.
template <class Item>
struct room {
    Item items[std::is_same_v<Item, tree> ? 1 : 1024];
    /// The listing that the items come from.
    treegray_listing listing;
    /// The generator and the iterators that hold it.
    std::size_t holders;
    /// Whether an iterator over moves has been incremented, and has yet to make that move. Storing
    /// a bool in each round halves a loop's speed on AMD's Zen 3.
    unsigned is_owed;
};

/// Shares a room. Unlike std::shared_ptr, it never passes its own address to a call. A loop needs
/// its generator alone, so the count need not be atomic.
template <class Item>
class held_room {
public:
    held_room() = default;
    TREEGRAY_INLINE explicit held_room(room<Item> *r) noexcept : room_(r) {
        if (r) r->holders++;
    }
    TREEGRAY_INLINE held_room(const held_room &other) noexcept : held_room(other.room_) {}
    TREEGRAY_INLINE held_room &operator=(held_room other) noexcept {
        std::swap(room_, other.room_);
        return *this;
    }
    TREEGRAY_INLINE ~held_room() {
        if (room_) release(room_);
    }

    explicit operator bool() const noexcept { return room_ != nullptr; }
    room<Item> &operator*() const noexcept { return *room_; }
    room<Item> *operator->() const noexcept { return room_; }

private:
    TREEGRAY_NOINLINE static void release(room<Item> *r) noexcept {
        if (--r->holders == 0) delete r;
    }

    room<Item> *room_ = nullptr;
};

} // namespace treegray::detail

#endif
