// The basic types, and calling C. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_CALL_HPP
#define TREEGRAY_CALL_HPP

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "../treegray.h"

// A loop's state stays in registers only if no call is given its address. So all that touches that
// state is inlined, and the rare work is in functions that take plain values.
#if defined(__GNUC__)
#define TREEGRAY_INLINE __attribute__((always_inline))
#define TREEGRAY_NOINLINE __attribute__((noinline))
#else
#define TREEGRAY_INLINE
#define TREEGRAY_NOINLINE
#endif

namespace treegray {

using move = treegray_move;
using block = treegray_block;
using relink = treegray_relink;
/// Depths in preorder.
using tree = std::vector<std::uint32_t>;

inline constexpr std::uint32_t no_vertex = TREEGRAY_NO_VERTEX;
inline constexpr std::uint32_t unbounded = TREEGRAY_UNBOUNDED;

/// Thrown for every negative status. The call that threw changed nothing. In a build without
/// exceptions, its message is printed and the program aborts.
class error : public std::runtime_error {
public:
    explicit error(treegray_status status) : error(status, treegray_status_message(status)) {}
    error(treegray_status status, const char *message) : runtime_error(message), status_(status) {}
    treegray_status status() const noexcept { return status_; }

private:
    treegray_status status_;
};

namespace detail {

[[noreturn]] inline void fail(const error &e) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
    throw e;
#else
    std::fprintf(stderr, "treegray: %s\n", e.what());
    std::abort();
#endif
}

/// True for OK and false for END.
inline bool ok(treegray_status status) {
    if (status < 0) fail(error(status));
    return status == TREEGRAY_OK;
}

/// Calls a C function whose last argument is its output. END gives no value.
template <class T, class F, class... Args>
std::optional<T> output(F call, Args... args) {
    T out{};
    return ok(call(args..., &out)) ? std::optional<T>(out) : std::nullopt;
}

/// Calls a C function whose last two arguments are a text buffer and its capacity.
template <class F, class... Args>
std::string text(std::size_t capacity, F call, Args... args) {
    std::string out(capacity, '\0');
    ok(call(args..., out.data(), capacity));
    out.resize(out.find('\0'));
    return out;
}

/// Fails with the message that a C function gives for these arguments, if it has one.
template <class F, class... Args>
[[noreturn]] void explain(treegray_status status, F message, Args... args) {
    const std::string why = text(TREEGRAY_MESSAGE_CAPACITY, message, args...);
    fail(why.empty() ? error(status) : error(status, why.c_str()));
}

/// Calls a C function whose last two arguments are an array and its capacity.
template <class F, class Handle>
std::vector<std::uint32_t> array(std::size_t size, F call, Handle handle) {
    std::vector<std::uint32_t> out(size);
    ok(call(handle, out.data(), size));
    return out;
}

inline std::size_t decimal_capacity(std::uint32_t vertices) {
    return *output<std::size_t>(treegray_decimal_capacity, vertices);
}

/// A C call would stop at an embedded NUL, and so read another number. It refuses the empty string.
inline const char *digits(const std::string &rank) {
    return rank.find('\0') == std::string::npos ? rank.c_str() : "";
}

/// Never null. An empty vector's own data() may be, and C would then blame the pointer, not the
/// size.
inline const std::uint32_t *data(const std::vector<std::uint32_t> &numbers) {
    static constexpr std::uint32_t none = 0;
    return numbers.empty() ? &none : numbers.data();
}

struct deleter {
    void operator()(treegray_generator *g) const noexcept { treegray_free(g); }
    void operator()(treegray_tracker *t) const noexcept { treegray_tracker_free(t); }
    void operator()(treegray_expressions *e) const noexcept { treegray_expressions_free(e); }
    void operator()(treegray_search *s) const noexcept { treegray_search_free(s); }
};

} // namespace detail

} // namespace treegray

#endif
