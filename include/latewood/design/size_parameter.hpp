#pragma once

/// \file
/// The size parameter m of composite lumber, from tests at several sizes.

#include <latewood/design/size.hpp>
#include <latewood/detail/linear/line.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/rank_regression.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

namespace latewood {

/// The strengths of pieces of one size.
struct size_test {
    dimensions size;               ///< Their size.
    std::vector<double> strength;  ///< Their strengths.
};

/// Two estimates of m. They agree if strength follows the weakest-link theory.
struct size_parameter_estimate {
    /// How fast strength falls: minus the slope of ln strength on ln size. It estimates 1/m.
    double exponent = 0;
    /// The standard error of `exponent`.
    double exponent_error = 0;
    /// 1 / `exponent`, or nothing if strength did not fall with size.
    std::optional<double> empirical;
    /// The Weibull shape, by rank regression, of all strengths as multiples of their size's mean.
    double theoretical = 0;
};

/// Estimates m from tests at four sizes or more, with at least two pieces at each. Size is depth
/// times length in bending, and length in tension. The policy makes the Weibull fit a tail fit.
template <censoring_policy Policy = no_censoring>
[[nodiscard]] size_parameter_estimate size_parameter_from_tests(property which,
                                                                const std::vector<size_test>& tests,
                                                                const Policy& policy = {}) {
    const dimensions powers = detail::composite_exponents(which, 1);
    std::vector<double> log_size;
    std::vector<double> log_strength;
    std::vector<double> relative;
    for (std::size_t i = 0; i < tests.size(); ++i) {
        const auto& [size, strength] = tests[i];
        const std::string name = "tests[" + std::to_string(i) + "]";
        detail::check_dimensions(size, "of " + name);
        detail::require(strength.size() >= 2, "the number of pieces in " + name, strength.size(),
                        "be at least 2");
        detail::require_each(
            name + ".strength", strength, [](double x) { return x > 0 && x < detail::infinity; },
            "be positive and finite");
        const double average = std::accumulate(strength.begin(), strength.end(), 0.0) /
                               static_cast<double>(strength.size());
        for (const double x : strength) {
            log_size.push_back(powers.width * std::log(size.width) + std::log(size.length));
            log_strength.push_back(std::log(x));
            relative.push_back(x / average);
        }
    }
    std::vector<double> sizes = log_size;
    std::sort(sizes.begin(), sizes.end());
    // Sizes such as 2 × 6 and 3 × 4 are equal, but the sums of their logarithms differ by rounding.
    constexpr double log_size_rounding = 1e-9;
    const auto same = [](double a, double b) { return std::abs(a - b) < log_size_rounding; };
    const auto distinct = std::unique(sizes.begin(), sizes.end(), same) - sizes.begin();
    detail::require(distinct >= 4, "the number of different sizes", distinct, "be at least 4");

    const double shape = fit<weibull>(relative, policy, rank_regression{}).model.shape();
    const detail::fitted_line line(log_size, log_strength);
    const auto n = static_cast<double>(log_size.size());
    const double mean_log_size = std::accumulate(log_size.begin(), log_size.end(), 0.0) / n;
    double residual_squares = 0;
    double size_squares = 0;
    for (std::size_t i = 0; i < log_size.size(); ++i) {
        residual_squares +=
            std::pow(log_strength[i] - line.intercept - line.slope * log_size[i], 2);
        size_squares += std::pow(log_size[i] - mean_log_size, 2);
    }
    return {-line.slope, std::sqrt(residual_squares / (n - 2) / size_squares),
            line.slope < 0 ? std::optional(-1 / line.slope) : std::nullopt, shape};
}

}  // namespace latewood
