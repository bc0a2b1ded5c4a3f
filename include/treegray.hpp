// C++17 interface to treegray. treegray.h gives each call's cost and errors.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_HPP
#define TREEGRAY_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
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

#if __has_include(<version>)
#include <version>
#endif
#ifdef __cpp_lib_ranges
#include <ranges>
#endif

#include "treegray.h"
#include "treegray_inline.h"

namespace treegray {

using move = treegray_move;
using block = treegray_block;
using relink = treegray_relink;
/// Depths in preorder.
using tree = std::vector<std::uint32_t>;

inline constexpr std::uint32_t no_vertex = TREEGRAY_NO_VERTEX;
inline constexpr std::uint32_t unbounded = TREEGRAY_UNBOUNDED;

enum class format : treegray_format {
    detect = TREEGRAY_FORMAT_DETECT,
    depths = TREEGRAY_FORMAT_DEPTHS,
    parens = TREEGRAY_FORMAT_PARENS,
    bits = TREEGRAY_FORMAT_BITS,
    brackets = TREEGRAY_FORMAT_BRACKETS,
    parents = TREEGRAY_FORMAT_PARENTS,
    newick = TREEGRAY_FORMAT_NEWICK,
    degrees = TREEGRAY_FORMAT_DEGREES,
    binary = TREEGRAY_FORMAT_BINARY,
    newick_numbered = TREEGRAY_FORMAT_NEWICK_NUMBERED,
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

/// The cursor's counterpart for words.
struct word_cursor {
    const std::uint32_t *at = nullptr, *end = nullptr;
    std::uint64_t base = 0;
    std::uint32_t shift = 0;

    std::uint64_t word(std::uint32_t item) const noexcept {
        return base + (std::uint64_t{item} << shift);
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
/// A range reads a lent block. Every other call first gives back what the range has not yet shown,
/// so inside a loop, and after it, the generator stands where the loop does.
class generator {
public:
    explicit generator(std::uint32_t vertices)
        : g_(*detail::output<treegray_generator *>(treegray_new, vertices)) {}
    generator(const generator &other)
        : g_(*detail::output<treegray_generator *>(treegray_clone, other.get())) {}
    generator(generator &&other) noexcept : g_(other.release()) {}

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
        get();
        g_.reset(other.release());
        std::int32_t stale;
        treegray_take_jump(g_.get(), &stale);
        note_jump(treegray_has_trees(g_.get()) == TREEGRAY_END ? TREEGRAY_JUMP_SPENT
                                                               : TREEGRAY_JUMP_LANDED);
        return *this;
    }

    /// The C handle, which this object still owns. Ask again after a range has advanced.
    treegray_generator *get() const noexcept {
        may_have_jumped_ = true;
        return settled();
    }

    /// Whether it is bound to a range or shard that has no tree.
    bool empty() const { return !detail::check(treegray_has_trees(get())); }
    std::uint32_t vertices() const {
        return *detail::output<std::uint32_t>(treegray_vertices, get());
    }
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
    /// The arguments of set_range_decimal, if it is bound to a range or shard.
    std::optional<std::pair<std::string, std::string>> range_decimal() const {
        std::string start(detail::decimal_capacity(vertices()), '\0'), end = start;
        if (!detail::check(treegray_range_decimal(get(), start.data(), end.data(), end.size())))
            return std::nullopt;
        return {{start.c_str(), end.c_str()}};
    }

    /// No value means that there was nowhere to go.
    std::optional<move> next_move() { return step<move>(treegray_next_move); }
    std::optional<move> prev_move() { return step<move>(treegray_prev_move); }
    std::optional<block> next_block() { return step<block>(treegray_next_block); }
    std::optional<std::uint32_t> prune(std::uint32_t length) {
        return detail::output<std::uint32_t>(treegray_prune, get(), length);
    }
    bool rewind(std::size_t steps) {
        return stepped(detail::check(treegray_rewind(get(), steps)) && steps > 0) || steps == 0;
    }

    /// Each returns the number of trees passed, which is 0 at the end.
    std::size_t next_moves(move *out, std::size_t capacity) {
        return step<std::size_t>(treegray_next_moves, out, capacity).value_or(0);
    }
    std::size_t next_words(std::uint64_t *out, std::size_t capacity) {
        return step<std::size_t>(treegray_next_words, out, capacity).value_or(0);
    }
    std::size_t next_trees(std::uint32_t *out, std::size_t capacity) {
        return step<std::size_t>(treegray_next_trees, out, capacity).value_or(0);
    }
    std::size_t prev_moves(move *out, std::size_t capacity) {
        return step<std::size_t>(treegray_prev_moves, out, capacity).value_or(0);
    }
    std::size_t prev_words(std::uint64_t *out, std::size_t capacity) {
        return step<std::size_t>(treegray_prev_words, out, capacity).value_or(0);
    }
    std::size_t prev_trees(std::uint32_t *out, std::size_t capacity) {
        return step<std::size_t>(treegray_prev_trees, out, capacity).value_or(0);
    }

    void seek(std::uint64_t rank) { detail::check(treegray_seek(get(), rank)); }
    void seek_decimal(const std::string &rank) {
        detail::check(treegray_seek_decimal(get(), detail::digits(rank)));
    }
    void seek_tree(const tree &t) {
        const auto status = treegray_seek_tree(get(), detail::depths(t), t.size());
        if (status == TREEGRAY_ERROR_HEIGHT || status == TREEGRAY_ERROR_DEGREE) {
            throw error(status, detail::text(TREEGRAY_MESSAGE_CAPACITY, treegray_bounds_message,
                                             get(), t.data(), t.size())
                                    .c_str());
        }
        detail::check(status);
    }
    void seek_random(std::uint64_t seed) { detail::check(treegray_seek_random(get(), seed)); }

    /// Each returns whether the range has any tree.
    bool seek_first() { return detail::check(treegray_seek_first(get())); }
    bool seek_last() { return detail::check(treegray_seek_last(get())); }
    bool set_range(std::uint64_t start, std::uint64_t end) {
        return detail::check(treegray_set_range(get(), start, end));
    }
    bool set_range_decimal(const std::string &start, const std::string &end) {
        return detail::check(
            treegray_set_range_decimal(get(), detail::digits(start), detail::digits(end)));
    }
    bool set_shard(std::uint64_t index, std::uint64_t shards) {
        return detail::check(treegray_set_shard(get(), index, shards));
    }

    void clear_range() { detail::check(treegray_clear_range(get())); }
    void set_cache_limit(std::size_t bytes) {
        detail::check(treegray_set_cache_limit(get(), bytes));
    }

    /// The remaining moves; or the current tree and the remaining ones. A range borrows a named
    /// generator and takes over a temporary one.
    ///
    /// After a jump in the loop's body, the next round shows the tree that it landed on, or the
    /// move that leaves that tree. A jump that finds no tree ends the loop.
    range<move, generator &> moves() &;
    range<move, generator> moves() &&;
    range<std::uint64_t, generator &> words() &;
    range<std::uint64_t, generator> words() &&;
    range<tree, generator &> trees() &;
    range<tree, generator> trees() &&;

private:
    template <class, class>
    friend class range;

    struct adopt {};
    generator(adopt, treegray_generator *g) noexcept : g_(g) {}

    /// The handle, with every unread item given back.
    treegray_generator *settled() const noexcept {
        treegray_cursor_close(&moves_);
        treegray_cursor_close(&trees_);
        if (words_.at != words_.end) {
            treegray_rewind(g_.get(), static_cast<std::size_t>(words_.end - words_.at));
            words_.end = words_.at;
        }
        tree_is_stale_ = true;
        return g_.get();
    }

    treegray_generator *release() noexcept {
        get();
        return g_.release();
    }

    void note_jump(std::int32_t jump) noexcept {
        if (jump == TREEGRAY_JUMP_NONE) return;
        jump_ = jump;
        ++jumps_;
    }

    /// The library is asked, since a jump may have gone straight through the C handle.
    void hear_jumps() {
        note_jump(*detail::output<std::int32_t>(treegray_take_jump, g_.get()));
        may_have_jumped_ = false;
    }

    /// Whoever steps on from a jump has dealt with the tree that it landed on.
    bool stepped(bool moved) {
        if (!moved) return false;
        if (may_have_jumped_) hear_jumps();
        jump_ = TREEGRAY_JUMP_NONE;
        return true;
    }

    template <class T, class F, class... Args>
    std::optional<T> step(F call, Args... args) {
        const auto out = detail::output<T>(call, settled(), args...);
        stepped(out.has_value());
        return out;
    }

    template <class Item>
    Item &shown() noexcept {
        return std::get<Item>(shown_);
    }

    template <class Item>
    auto &cursor() noexcept {
        if constexpr (std::is_same_v<Item, std::uint64_t>) {
            return words_;
        } else {
            return std::is_same_v<Item, move> ? moves_ : trees_;
        }
    }

    /// Shows the current tree, or the move that leaves it. Returns false if there is none.
    template <class Item>
    bool show_here() {
        if constexpr (std::is_same_v<Item, std::uint64_t>) shown<Item>() = current_word();
        if constexpr (std::is_same_v<Item, tree>) read_tree();
        if constexpr (std::is_same_v<Item, move>) return show_next<move>();
        return detail::check(treegray_has_trees(g_.get()));
    }

    void read_tree() {
        tree &t = shown<tree>();
        t.resize(vertices());
        detail::check(treegray_current_tree(g_.get(), t.data(), t.size()));
        tree_is_stale_ = false;
    }

    /// Borrows the next block, and shows its first item. Returns false at the end.
    template <class Item>
    bool show_next() {
        if constexpr (std::is_same_v<Item, tree>) {
            // Another loop over trees may have left items unread.
            if (tree_is_stale_) read_tree();
            treegray_cursor_close(&trees_);
        } else {
            get();
        }
        if constexpr (std::is_same_v<Item, std::uint64_t>) {
            if (vertices() > TREEGRAY_MAX_WORD_VERTICES) throw error(TREEGRAY_ERROR_NO_WORD);
            block b{};
            if (!detail::check(treegray_next_block(g_.get(), &b))) return false;
            words_ = {b.words, b.words + b.count, b.word_base, b.word_shift};
            shown<Item>() = words_.word(*words_.at++);
        } else {
            treegray_cursor &c = cursor<Item>();
            move m{};
            detail::check(treegray_cursor_open(g_.get(), &c));
            if (!detail::check(treegray_cursor_next(&c, &m))) return false;
            if constexpr (std::is_same_v<Item, move>) shown<move>() = m;
            if constexpr (std::is_same_v<Item, tree>) treegray_apply(m, shown<tree>().data());
        }
        jump_ = TREEGRAY_JUMP_NONE;
        return true;
    }

    /// A round that has no lent item at hand, for a loop that knows of the first `jumps` jumps.
    template <class Item>
    bool show_after(std::uint64_t jumps) {
        hear_jumps();
        if (jumps == jumps_ || jump_ == TREEGRAY_JUMP_NONE) return show_next<Item>();
        return jump_ == TREEGRAY_JUMP_LANDED && show_here<Item>();
    }

    std::unique_ptr<treegray_generator, detail::deleter> g_;
    /// One for each kind of loop. At most one has unread items.
    mutable treegray_cursor moves_{}, trees_{};
    mutable detail::word_cursor words_;
    /// Whether anything but a loop over trees has used the handle since the tree was read.
    mutable bool tree_is_stale_ = true;
    /// Spares single steps a second call.
    mutable bool may_have_jumped_ = true;
    std::tuple<move, std::uint64_t, tree> shown_;
    /// The latest jump, unless a step has followed it, and how many there have been.
    std::int32_t jump_ = TREEGRAY_JUMP_NONE;
    std::uint64_t jumps_ = 0;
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
        reference operator*() const & {
            if constexpr (is_tree) {
                return g_->template shown<tree>();
            } else {
                return item_;
            }
        }
        /// The item must outlive a temporary iterator.
        reference operator*() const && {
            if constexpr (!is_tree) g_->template shown<Item>() = item_;
            return g_->template shown<Item>();
        }
        pointer operator->() const { return &**this; }
        bool operator==(const iterator &other) const { return done_ == other.done_; }
        bool operator!=(const iterator &other) const { return done_ != other.done_; }

        iterator &operator++() {
            auto &c = g_->template cursor<Item>();
            if (!TREEGRAY_LIKELY(at_ == c.at && at_ != c.end)) {
                take_shown(g_->template show_after<Item>(jumps_));
                return *this;
            }
            if constexpr (std::is_same_v<Item, std::uint64_t>) {
                item_ = c.word(*at_);
            } else if constexpr (is_tree) {
                treegray_apply(treegray_widen(at_, c.position_base, c.depth_base),
                               g_->template shown<tree>().data());
            } else {
                item_ = treegray_widen(at_, c.position_base, c.depth_base);
            }
            c.at = ++at_;
            done_ = false; // as it was, but now the compiler drops the loop's test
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
        explicit iterator(generator &g) : g_(&g) {
            g.hear_jumps();
            take_shown(g.template show_here<Item>());
        }

        void take_shown(bool found) noexcept {
            done_ = !found;
            jumps_ = g_->jumps_;
            at_ = g_->template cursor<Item>().at;
            if constexpr (!is_tree) item_ = g_->template shown<Item>();
        }

        static constexpr bool is_tree = std::is_same_v<Item, tree>;

        generator *g_ = nullptr;
        /// Here a move or word can stay in registers. A tree stays in the generator.
        std::conditional_t<is_tree, std::nullptr_t, Item> item_{};
        /// Repeats the cursor's place, so that no round waits for the last one's store.
        const std::conditional_t<std::is_same_v<Item, std::uint64_t>, std::uint32_t,
                                 treegray_narrow_move> *at_ = nullptr;
        std::uint64_t jumps_ = 0;
        bool done_ = true;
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

    relink apply(const move &step) {
        return *detail::output<relink>(treegray_tracker_apply, t_.get(), &step);
    }
    void apply_all(const move *steps, std::size_t count, relink *out) {
        if (count > 0) detail::check(treegray_tracker_apply_all(t_.get(), steps, count, out));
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

#ifdef __cpp_lib_ranges
template <class Item>
inline constexpr bool std::ranges::enable_view<treegray::range<Item, treegray::generator &>> = true;
template <class Item>
inline constexpr bool
    std::ranges::enable_borrowed_range<treegray::range<Item, treegray::generator &>> = true;
#endif

#endif
