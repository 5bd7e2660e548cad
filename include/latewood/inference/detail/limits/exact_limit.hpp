#pragma once

/// \file
/// Exact limits on a quantile of a location-scale family, by the conditional method of Fisher and
/// Lawless.
///
/// The data are standardised by estimates m and s of the location and the scale σ. Given these
/// residuals, the law of z = s/σ is known, and so is the probability, given z, that the quantile
/// lies above m + t·s. Its mean over z is the confidence of that limit. This holds for any
/// censoring that would not change with the data's location and scale.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/simd/fits.hpp>

#include <cmath>
#include <vector>

namespace latewood::detail {

/// One value of z. `log_weight` is the density of ln z, but for a constant.
struct pivot_node {
    double z;
    double log_weight;
    double extra;  // what the family needs again
};

/// The t at which the limit has this confidence. A `Pivot` gives `at(z)`, and `holds(node, t,
/// sign)`: the probability that the quantile lies above the limit (`sign` 1) or below it (−1).
///
/// The integrand is analytic in ln z, so the trapezoid rule has full precision once its step is
/// below the integrand's `width`. The nodes serve for every t.
template <class Pivot>
double conditional_multiple(const Pivot& pivot, double guess, double width, double level) {
    constexpr double log_negligible = -28;  // a node of 1e-12 of the probability that is sought
    constexpr double tolerance = 1e-12;     // of t, to match
    const double sign = level > 0.5 ? -1 : 1;
    const double log_aim = level > 0.5 ? std::log1p(-level) : std::log(level);
    std::vector<pivot_node> nodes;
    double top = -infinity;
    for (const double step : {width / 2, -width / 2}) {
        for (double i = 0.5; i < 1 || nodes.back().log_weight > top + log_aim + log_negligible;
             ++i) {
            top = std::fmax(top, nodes.emplace_back(pivot.at(std::exp(i * step))).log_weight);
        }
    }
    const auto excess = [&](double t) {
        double total = 0;
        double held = 0;
        for (const pivot_node& node : nodes) {
            const double weight = std::exp(node.log_weight - top);
            total += weight;
            held += weight * pivot.holds(node, t, sign);
        }
        return sign * (log_aim - std::log(held / total));
    };
    return increasing_root(excess, guess, 4 * width * (1 + std::abs(guess)), tolerance);
}

/// The width in ln z of the sharpest feature: the probability given z turns over a distance of
/// 1/√failures in an argument that moves with the standard quantile and with the censoring.
inline double pivot_width(double failures, double size, double standard_quantile) {
    return 1 /
           (std::sqrt(failures) * (2 + std::abs(standard_quantile) + std::log(size / failures)));
}

/// Survivors of one load, which is standardised.
struct survivor_group {
    double load;
    double count;
};

/// With v = (μ − m)/σ, a piece with residual a has the normal score a·z − v. The density of ln z
/// and v is zʳ⁻¹ times the likelihood of those scores, and the limit holds if v > t·z − w. Without
/// survivors v is normal, and this is the noncentral t distribution.
struct normal_pivot {
    double count;    // of the failures
    double mean;     // of their residuals
    double squares;  // about that mean
    std::vector<survivor_group> survivors;
    double standard_quantile;

    LATEWOOD_CORE [[nodiscard]] pivot_node at(double z) const;

    LATEWOOD_CORE [[nodiscard]] double holds(const pivot_node& node, double t, double sign) const;

private:
    /// The density of v is log-concave, and narrower than it would be without the survivors.
    [[nodiscard]] double half_width() const {
        constexpr double deviations = 9;  // beyond which lies 1e-19 of a normal
        return deviations / std::sqrt(count);
    }

    LATEWOOD_CORE [[nodiscard]] double log_mass(double z, double mode, double from,
                                                double to) const;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/limits/exact_limit.ipp>
#endif
