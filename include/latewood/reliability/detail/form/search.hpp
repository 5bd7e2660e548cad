#pragma once

/// \file
/// The design point of any limit state. This is the entry to the folder.

#include <latewood/random/detail/executor_view.hpp>
#include <latewood/random/stream.hpp>
#include <latewood/reliability/detail/sampling/limit_state_view.hpp>

#include <span>
#include <vector>

namespace latewood {
struct design_point_result;
struct design_point_search;
}  // namespace latewood

namespace latewood::detail {

/// A limit state's own gradient, by its variables, at a point of normals.
using own_gradient = function_ref<std::vector<double>(std::span<const double> z)>;

LATEWOOD_CORE design_point_result find_design_point(const limit_state_view& state,
                                                    own_gradient gradient,
                                                    const design_point_search& method,
                                                    const executor_view& where);

}  // namespace latewood::detail
