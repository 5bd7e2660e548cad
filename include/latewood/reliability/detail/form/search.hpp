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

/// Sets `whole_index`, unless it is null, to the index of the first-order probability of all that
/// was found: every design point, and every side of a corner.
LATEWOOD_CORE design_point_result find_design_point(const limit_state_view& state,
                                                    own_gradient gradient,
                                                    const design_point_search& method,
                                                    const executor_view& where,
                                                    double* whole_index);

template <class State, class Executor>
auto design_point_of(const State& state, const design_point_search& method, const Executor& where,
                     double* whole_index = nullptr) {
    if constexpr (requires(std::span<const double> z) { state.gradient(z); }) {
        const auto gradient = [&](std::span<const double> z) { return state.gradient(z); };
        return find_design_point(view_of(state), gradient, method, where, whole_index);
    } else {
        return find_design_point(view_of(state), {}, method, where, whole_index);
    }
}

}  // namespace latewood::detail
