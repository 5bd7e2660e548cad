#pragma once

/// \file
/// The value of a design parameter that gives a wanted reliability.

#include <latewood/core/interval.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/reliability/design_point.hpp>
#include <latewood/reliability/detail/calibration.hpp>

#include <cmath>
#include <concepts>
#include <type_traits>

namespace latewood {

/// The parameter in `range` at which the limit state `state_at(parameter)` has the `target`
/// reliability index. The index must lie above the target at one end of the range, and below at
/// the other.
///
/// By default the index is that of the design point. With a sampler as the `method` it is that of
/// the failure probability, which at the result is within a standard error of the target's.
/// Throws `no_estimate` if no parameter meets the target, or the sampler does not trust its result.
template <std::invocable<double> StateAt, class Method = design_point_search,
          executor Executor = serial>
    requires limit_state_model<std::invoke_result_t<StateAt, double>>
[[nodiscard]] double parameter_at_index(const StateAt& state_at, double target, interval range,
                                        const Method& method = {}, const Executor& where = {}) {
    detail::require_finite("the target index", target);
    detail::require_finite("the lower end of the parameter's range", range.lower);
    detail::require(range.upper > range.lower && std::isfinite(range.upper),
                    "the upper end of the parameter's range", range.upper,
                    "be finite and above the lower");
    detail::index_excess latest{};
    const auto excess = [&](double parameter) {
        try {
            latest = detail::excess_over(target, state_at(parameter), method, where);
        } catch (const no_estimate& error) {
            throw no_estimate(error.reason(), "with the parameter at " +
                                                  detail::to_text(parameter) + ", " + error.what());
        }
        return latest.is_met ? 0 : latest.excess;
    };
    const double at_lower = excess(range.lower);
    const double at_upper = at_lower == 0 ? 0 : excess(range.upper);
    double root = at_lower == 0 ? range.lower : range.upper;
    if (at_upper != 0) {
        if ((at_lower < 0) == (at_upper < 0)) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "the reliability index goes from " +
                                  detail::to_text(target + at_lower) + " to " +
                                  detail::to_text(target + at_upper) +
                                  " over the parameter's range, and so does not cross the target");
        }
        constexpr double resolution = 1e-9;  // of the range; only a jump takes the search so far
        const double sign = at_lower < 0 ? 1 : -1;
        const auto rising = [&](double parameter) { return sign * excess(root = parameter); };
        detail::root_between(rising, {range.lower, sign * at_lower}, {range.upper, sign * at_upper},
                             resolution * (range.upper - range.lower));
    }
    if (!latest.doubt.empty()) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the probability near the target is not trustworthy: " + latest.doubt);
    }
    if (!latest.is_met) {
        throw no_estimate(
            no_estimate::cause::not_converged,
            "the reliability index jumps over the target at " + detail::to_text(root));
    }
    return root;
}

}  // namespace latewood
