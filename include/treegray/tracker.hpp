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
        : t_(other.t_ ? *detail::output<treegray_tracker *>(
                            treegray_tracker_restore, other.parents().data(),
                            other.preorder().data(), std::size_t{other.vertices_})
                      : nullptr),
          vertices_(other.vertices_) {}
    tracker(tracker &&) noexcept = default;
    tracker &operator=(const tracker &other) { return *this = tracker(other); }
    tracker &operator=(tracker &&) noexcept = default;

    /// The C handle, which this object still owns.
    treegray_tracker *get() const noexcept { return t_.get(); }

    relink apply(const move &step) {
        return *detail::output<relink>(treegray_tracker_apply, get(), &step);
    }
    void apply_all(const move *steps, std::size_t count, relink *out) {
        if (count > 0) detail::ok(treegray_tracker_apply_all(get(), steps, count, out));
    }
    void sync(const generator &g) { detail::ok(treegray_tracker_sync(get(), g.get())); }
    std::vector<std::uint32_t> parents() const {
        return detail::array(vertices_, treegray_tracker_parents, get());
    }
    std::vector<std::uint32_t> preorder() const {
        return detail::array(vertices_, treegray_tracker_preorder, get());
    }

private:
    std::unique_ptr<treegray_tracker, detail::deleter> t_;
    std::uint32_t vertices_;
};

inline std::size_t generator::next_relinks(tracker &t, relink *out, std::size_t capacity) {
    return detail::output<std::size_t>(treegray_next_relinks, get(), t.get(), out, capacity)
        .value_or(0);
}

} // namespace treegray

#endif
