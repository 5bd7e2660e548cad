#pragma once

#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/special/gamma.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/inference/detail/limits/exact_limit.hpp>

#include <utility>

namespace latewood::detail {

/// For residuals a = shape · ln(x/scale), with S(z) = Σ exp(a·z) over all pieces, ln z has the
/// density zʳ⁻¹ · exp(z Σ a) / Sʳ, where the sum is over the r failures. Given z, the limit holds
/// with the probability that a gamma variable of shape r lies below S · exp(w − t·z).
LATEWOOD_LAZY class weibull_pivot {
public:
    /// `standard_quantile` is w = ln(−ln(1 − p)).
    weibull_pivot(std::vector<double> failures, std::vector<survivor_group> survivors,
                  double standard_quantile)
        : residuals_(std::move(failures)), survivors_(std::move(survivors)),
          count_(static_cast<double>(residuals_.size())),
          largest_(simd::least_and_greatest(residuals_).upper),
          standard_quantile_(standard_quantile) {
        for (double& a : residuals_) {
            a -= largest_;
            sum_ += a;
        }
    }

    [[nodiscard]] pivot_node at(double z) const {
        double sum = simd::sum_of_powers(residuals_, z);
        for (const survivor_group& group : survivors_) {
            sum += group.count * std::exp(z * (group.load - largest_));
        }
        const double log_sum = std::log(sum);
        return {z, (count_ - 1) * std::log(z) + z * sum_ - count_ * log_sum,
                log_sum + z * largest_};
    }

    [[nodiscard]] double holds(const pivot_node& node, double t, double sign) const {
        const double log_ratio = node.extra + standard_quantile_ - t * node.z - std::log(count_);
        constexpr double negligible_exponent = 100;  // in Chernoff's bound on the gamma's tail
        if (count_ * (std::expm1(log_ratio) - log_ratio) > negligible_exponent) {
            return sign * log_ratio > 0 ? 1 : 0;
        }
        const double x = count_ * std::exp(log_ratio);
        return gamma_tail(count_, x, !(sign > 0));
    }

private:
    std::vector<double> residuals_;  // less the largest
    std::vector<survivor_group> survivors_;
    double count_;
    double largest_;
    double standard_quantile_;
    double sum_ = 0;
};

LATEWOOD_CORE pivot_node normal_pivot::at(double z) const {
    const double log_kernel = (count - 1) * std::log(z) - squares * z * z / 2;
    if (survivors.empty()) {
        return {z, log_kernel, mean * z};
    }
    const auto falling = [&](double v) {
        double slope = count * (v - mean * z);
        for (const survivor_group& group : survivors) {
            const double score = v - group.load * z;
            slope -= group.count * std::exp(gauss::log_pdf(score) - gauss::log_cdf(score));
        }
        return slope;
    };
    constexpr double tolerance = 1e-9;  // the mode only centres the range of integration
    const double mode = increasing_root(falling, mean * z, 1, tolerance);
    return {z, log_kernel + log_mass(z, mode, mode - half_width(), mode + half_width()), mode};
}

LATEWOOD_CORE double normal_pivot::holds(const pivot_node& node, double t, double sign) const {
    const double mode = node.extra;
    const double cut = t * node.z - standard_quantile;
    if (survivors.empty() || std::abs(cut - mode) >= half_width()) {
        return gauss::cdf(sign * (mode - cut) * std::sqrt(count));
    }
    const double end = mode + sign * half_width();
    const double log_total =
        node.log_weight - (count - 1) * std::log(node.z) + squares * node.z * node.z / 2;
    return std::exp(log_mass(node.z, mode, std::fmin(cut, end), std::fmax(cut, end)) - log_total);
}

LATEWOOD_CORE double normal_pivot::log_mass(double z, double mode, double from, double to) const {
    const auto log_density = [&](double v) {
        double sum = -count * (v - mean * z) * (v - mean * z) / 2;
        for (const survivor_group& group : survivors) {
            sum += group.count * gauss::log_cdf(v - group.load * z);
        }
        return sum;
    };
    constexpr double wanted_error = 1e-7;    // far below what a confidence level is stated to
    constexpr double accepted_error = 1e-6;  // and so is this, if the integral stalls
    return integrate_log(log_density, breaks_within(from, to, {mode}), wanted_error)
        .within(accepted_error, "the tolerance limit");
}

}  // namespace latewood::detail
