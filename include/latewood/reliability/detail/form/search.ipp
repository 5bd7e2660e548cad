#pragma once

#include <latewood/reliability/design_point.hpp>
#include <latewood/reliability/detail/form/balanced_system.ipp>
#include <latewood/reliability/detail/form/design_points.ipp>

#include <limits>
#include <string>

namespace latewood::detail {

LATEWOOD_LAZY design_point_result nearest_design_point(own_gradient gradient,
                                                       const design_point_search& method,
                                                       counted_calls& calls,
                                                       const part_choice& parts) {
    const limit_state_view& state = calls.state();
    const margin_surface surface(calls, gradient, method.step);
    const double origin_margin = calls.margin(std::vector<double>(calls.dimension()));
    calls.seeks_survival = origin_margin < 0;
    const double sign = calls.seeks_survival ? -1 : 1;
    const std::vector<local_design_point> found =
        design_points(surface, sign * origin_margin, parts).found;
    const local_design_point& nearest = found.front();

    design_point_result result;
    result.index = sign * nearest.index();
    result.point = state.variables(state.state, nearest.plane.z);
    result.sensitivities =
        sensitivities(jacobian_at(state, nearest.plane.z), times(sign, nearest.plane.normal()));
    result.first_order_probability = probability_at_index(result.index);
    if (const auto beyond =
            method.second_order ? second_order_probability(surface, nearest) : std::nullopt) {
        result.second_order_probability = calls.seeks_survival ? 1 - *beyond : *beyond;
    }
    for (std::size_t i = 1; i < found.size(); ++i) {
        result.other_indices.push_back(sign * found[i].index());
    }
    result.origin_fails = calls.seeks_survival;
    result.calls = calls.made();
    return result;
}

LATEWOOD_CORE design_point_result find_design_point(const limit_state_view& state,
                                                    own_gradient gradient,
                                                    const design_point_search& method,
                                                    const executor_view& where) {
    require(method.step >= 1e-6 && method.step <= 0.5, "the step of differences", method.step,
            "lie between 1e-6 and 0.5");
    require(state.dimension > 0, "the number of random variables", state.dimension,
            "be at least 1");
    const std::uint64_t budget =
        method.call_budget > 0 ? method.call_budget : (std::numeric_limits<std::uint64_t>::max)();
    try {
        if (state.part_margins == nullptr) {
            counted_calls calls(state, where, method.progress, method.stop, 0, budget);
            return nearest_design_point(gradient, method, calls, {});
        }
        balanced_system system(state);
        const limit_state_view balanced = view_of(system);
        counted_calls calls(balanced, where, method.progress, method.stop, 0, budget);
        system.find_units(calls);
        return nearest_design_point(
            {}, method, calls,
            {system.size(), [&](std::optional<std::size_t> part) { system.only = part; }});
    } catch (const budget_spent&) {
        throw no_estimate(no_estimate::cause::not_converged,
                          "the search for a design point needs more than its budget of " +
                              std::to_string(method.call_budget) + " calls");
    }
}

}  // namespace latewood::detail
