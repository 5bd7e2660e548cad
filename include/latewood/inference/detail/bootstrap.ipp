#pragma once

#include <latewood/detail/linear/matrix.ipp>
#include <latewood/inference/bootstrap.hpp>
#include <latewood/inference/detail/intervals/coverage.ipp>

#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE double deviation_of(const interval_problem& problem,
                                  const likelihood_maximum& optimum, double estimate,
                                  bool studentised) {
    double deviation = problem.target.of(optimum.parameters) - estimate;
    if (studentised && deviation != 0 && std::isfinite(deviation)) {
        deviation /= length_of(
            standard_coordinates(problem.ranges, optimum).gradient(problem.target.of, false));
    }
    if (std::isnan(deviation)) {
        throw no_estimate(no_estimate::cause::boundary, "the quantity has no value for a refit");
    }
    return deviation;
}

LATEWOOD_CORE inference_warning bootstrap_warning(const interval_problem& problem,
                                                  const confidence& wanted, const bootstrap& method,
                                                  bool pivotal, const refit_count& count) {
    // Leaving out more than this share of the refits changes what the limits are quantiles of.
    constexpr std::uint64_t one_in = 10;
    if (count.failed_refits * one_in > count.replicates) {
        return inference_warning::failed_refits;
    }
    // Percentiles repeat the estimate's bias, where they should undo it.
    const double bias = !method.studentised
                            ? wald_bias(wanted) + profile_bias
                            : (pivotal && method.from == resampling::model ? 0 : wald_bias(wanted));
    return coverage_warning(problem.data, wanted, bias);
}

}  // namespace latewood::detail
