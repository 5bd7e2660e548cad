#pragma once

#include <latewood/inference/detail/intervals/coverage.ipp>
#include <latewood/inference/detail/intervals/profile.ipp>
#include <latewood/inference/intervals.hpp>

#include <cmath>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE linearised::linearised(const interval_problem& problem)
    : coordinates(problem.ranges, problem.optimum),
      estimate(problem.target.of(problem.optimum.parameters)),
      gradient(coordinates.gradient(problem.target.of, true)), error(length_of(gradient)) {
    if (!std::isfinite(estimate) || !std::isfinite(error)) {
        throw no_estimate(no_estimate::cause::boundary,
                          "no interval exists: the estimate is " +
                              to_text(from_coordinate(problem.target.range, estimate)) +
                              ", at or next to the end of the quantity's range");
    }
}

LATEWOOD_CORE interval_estimate interval_of(const interval_problem& problem,
                                            const confidence& wanted, wald /*method*/) {
    const double z = -gauss::quantile(miss_of(wanted)) * std::sqrt(problem.data.effect);
    const linearised local(problem);
    return interval_from(problem.target.range, local.estimate, wanted.side,
                         coverage_warning(problem.data, wanted, wald_bias(wanted)),
                         [&](double sign) { return local.estimate + sign * z * local.error; });
}

/// The value of the quantity at which the signed root deviance is z.
LATEWOOD_LAZY double profile_limit(const interval_problem& problem, const linearised& local,
                                   double z) {
    constexpr double parabolic = 1e-2;  // so near its maximum the profile is a parabola
    if (local.error == 0 || std::abs(z) < parabolic) {
        return local.estimate + z * local.error;
    }
    const double unit = std::copysign(local.error, z);
    const vector_map values = local.coordinates.values_through(problem.map);
    const auto at = [&](const objective& f, const std::vector<double>& point) {
        return or_impossible([&] { return f(values(point)); });
    };
    profile_path path(
        [&](const std::vector<double>& point) {
            return problem.optimum.log_likelihood - at(problem.log_likelihood, point);
        },
        [&](const std::vector<double>& point) {
            return (at(problem.target.of, point) - local.estimate) / unit;
        },
        times(1 / unit, local.gradient));
    return local.estimate + unit * path.distance_at(std::abs(z));
}

LATEWOOD_CORE interval_estimate interval_of(const interval_problem& problem,
                                            const confidence& wanted,
                                            profile_likelihood /*method*/) {
    const double z = -gauss::quantile(miss_of(wanted)) * std::sqrt(problem.data.effect);
    const linearised local(problem);
    return interval_from(problem.target.range, local.estimate, wanted.side,
                         coverage_warning(problem.data, wanted, profile_bias),
                         [&](double sign) { return profile_limit(problem, local, sign * z); });
}

}  // namespace latewood::detail
