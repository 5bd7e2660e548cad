#pragma once

#include <latewood/estimation/detail/mixture/completed_pairs.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// The value within `range` at the probability Φ(z) of a normal that is cut to it. It stays above
/// `least`, where a component's family might not reach.
inline double drawn_within(interval range, double mean, double deviation, double z, double least) {
    if (range.lower == range.upper) {
        return range.lower;
    }
    const double lower = std::fmax(range.lower, std::fmin(least, range.upper));
    const double below = gauss::cdf((lower - mean) / deviation);
    const double above = gauss::cdf((range.upper - mean) / deviation);
    const double p = open_probability(gauss::quantile(std::lerp(below, above, gauss::cdf(z))));
    return std::clamp(mean + deviation * gauss::quantile(p), lower, range.upper);
}

LATEWOOD_CORE paired_sample completed_pairs(const censored_pairs& pairs, std::uint64_t seed) {
    const std::vector<double> guess = family<bivariate_normal>::start(pairs);
    const double rho = guess[4];
    std::vector<std::array<double, 4>> rows;
    piece least{infinity, infinity};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const interval x = pairs.stiffness()[i].bounds();
        const interval y = pairs.strength()[i].bounds();
        rows.push_back({x.lower, x.upper, y.lower, y.upper});
        least = {std::fmin(least.stiffness, x.upper), std::fmin(least.strength, y.upper)};
    }
    std::sort(rows.begin(), rows.end());
    // The splits take the seed's first streams.
    const std::vector<double> z = draw(normal{0, 1}, 2 * rows.size(), {seed, ~std::uint32_t{}});
    std::vector<double> x(rows.size());
    std::vector<double> y(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        x[i] =
            drawn_within({rows[i][0], rows[i][1]}, guess[0], guess[1], z[2 * i], least.stiffness);
        y[i] = drawn_within({rows[i][2], rows[i][3]},
                            guess[2] + rho * guess[3] * (x[i] - guess[0]) / guess[1],
                            guess[3] * std::sqrt(1 - rho * rho), z[2 * i + 1], least.strength);
    }
    return {x, y};
}

}  // namespace latewood::detail
