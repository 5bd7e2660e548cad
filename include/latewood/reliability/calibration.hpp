#pragma once

/// \file
/// The value of a design parameter that gives a wanted reliability.

#include <latewood/core/interval.hpp>
#include <latewood/reliability/design_point.hpp>
#include <latewood/reliability/detail/calibration.hpp>

#include <concepts>
#include <type_traits>

namespace latewood {

/// The parameter in `range` at which the limit state `state_at(parameter)` has the `target`
/// reliability index. The index must lie above the target at one end of the range, and below at
/// the other. The range may span any number of powers of ten.
///
/// By default the index is of the first order. With one design point it is that point's own. With
/// several, as a system has, or at a corner, it is that of the probability behind all their planes.
/// With a sampler as the `method` it is that of the failure probability, which at the result is
/// within a standard error of the target's.
/// Throws `no_estimate` if no parameter meets the target, or the sampler does not trust its result.
template <std::invocable<double> StateAt, class Method = design_point_search,
          executor Executor = serial>
    requires limit_state_model<std::invoke_result_t<StateAt, double>>
[[nodiscard]] double parameter_at_index(const StateAt& state_at, double target, interval range,
                                        const Method& method = {}, const Executor& where = {}) {
    const auto excess_at = [&](double parameter) {
        return detail::excess_over(target, state_at(parameter), method, where);
    };
    return detail::parameter_without_excess(excess_at, target, range);
}

}  // namespace latewood
