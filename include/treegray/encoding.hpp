// Trees as numbers. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_ENCODING_HPP
#define TREEGRAY_ENCODING_HPP

#include <cstddef>
#include <cstdint>
#include <vector>

#include "call.hpp"

namespace treegray {

enum class encoding : treegray_encoding {
    depths = TREEGRAY_ENCODING_DEPTHS,
    parents = TREEGRAY_ENCODING_PARENTS,
    degrees = TREEGRAY_ENCODING_DEGREES,
    sizes = TREEGRAY_ENCODING_SIZES,
    pairs = TREEGRAY_ENCODING_PAIRS,
    full = TREEGRAY_ENCODING_FULL,
};

inline std::size_t encoding_length(std::uint32_t vertices, encoding e) {
    return *detail::output<std::size_t>(treegray_encoding_length, vertices,
                                        static_cast<treegray_encoding>(e));
}

inline std::vector<std::uint32_t> encode(const tree &t, encoding e) {
    const std::size_t length = encoding_length(static_cast<std::uint32_t>(t.size()), e);
    std::vector<std::uint32_t> out(length + 1); // never empty, and so never null
    detail::ok(
        treegray_encode(t.data(), t.size(), static_cast<treegray_encoding>(e), out.data(), length));
    out.pop_back();
    return out;
}

/// On failure, what() gives the position and the cause.
inline tree decode(const std::vector<std::uint32_t> &values, encoding e) {
    const auto code = static_cast<treegray_encoding>(e);
    tree out(values.size() + 1);
    std::size_t vertices = 0;
    const std::uint32_t *start = detail::data(values);
    const auto status =
        treegray_decode(start, values.size(), code, out.data(), out.size(), &vertices);
    if (status < 0) detail::explain(status, treegray_decode_message, start, values.size(), code);
    out.resize(vertices);
    return out;
}

} // namespace treegray

#endif
