#pragma once

/// \file
/// The private part of `reliability/calibration.hpp`.

#include <latewood/core/interval.hpp>
#include <latewood/reliability/design_point.hpp>

#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <vector>

namespace latewood::detail {

/// How far the reliability index of a limit state lies above a target.
struct index_excess {
    double excess = 0;
    bool is_met = false;     ///< Whether the method cannot tell it from zero.
    std::string doubt = {};  ///< Why it cannot be relied on; empty if it can.
    /// Why there is no index. The excess is then infinite, on the side where the medians lie.
    std::optional<no_estimate> failure = {};
};

/// The parameter in `range` at which the excess over the `target` is met.
LATEWOOD_CORE double parameter_without_excess(function_ref<index_excess(double)> excess_at,
                                              double target, interval range);

template <class State, class Method, class Executor>
index_excess excess_over(double target, const State& state, Method method, const Executor& where) {
    if constexpr (std::same_as<Method, design_point_search>) {
        constexpr double of_one_plane = 1e-5;
        constexpr double of_several = 1e-3;  // their probability is sampled
        method.second_order = false;
        try {
            double index = 0;
            const design_point_result point = design_point_of(state, method, where, &index);
            const double tolerance = (index == point.index ? of_one_plane : of_several) +
                                     method.step * method.step + 2 * point.noise;
            return {index - target, std::abs(index - target) < tolerance};
        } catch (const no_estimate& error) {
            // Far from the target there may be no failure within reach, or no survival. A wrong
            // guess does no harm, since the search ends only where the target is met.
            const bool fails = state.safety_margin(std::vector<double>(state.dimension())) < 0;
            return {fails ? -infinity : infinity, false, {}, error};
        }
    } else {
        const sampled_probability risk = failure_probability(state, method, where);
        if (risk.cancelled) {
            throw cancelled("the search for a design parameter was stopped");
        }
        return {risk.reliability_index() - target,
                risk.value > 0 && std::abs(risk.value - probability_at_index(target)) < risk.error,
                std::string(risk.reason())};
    }
}

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/calibration.ipp>
#endif
