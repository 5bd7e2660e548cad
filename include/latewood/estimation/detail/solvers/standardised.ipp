#pragma once

#include <latewood/detail/simd/fits.hpp>
#include <latewood/estimation/detail/solvers/standardised.hpp>
#include <latewood/estimation/detail/solvers/weibull.ipp>

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The joint solvers have five parameters, and decline fewer pieces.
inline constexpr std::size_t least_solver_pieces = 5;

/// Values as distances from their mean, in standard deviations.
struct standardised_values {
    std::vector<double> values;
    double mean = 0;
    double deviation = 0;

    /// `width` is of the order of the range of `raw`.
    LATEWOOD_LAZY standardised_values(std::vector<double> raw, double width)
        : values(std::move(raw)) {
        const double first = values.front();
        const auto [sum, squares] = simd::shift_and_scale(values, first, width);
        const double shift = sum / count();
        const double spread = std::sqrt(squares / count() - shift * shift);
        simd::shift_and_scale(values, shift, spread);
        mean = first + width * shift;
        deviation = width * spread;
    }

    [[nodiscard]] double count() const { return static_cast<double>(values.size()); }

    /// The mean of the products with as many other values, which is their correlation.
    LATEWOOD_LAZY [[nodiscard]] double correlation(const standardised_values& other) const {
        return simd::sum_of_products(values, other.values) / count();
    }
};

/// The standardised logarithms l of a Weibull margin's values. The margin's two coordinates (u, v)
/// give a value the log hazard eᵘ·(l − v).
class standardised_logs : public standardised_values {
public:
    /// Whether values of this range are positive, and have a spread.
    static bool suits(interval range) {
        constexpr double least_spread = 1e-9;  // leaves the logarithms seven digits
        return range.lower > 0 && range.upper > range.lower * (1 + least_spread);
    }

    LATEWOOD_LAZY standardised_logs(std::span<const double> raw, interval range)
        : standardised_values(logs_of(raw, range), 1), largest_(range.upper) {}

    /// The coordinates that match the moments, with a shape under which no hazard is huge.
    [[nodiscard]] std::array<double, 2> start() const {
        const double largest_log_hazard = 2 + std::log(count());
        return {std::log(std::fmin(weibull_log_deviation, largest_log_hazard * deviation / -mean)),
                std::numbers::egamma / weibull_log_deviation};
    }

    [[nodiscard]] double shape(double u) const { return std::exp(u) / deviation; }
    [[nodiscard]] double scale(double v) const { return largest_ * std::exp(mean + deviation * v); }

    /// Σ ln(dl/d value), which turns a log-likelihood of l into one of the values.
    [[nodiscard]] double log_jacobian() const {
        return -count() * (std::log(deviation) + std::log(largest_) + mean);
    }

private:
    LATEWOOD_LAZY static std::vector<double> logs_of(std::span<const double> raw, interval range) {
        std::vector<double> logs(raw.size());
        simd::write_log_ratios(raw, range.lower, range.upper, logs);
        return logs;
    }

    double largest_;
};

}  // namespace latewood::detail
