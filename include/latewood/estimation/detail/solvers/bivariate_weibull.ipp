#pragma once

#include <latewood/detail/simd/fits.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/estimation/detail/solvers/bivariate_weibull.hpp>
#include <latewood/estimation/detail/solvers/exact_derivatives.ipp>
#include <latewood/estimation/detail/solvers/standardised.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE std::optional<likelihood_maximum> solve_bivariate_weibull(
    const paired_sample& pairs) {
    const interval first = simd::least_and_greatest(pairs.stiffness());
    const interval second = simd::least_and_greatest(pairs.strength());
    if (pairs.size() < least_solver_pieces || !standardised_logs::suits(first) ||
        !standardised_logs::suits(second)) {
        return std::nullopt;
    }
    const standardised_logs x(pairs.stiffness(), first);
    const standardised_logs y(pairs.strength(), second);
    const auto log_likelihood = [&](std::span<const double> at) {
        using number = jet<5>;
        const auto [x_shape, x_scale, y_shape, y_scale, log_odds] = number::variables(at);
        const number odds = exp(log_odds);
        const number delta = exp(-1.0 * log(1 + odds));
        const number x_slope = exp(x_shape) * (1 + odds);
        const number y_slope = exp(y_shape) * (1 + odds);
        const number x_offset = x_slope * x_scale;
        const number y_offset = y_slope * y_scale;
        number sum_of_s;
        number rest;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const number a = x.values[i] * x_slope - x_offset;
            const number gap = y.values[i] * y_slope - y_offset - a;
            const double rise = log_add(0.0, gap.value);
            const double share = std::exp(gap.value - rise);
            const number s = a + gap.apply(rise, share, share * (1 - share));
            const number hazard = exp(delta * s);
            sum_of_s = sum_of_s + s;
            rest = rest + log(hazard + odds) - hazard;
        }
        const auto n = static_cast<double>(pairs.size());
        return jet_sum(n * (x_shape + y_shape - x_offset - y_offset) + (-2 + delta) * sum_of_s +
                       rest);
    };
    // The correlation of the logarithms is 1 − δ².
    constexpr double least_correlation = 0.1;  // independence lies at −∞ in these coordinates
    constexpr int most_iterations = 30;        // a search that takes more is running to an edge
    constexpr double largest_log_odds = 10;    // beyond it, the terms in 1/δ cancel
    const double delta = std::sqrt(
        1 - std::clamp(x.correlation(y), least_correlation, largest_starting_correlation));
    const maximum optimum = maximise_exactly(
        log_likelihood,
        {x.start()[0], x.start()[1], y.start()[0], y.start()[1], std::log(1 / delta - 1)},
        most_iterations);
    if (optimum.outcome != maximum::kind::found || optimum.point[4] > largest_log_odds) {
        return std::nullopt;
    }
    const auto values = [&](std::span<const double> at) {
        return std::vector{x.shape(at[0]), x.scale(at[1]), y.shape(at[2]), y.scale(at[3]),
                           1 / (1 + std::exp(at[4]))};
    };
    return in_parameters(optimum, values, x.log_jacobian() + y.log_jacobian());
}

}  // namespace latewood::detail
