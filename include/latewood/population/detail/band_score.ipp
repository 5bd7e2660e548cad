#pragma once

#include <latewood/detail/quadrature/normal_band.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/population/detail/band_score.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE double score_within_band(double y, interval band, double correlation) {
    if (std::isinf(y)) {
        return y;
    }
    // With g = nearest + u, the density of G is a multiple of exp(−u·(nearest + u/2)).
    const double nearest = std::clamp(0.0, band.lower, band.upper);
    const double log_mass = gauss::log_between(band.lower, band.upper) - gauss::log_pdf(nearest);
    const double excess = y - correlation * nearest;
    const double residual = std::sqrt((1 - correlation) * (1 + correlation));

    // The integrand peaks between u = 0 and the likeliest G given y, and falls at least as fast as
    // φ.
    const double likeliest = std::clamp(correlation * y, band.lower, band.upper) - nearest;
    const double from = std::fmax(band.lower - nearest, std::fmin(0.0, likeliest) - 8);
    const double to = std::fmin(band.upper - nearest, std::fmax(0.0, likeliest) + 8);
    const auto log_tail = [&](double side) {
        if (const auto mass = quick_log_integral(
                {side * excess / residual, -side * correlation / residual, nearest}, {from, to})) {
            return *mass - log_mass;
        }
        const auto term = [&](double u) {
            return gauss::log_cdf(side * (excess - correlation * u) / residual) -
                   u * (nearest + u / 2);
        };
        const log_integral mass =
            integrate_log(term, breaks_within(from, to, {likeliest}), 1e-11, 150);
        const double noise = std::expm1(1e-13 * std::abs(mass.log_value));  // its last digits
        return mass.within(1e-9 + noise, "a conditional probability in a visual grade") - log_mass;
    };
    const double side = excess < 0 ? 1 : -1;  // most often that of the smaller tail
    const double first = log_tail(side);
    return first < -0.1 ? side * gauss::quantile_of_log(first)
                        : -side * gauss::quantile_of_log(log_tail(-side));
}

}  // namespace latewood::detail
