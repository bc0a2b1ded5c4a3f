// C++17 interface to treegray. treegray.h gives each call's cost and errors.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_HPP
#define TREEGRAY_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "treegray.h"

namespace treegray {

using move = treegray_move;
using relink = treegray_relink;
/// Depths in preorder.
using tree = std::vector<std::uint32_t>;

inline constexpr std::uint32_t no_vertex = TREEGRAY_NO_VERTEX;

enum class format : treegray_format {
    detect = TREEGRAY_FORMAT_DETECT,
    depths = TREEGRAY_FORMAT_DEPTHS,
    parens = TREEGRAY_FORMAT_PARENS,
    bits = TREEGRAY_FORMAT_BITS,
    brackets = TREEGRAY_FORMAT_BRACKETS,
    parents = TREEGRAY_FORMAT_PARENTS,
    newick = TREEGRAY_FORMAT_NEWICK,
};

/// Thrown for every negative status. The call that threw changed nothing.
class error : public std::runtime_error {
public:
    explicit error(treegray_status status) : error(status, treegray_status_message(status)) {}
    error(treegray_status status, const char *message) : runtime_error(message), status_(status) {}
    treegray_status status() const noexcept { return status_; }

private:
    treegray_status status_;
};

namespace detail {

/// True for OK and false for END.
inline bool check(treegray_status status) {
    if (status < 0) throw error(status);
    return status == TREEGRAY_OK;
}

/// Calls a C function whose last argument is its output. END gives no value.
template <class T, class F, class... Args>
std::optional<T> output(F call, Args... args) {
    T out{};
    return check(call(args..., &out)) ? std::optional<T>(out) : std::nullopt;
}

/// Calls a C function whose last two arguments are a text buffer and its capacity.
template <class F, class... Args>
std::string text(std::size_t capacity, F call, Args... args) {
    std::string out(capacity, '\0');
    check(call(args..., out.data(), capacity));
    out.resize(out.find('\0'));
    return out;
}

/// Calls a C function whose last two arguments are an array and its capacity.
template <class F, class Handle>
std::vector<std::uint32_t> array(std::size_t size, F call, Handle handle) {
    std::vector<std::uint32_t> out(size);
    check(call(handle, out.data(), size));
    return out;
}

inline std::size_t decimal_capacity(std::uint32_t vertices) {
    return *output<std::size_t>(treegray_decimal_capacity, vertices);
}

/// The C call would stop at an embedded NUL, and so read another number.
inline const char *digits(const std::string &rank) {
    if (rank.find('\0') != std::string::npos) throw error(TREEGRAY_ERROR_RANK_SYNTAX);
    return rank.c_str();
}

/// An empty container may have a null data(), which is a fault of size and not of pointers.
inline const std::uint32_t *depths(const tree &t) {
    static constexpr std::uint32_t none = 0;
    return t.empty() ? &none : t.data();
}

struct deleter {
    void operator()(treegray_generator *g) const noexcept { treegray_free(g); }
    void operator()(treegray_tracker *t) const noexcept { treegray_tracker_free(t); }
};

/// The items that a range has fetched. `at` is the one on show, and the C handle stands on the
/// last.
template <class Item>
struct batch {
    std::vector<Item> items;
    const Item *at = nullptr, *end = nullptr;

    void put_back_unshown(treegray_generator *g) noexcept {
        for (move back; end - at > 1; --end) treegray_prev_move(g, &back);
    }
};

} // namespace detail

inline std::uint64_t count(std::uint32_t vertices) {
    return *detail::output<std::uint64_t>(treegray_count, vertices);
}

inline std::string count_decimal(std::uint32_t vertices) {
    return detail::text(detail::decimal_capacity(vertices), treegray_count_decimal, vertices);
}

inline std::string format_tree(const tree &t, format f = format::depths) {
    const auto code = static_cast<treegray_format>(f);
    const auto vertices = static_cast<std::uint32_t>(t.size());
    return detail::text(*detail::output<std::size_t>(treegray_format_capacity, vertices, code),
                        treegray_format_tree, t.data(), t.size(), code);
}

/// On failure, what() gives the column and the cause.
inline tree parse_tree(std::string_view text, format f = format::detect) {
    const auto code = static_cast<treegray_format>(f);
    const char *start = text.empty() ? "" : text.data();
    tree out(text.size() < TREEGRAY_MAX_VERTICES ? text.size() + 1 : TREEGRAY_MAX_VERTICES);
    std::size_t vertices = 0;
    const auto status =
        treegray_parse_tree(start, text.size(), code, out.data(), out.size(), &vertices);
    if (status < 0) {
        const auto why = detail::text(TREEGRAY_MESSAGE_CAPACITY, treegray_parse_message, start,
                                      text.size(), code);
        throw why.empty() ? error(status) : error(status, why.c_str());
    }
    out.resize(vertices);
    return out;
}

template <class Item, class Generator>
class range;

/// Stands on one tree of the listing. Use it from one thread at a time, even through const.
///
/// A range reads ahead in batches. Every other call first steps back over what the range has not
/// yet shown, so inside a loop, and after it, the generator stands where the loop does.
class generator {
public:
    explicit generator(std::uint32_t vertices)
        : g_(*detail::output<treegray_generator *>(treegray_new, vertices)) {}
    generator(const generator &other)
        : g_(*detail::output<treegray_generator *>(treegray_clone, other.get())),
          empty_(other.empty_) {}
    generator(generator &&) noexcept = default;
    generator &operator=(const generator &other) { return *this = generator(other); }
    generator &operator=(generator &&) noexcept = default;

    /// The C handle, which this object still owns. Ask again after a range has advanced.
    treegray_generator *get() const noexcept {
        ahead<move>().put_back_unshown(g_.get());
        ahead<std::uint64_t>().put_back_unshown(g_.get());
        batch_size_ = 1;
        return g_.get();
    }

    std::uint32_t vertices() const {
        return *detail::output<std::uint32_t>(treegray_vertices, g_.get());
    }
    tree current_tree() const { return detail::array(vertices(), treegray_current_tree, get()); }
    std::uint64_t current_word() const {
        return *detail::output<std::uint64_t>(treegray_current_word, get());
    }
    std::uint64_t rank() const { return *detail::output<std::uint64_t>(treegray_rank, get()); }
    std::string rank_decimal() const {
        return detail::text(detail::decimal_capacity(vertices()), treegray_rank_decimal, get());
    }

    /// No value means that there was nowhere to go.
    std::optional<move> next_move() { return detail::output<move>(treegray_next_move, get()); }
    std::optional<move> prev_move() { return detail::output<move>(treegray_prev_move, get()); }
    std::optional<std::uint32_t> prune(std::uint32_t length) {
        return detail::output<std::uint32_t>(treegray_prune, get(), length);
    }

    /// Each returns the number written, which is 0 at the end.
    std::size_t next_moves(move *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_next_moves, get(), out, capacity).value_or(0);
    }
    std::size_t next_words(std::uint64_t *out, std::size_t capacity) {
        return detail::output<std::size_t>(treegray_next_words, get(), out, capacity).value_or(0);
    }

    void seek(std::uint64_t rank) { detail::check(treegray_seek(get(), rank)); }
    void seek_decimal(const std::string &rank) {
        detail::check(treegray_seek_decimal(get(), detail::digits(rank)));
    }
    void seek_tree(const tree &t) {
        detail::check(treegray_seek_tree(get(), detail::depths(t), t.size()));
    }
    void seek_random(std::uint64_t seed) { detail::check(treegray_seek_random(get(), seed)); }

    /// Each returns whether the range has any tree.
    bool seek_first() { return detail::check(treegray_seek_first(get())); }
    bool seek_last() { return detail::check(treegray_seek_last(get())); }
    bool set_range(std::uint64_t start, std::uint64_t end) {
        return bound(treegray_set_range(get(), start, end));
    }
    bool set_range_decimal(const std::string &start, const std::string &end) {
        return bound(treegray_set_range_decimal(get(), detail::digits(start), detail::digits(end)));
    }
    bool set_shard(std::uint64_t index, std::uint64_t shards) {
        return bound(treegray_set_shard(get(), index, shards));
    }

    void clear_range() { bound(treegray_clear_range(get())); }
    void set_cache_limit(std::size_t bytes) {
        detail::check(treegray_set_cache_limit(get(), bytes));
    }

    /// The remaining moves; or the current tree and the remaining ones. A range borrows a named
    /// generator and takes over a temporary one.
    range<move, generator &> moves() &;
    range<move, generator> moves() &&;
    range<std::uint64_t, generator &> words() &;
    range<std::uint64_t, generator> words() &&;
    range<tree, generator &> trees() &;
    range<tree, generator> trees() &&;

private:
    template <class, class>
    friend class range;

    bool bound(treegray_status status) {
        empty_ = !detail::check(status);
        return !empty_;
    }

    template <class Item>
    detail::batch<Item> &ahead() const noexcept {
        return std::get<detail::batch<Item>>(ahead_);
    }

    /// Makes the current tree the only item of a batch.
    template <class Item>
    void show_current() {
        auto &b = ahead<Item>();
        b.items.resize(std::is_same_v<Item, tree> ? 1 : max_batch);
        if constexpr (std::is_same_v<Item, tree>) b.items[0] = current_tree();
        if constexpr (std::is_same_v<Item, std::uint64_t>) b.items[0] = current_word();
        b.at = b.items.data();
        b.end = b.at + 1;
    }

    /// Returns false at the end. Batches double while no other call comes between them, so
    /// stepping back never costs more than the items that were shown.
    template <class Item>
    bool fetch() {
        const std::size_t size = batch_size_;
        auto &b = ahead<Item>();
        Item *items = b.items.data();
        std::size_t written = 0;
        if constexpr (std::is_same_v<Item, move>) {
            written = next_moves(items, size);
        } else if constexpr (std::is_same_v<Item, std::uint64_t>) {
            written = next_words(items, size);
        } else {
            detail::check(treegray_next_trees(get(), items->data(), items->size(), &written));
        }
        batch_size_ = (std::min)(2 * size, max_batch);
        b.at = items;
        b.end = items + (written > 0 ? written : 1);
        return written > 0;
    }

    static constexpr std::size_t max_batch = 1024;

    std::unique_ptr<treegray_generator, detail::deleter> g_;
    bool empty_ = false;
    mutable std::size_t batch_size_ = 1;
    mutable std::tuple<detail::batch<move>, detail::batch<std::uint64_t>, detail::batch<tree>>
        ahead_;
};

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
        reference operator*() const { return *g_->template ahead<Item>().at; }
        pointer operator->() const { return &**this; }
        bool operator==(const iterator &other) const { return done_ == other.done_; }
        bool operator!=(const iterator &other) const { return done_ != other.done_; }

        iterator &operator++() {
            auto &b = g_->template ahead<Item>();
            done_ = ++b.at == b.end && !g_->template fetch<Item>();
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
        explicit iterator(generator &g) : g_(&g), done_(g.empty_) {}

        generator *g_ = nullptr;
        bool done_ = true;
    };

    explicit range(Generator g) : g_(std::forward<Generator>(g)) {}

    /// Starts from wherever the generator stands.
    iterator begin() {
        g_.get();
        g_.template show_current<Item>();
        return std::is_same_v<Item, move> ? ++iterator(g_) : iterator(g_);
    }
    iterator end() { return {}; }

    /// The tree that the loop has reached.
    tree current_tree() const { return g_.current_tree(); }

private:
    Generator g_;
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

/// Gives each vertex a stable id: its preorder position in the tree where the tracker began.
class tracker {
public:
    explicit tracker(const generator &g)
        : t_(*detail::output<treegray_tracker *>(treegray_tracker_new, g.get())),
          vertices_(g.vertices()) {}

    relink apply(const move &step) {
        return *detail::output<relink>(treegray_tracker_apply, t_.get(), &step);
    }
    void sync(const generator &g) { detail::check(treegray_tracker_sync(t_.get(), g.get())); }
    std::vector<std::uint32_t> parents() const {
        return detail::array(vertices_, treegray_tracker_parents, t_.get());
    }
    std::vector<std::uint32_t> preorder() const {
        return detail::array(vertices_, treegray_tracker_preorder, t_.get());
    }

private:
    std::unique_ptr<treegray_tracker, detail::deleter> t_;
    std::uint32_t vertices_;
};

} // namespace treegray

#endif
