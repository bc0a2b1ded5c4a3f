// The generator. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_GENERATOR_HPP
#define TREEGRAY_GENERATOR_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "call.hpp"
#include "encoding.hpp"
#include "room.hpp"

namespace treegray {

inline std::uint64_t count(std::uint32_t vertices) {
    return *detail::output<std::uint64_t>(treegray_count, vertices);
}

inline std::string count_decimal(std::uint32_t vertices) {
    return detail::text(detail::decimal_capacity(vertices), treegray_count_decimal, vertices);
}

template <class Item, class Generator>
class range;
class tracker;

namespace detail {

template <class Item>
class loop;

template <class Item>
using rooms = std::vector<held_room<Item>>;

} // namespace detail

/// Stands on one tree of the listing. Several threads may make const calls on it at once; any
/// other call, and any loop, needs it alone.
class generator {
public:
    explicit generator(std::uint32_t vertices)
        : generator(adopt{}, *detail::output<treegray_generator *>(treegray_new, vertices)) {}
    generator(const generator &other)
        : generator(adopt{}, *detail::output<treegray_generator *>(treegray_clone, other.get())) {}
    generator(generator &&other) noexcept : generator(adopt{}, other.release()) {}

    /// In the split order.
    static generator bounded(std::uint32_t vertices, std::uint32_t max_height,
                             std::uint32_t max_degree = unbounded) {
        return {adopt{}, *detail::output<treegray_generator *>(treegray_new_bounded, vertices,
                                                               max_height, max_degree)};
    }
    static generator binary(std::uint32_t operands, std::uint32_t max_height = unbounded) {
        return {adopt{},
                *detail::output<treegray_generator *>(treegray_new_binary, operands, max_height)};
    }

    /// To a loop over this generator, an assignment is a jump.
    generator &operator=(const generator &other) { return *this = generator(other); }
    generator &operator=(generator &&other) noexcept {
        const std::uint64_t time = now();
        hold(other.release());
        treegray_succeed(get(), released_at_ = time);
        return *this;
    }

    /// The C handle, which this object still owns.
    treegray_generator *get() const noexcept { return g_.get(); }

    /// Whether the generator has trees to list: false only if it is bound to an empty range or
    /// shard.
    bool has_trees() const { return detail::ok(treegray_has_trees(get())); }
    bool empty() const { return !has_trees(); }
    treegray_listing current_listing() const { return listing_; }
    std::uint32_t vertices() const { return listing_.vertices; }
    tree current_tree() const { return detail::array(vertices(), treegray_current_tree, get()); }
    std::uint64_t current_word() const {
        return *detail::output<std::uint64_t>(treegray_current_word, get());
    }
    std::uint64_t rank() const { return *detail::output<std::uint64_t>(treegray_rank, get()); }
    std::string rank_decimal() const {
        return detail::text(detail::decimal_capacity(vertices()), treegray_rank_decimal, get());
    }

    /// The number of trees in the whole listing.
    std::uint64_t count() const {
        return *detail::output<std::uint64_t>(treegray_generator_count, get());
    }
    std::string count_decimal() const {
        return detail::text(detail::decimal_capacity(vertices()), treegray_generator_count_decimal,
                            get());
    }
    /// The next of a stream of random trees, whose `state` starts as the seed.
    tree sample(std::uint64_t &state) const {
        tree out(vertices());
        detail::ok(treegray_sample(get(), &state, out.data(), out.size()));
        return out;
    }
    /// The arguments of set_range_decimal, if it is bound to a range or shard.
    std::optional<std::pair<std::string, std::string>> range_decimal() const {
        std::string start(detail::decimal_capacity(vertices()), '\0'), end = start;
        if (!detail::ok(treegray_range_decimal(get(), start.data(), end.data(), end.size())))
            return std::nullopt;
        return {{start.c_str(), end.c_str()}};
    }

    /// No value means that there was nowhere to go.
    std::optional<move> next_move() { return detail::output<move>(treegray_next_move, get()); }
    std::optional<move> prev_move() { return detail::output<move>(treegray_prev_move, get()); }
    std::optional<block> next_block() { return detail::output<block>(treegray_next_block, get()); }
    std::optional<std::uint32_t> prune(std::uint32_t length) {
        return detail::output<std::uint32_t>(treegray_prune, get(), length);
    }
    bool rewind(std::size_t steps) { return detail::ok(treegray_rewind(get(), steps)); }

    /// Each returns the number of trees passed, which is 0 at the end.
    std::size_t next_moves(move *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_next_moves, get(), out, capacity).value_or(0);
    }
    /// As next_moves and then the tracker's apply_all, but faster.
    std::size_t next_relinks(tracker &t, relink *out, std::size_t capacity);
    std::size_t next_words(std::uint64_t *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_next_words, get(), out, capacity).value_or(0);
    }
    std::size_t next_trees(std::uint32_t *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_next_trees, get(), out, capacity).value_or(0);
    }
    std::size_t prev_moves(move *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_prev_moves, get(), out, capacity).value_or(0);
    }
    std::size_t prev_words(std::uint64_t *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_prev_words, get(), out, capacity).value_or(0);
    }
    std::size_t prev_trees(std::uint32_t *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_prev_trees, get(), out, capacity).value_or(0);
    }
    std::size_t next_columns(encoding e, bool with_current, std::uint8_t *out, std::size_t capacity,
                             std::size_t stride) {
        return detail::output<std::size_t>(treegray_next_columns, get(),
                                           static_cast<treegray_encoding>(e), with_current, out,
                                           capacity, stride)
            .value_or(0);
    }
    std::size_t prev_columns(encoding e, bool with_current, std::uint8_t *out, std::size_t capacity,
                             std::size_t stride) {
        return detail::output<std::size_t>(treegray_prev_columns, get(),
                                           static_cast<treegray_encoding>(e), with_current, out,
                                           capacity, stride)
            .value_or(0);
    }

    void seek(std::uint64_t rank) { detail::ok(treegray_seek(get(), rank)); }
    void seek_decimal(const std::string &rank) {
        detail::ok(treegray_seek_decimal(get(), detail::digits(rank)));
    }
    void seek_tree(const tree &t) {
        const auto status = treegray_seek_tree(get(), detail::data(t), t.size());
        if (status == TREEGRAY_ERROR_HEIGHT || status == TREEGRAY_ERROR_DEGREE)
            detail::explain(status, treegray_bounds_message, get(), t.data(), t.size());
        detail::ok(status);
    }
    void seek_random(std::uint64_t seed) { detail::ok(treegray_seek_random(get(), seed)); }

    /// Each returns whether the range has any tree.
    bool seek_first() { return detail::ok(treegray_seek_first(get())); }
    bool seek_last() { return detail::ok(treegray_seek_last(get())); }
    bool set_range(std::uint64_t start, std::uint64_t end) {
        return detail::ok(treegray_set_range(get(), start, end));
    }
    bool set_range_decimal(const std::string &start, const std::string &end) {
        return detail::ok(
            treegray_set_range_decimal(get(), detail::digits(start), detail::digits(end)));
    }
    bool set_shard(std::uint64_t index, std::uint64_t shards) {
        return detail::ok(treegray_set_shard(get(), index, shards));
    }

    void clear_range() { detail::ok(treegray_clear_range(get())); }
    void set_cache_limit(std::size_t bytes) { detail::ok(treegray_set_cache_limit(get(), bytes)); }

    /// The remaining moves; or the current tree and the remaining ones. A range borrows a named
    /// generator and takes over a temporary one. docs/cpp.md says what a loop's body may do.
    range<move, generator &> moves() &;
    range<move, generator> moves() &&;
    range<std::uint64_t, generator &> words() &;
    range<std::uint64_t, generator> words() &&;
    range<tree, generator &> trees() &;
    range<tree, generator> trees() &&;

private:
    template <class>
    friend class detail::loop;
    template <class, class>
    friend class range;

    struct adopt {};
    generator(adopt, treegray_generator *g) noexcept { hold(g); }

    void hold(treegray_generator *g) noexcept {
        static std::uint64_t never = 0; // the clock of a generator that was moved from
        g_.reset(g);
        clock_ = &never;
        treegray_clock(g, &clock_);
        treegray_current_listing(g, &listing_);
    }

    treegray_generator *release() noexcept {
        released_at_ = now();
        treegray_generator *g = g_.release();
        hold(nullptr);
        return g;
    }

    /// The clock's time. It is carried from each C handle to the next that this object is given, so
    /// that a running loop sees an assignment or a swap as a jump.
    std::uint64_t now() const noexcept { return g_ ? *clock_ : released_at_; }

    /// A room that no iterator holds. The generator keeps its rooms, so that an item outlives any
    /// temporary iterator.
    template <class Item>
    detail::room<Item> *spare_room() {
        auto &rooms = std::get<detail::rooms<Item>>(rooms_);
        for (const auto &room : rooms)
            if (room->holders == 1) return &*room;
        rooms.push_back(detail::held_room<Item>(new detail::room<Item>()));
        return &*rooms.back();
    }

    std::unique_ptr<treegray_generator, detail::deleter> g_;
    treegray_listing listing_{};
    std::uint64_t *clock_ = nullptr, released_at_ = 0;
    std::tuple<detail::rooms<move>, detail::rooms<std::uint64_t>, detail::rooms<tree>> rooms_;
};

} // namespace treegray

#endif
