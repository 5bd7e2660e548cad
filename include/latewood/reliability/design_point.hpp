#pragma once

/// \file
/// The most probable way to fail, and the first- and second-order reliability methods (FORM, SORM).

#include <latewood/random/control.hpp>
#include <latewood/reliability/detail/form/search.hpp>
#include <latewood/reliability/limit_state_model.hpp>
#include <latewood/reliability/probability.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace latewood {

/// How `design_point` searches.
struct design_point_search {
    /// Whether to find the second-order probability, which for n variables takes about n² calls.
    bool second_order = true;
    /// The step of finite differences, in standard deviations, from 1e-6 to 0.5. The function's
    /// noise should be below its square, in units of the function's own standard deviation.
    double step = 1e-3;
    std::uint64_t call_budget = 0;    ///< If above 0, the most calls of the limit state.
    progress_callback progress = {};  ///< Told the calls made, and those planned so far.
    stop_token stop = {};             ///< Ends the search, which then throws `cancelled`.
};

/// The point of the boundary between safety and failure that is nearest to the origin, when all
/// variables are turned into independent standard normals. The origin stands for their medians.
struct design_point_result {
    /// Hasofer and Lind's reliability index β: that distance, negative if the origin fails.
    double index = 0;
    std::vector<double> point;  ///< The variables there, in the user's units.
    /// One for each variable, positive if a higher value is safer. Their squares add up to 1.
    std::vector<double> sensitivities;
    double first_order_probability = 0;  ///< Φ(−β), which takes the boundary for a plane.
    /// The same with the boundary's curvature. There is none at or beside a corner, or if the
    /// boundary curves around the origin too tightly for the formula.
    std::optional<double> second_order_probability;
    /// The indices of further design points that the search met. Neither probability includes them.
    std::vector<double> other_indices;
    bool origin_fails = false;  ///< Whether the limit state fails at the medians already.
    std::uint64_t calls = 0;    ///< The evaluations of the function and of its gradient.
};

/// The design point of a limit state whose value is continuous. Its probabilities are
/// approximations without an error bound: check them by importance sampling.
///
/// Throws `no_estimate` if the search does not converge, or needs more calls than its budget.
template <limit_state_model State, executor Executor = serial>
[[nodiscard]] design_point_result design_point(const State& state,
                                               const design_point_search& method = {},
                                               const Executor& where = {}) {
    if constexpr (requires(std::span<const double> z) { state.gradient(z); }) {
        const auto gradient = [&](std::span<const double> z) { return state.gradient(z); };
        return detail::find_design_point(detail::view_of(state), gradient, method, where);
    } else {
        return detail::find_design_point(detail::view_of(state), {}, method, where);
    }
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/form/search.ipp>
#endif
