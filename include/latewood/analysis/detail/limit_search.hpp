#pragma once

/// \file
/// The search for a machine's limit: pieces are accepted from the best down, for as long as they
/// meet a requirement.

#include <latewood/design/characteristic_value.hpp>
#include <latewood/design/grade_values.hpp>

#include <functional>
#include <optional>

namespace latewood::detail {

/// A piece as a machine sees it, with its test results. A missing one is NaN.
struct indicated_piece {
    double indicator;
    double strength;
    double stiffness;
    double density;
};

/// The lowest limit at which some pieces meet a requirement, if there is one.
using lowest_limit = std::function<std::optional<double>(const grade_values& required)>;

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/limit_search.ipp>
#endif
