#pragma once

/// \file
/// The private part of `reliability/calibration.hpp`.

#include <latewood/reliability/design_point.hpp>

#include <cmath>
#include <concepts>
#include <string>

namespace latewood::detail {

/// How far the reliability index of a limit state lies above a target.
struct index_excess {
    double excess;
    bool is_met;        ///< Whether the method cannot tell it from zero.
    std::string doubt;  ///< Why it cannot be relied on; empty if it can.
};

template <class State, class Method, class Executor>
index_excess excess_over(double target, const State& state, Method method, const Executor& where) {
    if constexpr (std::same_as<Method, design_point_search>) {
        constexpr double index_tolerance = 1e-5;
        method.second_order = false;
        const double excess = design_point(state, method, where).index - target;
        return {excess, std::abs(excess) < index_tolerance + method.step * method.step, {}};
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
