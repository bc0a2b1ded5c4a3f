// C++17 interface to treegray. treegray.h gives each call's cost and errors.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef TREEGRAY_HPP
#define TREEGRAY_HPP

#include "treegray/encoding.hpp"
#include "treegray/expressions.hpp"
#include "treegray/generator.hpp"
#include "treegray/range.hpp"
#include "treegray/search.hpp"
#include "treegray/text.hpp"
#include "treegray/tracker.hpp"

#endif
