// Trees as text. Include <treegray.hpp>.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_TEXT_HPP
#define TREEGRAY_TEXT_HPP

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "call.hpp"

namespace treegray {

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
    if (status < 0) detail::explain(status, treegray_parse_message, start, text.size(), code);
    out.resize(vertices);
    return out;
}

} // namespace treegray

#endif
