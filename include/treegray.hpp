// C++17 interface to treegray. treegray.h gives each call's cost and errors.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_HPP
#define TREEGRAY_HPP

// Unless it is told otherwise, MSVC gives the standard only in _MSVC_LANG. Drafts of C++17 pass.
#if (defined(__cplusplus) && __cplusplus > 201402L) || (defined(_MSVC_LANG) && _MSVC_LANG > 201402L)
#include "treegray/encoding.hpp"
#include "treegray/expressions.hpp"
#include "treegray/generator.hpp"
#include "treegray/range.hpp"
#include "treegray/search.hpp"
#include "treegray/text.hpp"
#include "treegray/tracker.hpp"
// An #error here would also stop a dependency scan, which may be run without the -std flag.
#elif (defined(__cplusplus) && __cplusplus >= 201103L) || defined(_MSVC_LANG)
static_assert(false,
              "treegray.hpp needs C++17: pass -std=c++17 or /std:c++17. "
              "Older C++ can use treegray.h.");
#else
typedef char treegray_hpp_needs_cpp17[-1];
#endif

#endif
