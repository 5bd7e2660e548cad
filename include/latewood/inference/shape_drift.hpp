#pragma once

/// \file
/// Whether the Weibull shape moves as a fit is confined to the lower tail. It should not for a
/// Weibull population, and it rises for a grade whose weak pieces were thinned out.

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/inference/refits.hpp>
#include <latewood/sample/censored_resampler.hpp>
#include <latewood/sample/detail/rounding.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace latewood {

/// One tail fit.
struct drift_step {
    double fraction;    ///< The share of the values that it keeps.
    std::size_t count;  ///< How many those are.
    weibull model;      ///< The maximum likelihood fit.
};

/// The fits to ever smaller tails, and the test of their drift.
struct drift_test : refit_count {
    std::vector<drift_step> steps;  ///< In the order of the fractions.
    /// The last shape over the first, with a two-sided p-value. Under a Weibull its law depends on
    /// the counts alone, so the test is exact. Where rounding matters, the p-value is that of the
    /// ratio after tied values are spread evenly over their step.
    test_result ratio;
};

namespace detail {

LATEWOOD_CORE std::vector<drift_step> drift_steps(std::span<const double> values,
                                                  const std::vector<double>& fractions);

LATEWOOD_CORE double simulated_drift(std::size_t size, const std::vector<drift_step>& steps,
                                     random_stream stream);

inline double drift_of(const std::vector<drift_step>& steps) {
    return steps.back().model.shape() / steps.front().model.shape();
}

}  // namespace detail

/// Fits a Weibull to each of these falling fractions of the values, and tests the shape's drift.
template <value_range Values, executor Executor = serial>
[[nodiscard]] drift_test shape_drift(const Values& values,
                                     const std::vector<double>& fractions = {1, 0.2, 0.1, 0.05},
                                     const refits& plan = {}, const Executor& where = {}) {
    const auto all = detail::contiguous(values);
    const std::vector<drift_step> steps = detail::drift_steps(all, fractions);
    const detail::rounding data(detail::as_sample(all));
    const bool rounded = data.disturbs_tests();
    const std::vector<drift_step> smoothed =
        rounded ? detail::drift_steps(data.grid().spread(all), fractions) : steps;
    const detail::replicated run = detail::replicate(plan, where, [&](random_stream stream) {
        if (!rounded) {
            return detail::statistics{detail::simulated_drift(all.size(), steps, stream)};
        }
        const std::vector<double> drawn =
            data.grid().spread(draw(smoothed.front().model, all.size(), stream));
        return detail::statistics{detail::drift_of(detail::drift_steps(drawn, fractions))};
    });
    test_result ratio = run.two_sided(0, detail::drift_of(smoothed));
    ratio.statistic = detail::drift_of(steps);
    return {run.count, steps, ratio};
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/shape_drift.ipp>
#endif
