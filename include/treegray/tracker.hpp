// Stable vertex ids. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_TRACKER_HPP
#define TREEGRAY_TRACKER_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "generator.hpp"

namespace treegray {

/// Gives each vertex a stable id: its preorder position in the tree where the tracker began.
class tracker {
public:
    explicit tracker(const generator &g)
        : t_(*detail::output<treegray_tracker *>(treegray_tracker_new, g.get())),
          vertices_(g.vertices()) {}

    tracker(const tracker &other)
        : tracker(other.t_ ? restore(other.parents(), other.preorder())
                           : tracker(nullptr, other.vertices_)) {}
    tracker(tracker &&) noexcept = default;
    tracker &operator=(const tracker &other) { return *this = tracker(other); }
    tracker &operator=(tracker &&) noexcept = default;

    /// The tracker whose parents() and preorder() are these.
    static tracker restore(const std::vector<std::uint32_t> &parents,
                           const std::vector<std::uint32_t> &preorder) {
        if (parents.size() != preorder.size()) detail::fail(error(TREEGRAY_ERROR_TREE_SIZE));
        return tracker(
            *detail::output<treegray_tracker *>(treegray_tracker_restore, detail::data(parents),
                                                detail::data(preorder), preorder.size()),
            static_cast<std::uint32_t>(preorder.size()));
    }

    /// The C handle, which this object still owns.
    treegray_tracker *get() const noexcept { return t_.get(); }

    relink apply(const move &step) {
        return *detail::output<relink>(treegray_tracker_apply, get(), &step);
    }
    void apply_all(const move *steps, std::size_t count, relink *out) {
        if (count > 0) detail::ok(treegray_tracker_apply_all(get(), steps, count, out));
    }
    /// Writes the n - 1 attaches that grow the tree from its root, and returns their number.
    std::size_t build(relink *out, std::size_t capacity) const {
        return edits(out, capacity, treegray_tracker_build);
    }
    /// After a jump of `g`, writes the edits that make your nodes follow, and returns their number.
    /// `capacity` must be at least 2(n - 1).
    std::size_t catch_up(const generator &g, relink *out, std::size_t capacity) {
        return edits(out, capacity, treegray_tracker_catch_up, g.get());
    }
    /// As catch_up, but it writes no edits. Any nodes of your own must then be rebuilt.
    void sync(const generator &g) { detail::ok(treegray_tracker_sync(get(), g.get())); }
    std::vector<std::uint32_t> parents() const {
        return detail::array(vertices_, treegray_tracker_parents, get());
    }
    std::vector<std::uint32_t> preorder() const {
        return detail::array(vertices_, treegray_tracker_preorder, get());
    }

private:
    tracker(treegray_tracker *t, std::uint32_t vertices) noexcept : t_(t), vertices_(vertices) {}

    /// Calls a C function whose last arguments are a buffer of relinks, its capacity and a count.
    template <class F, class... Args>
    std::size_t edits(relink *out, std::size_t capacity, F call, Args... args) const {
        relink none; // for n = 1, `out` may be the null data() of an empty vector
        return *detail::output<std::size_t>(call, get(), args..., capacity ? out : &none, capacity);
    }

    std::unique_ptr<treegray_tracker, detail::deleter> t_;
    std::uint32_t vertices_;
};

inline std::size_t generator::next_relinks(tracker &t, relink *out, std::size_t capacity) {
    return detail::output<std::size_t>(treegray_next_relinks, get(), t.get(), out, capacity)
        .value_or(0);
}

} // namespace treegray

#endif
