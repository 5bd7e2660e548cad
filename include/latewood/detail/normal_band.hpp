#pragma once

/// \file
/// The tail of one normal variable over a band of another, which is the integral behind every
/// pseudo-truncated probability under a Gaussian copula.

#include <latewood/core/interval.hpp>
#include <latewood/detail/integrate.hpp>
#include <latewood/detail/simd/kernels.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace latewood::detail {

/// The integrand Φ(start + slope · u) · exp(−u · (tilt + u/2)). Its logarithm is concave, and but
/// for a slowly varying term it is `rough_log`, which is made of two parabolas.
struct tilted_normal_tail {
    double start;
    double slope;
    double tilt;

    [[nodiscard]] double score(double u) const { return start + slope * u; }

    [[nodiscard]] double rough_log(double u) const {
        const double below = (std::min)(score(u), 0.0);
        return -below * below / 2 - u * (tilt + u / 2);
    }

    /// How fast that rises.
    [[nodiscard]] double rise(double u) const {
        return -slope * (std::min)(score(u), 0.0) - tilt - u;
    }

    [[nodiscard]] double peak(interval range) const {
        const double free =
            score(-tilt) >= 0 ? -tilt : -(tilt + slope * start) / (1 + slope * slope);
        return std::clamp(free, range.lower, range.upper);
    }

    /// A point on this `side` of the peak, beyond which the integrand adds nothing to 13 digits.
    [[nodiscard]] double reach(double peak, double side) const {
        constexpr double fall = 33;
        const double steepness = std::abs(rise(peak));
        const auto end = [&](double curvature) {
            return peak + side * 2 * fall /
                              (steepness + std::sqrt(steepness * steepness + 2 * curvature * fall));
        };
        const double close = end(1 + slope * slope);
        return score(peak) <= 0 && score(close) <= 0 ? close : end(1);
    }
};

/// The logarithm of its integral over a range, by a fixed rule on a few panels about the peak. That
/// takes a tenth of the time of the adaptive rule, and gives nothing if it is not enough.
inline std::optional<double> quick_log_integral(const tilted_normal_tail& f, interval range) {
    constexpr double widest_panel = 3;     // in standard deviations of either factor
    constexpr double steepest_panel = 12;  // in powers of e
    constexpr double most_panels = 24;
    constexpr double coarse_error = 1e-8;  // the fine rule then has 1e-12 or better
    constexpr double last_digits = 1e-14;  // of a term's logarithm, which no rule could mend
    constexpr double largest_log = 1e15;   // beyond it, all but the peak is lost in those digits
    const double peak = f.peak(range);
    const double lift = -f.rough_log(peak);
    if (lift > largest_log) {
        return -lift;
    }
    const double from = (std::max)(range.lower, f.reach(peak, -1));
    const double to = (std::min)(range.upper, f.reach(peak, 1));
    const double panels =
        std::ceil((to - from) * (std::max)((std::max)(1.0, std::abs(f.slope)) / widest_panel,
                                           std::abs(f.rise(peak)) / steepest_panel));
    if (!(panels <= most_panels && lift > -largest_log)) {
        return std::nullopt;
    }
    const kronrod_rule& rule = kronrod_rule::get();
    const double half = (to - from) / panels / 2;
    double fine = 0;
    double error = 0;
    for (int panel = 0; panel < panels; ++panel) {
        std::array<double, 3 * simd::point_multiple> terms{};
        static_assert(kronrod_rule::size <= terms.size());
        terms.fill(from + half * (2 * panel + 1));
        for (std::size_t i = 0; i < kronrod_rule::size; ++i) {
            terms[i] += half * rule.node[i];
        }
        simd::to_tilted_normal_cdfs(terms, f.start, f.slope, f.tilt, lift);
        double difference = 0;
        for (std::size_t i = 0; i < kronrod_rule::size; ++i) {
            fine += rule.kronrod[i] * terms[i];
            difference += (rule.kronrod[i] - rule.gauss[i]) * terms[i];
        }
        error += std::abs(difference);
    }
    const double allowed = (coarse_error + last_digits * std::abs(lift)) * fine;
    return fine > 0 && error <= allowed ? std::optional(std::log(fine * half) - lift)
                                        : std::nullopt;
}

}  // namespace latewood::detail
