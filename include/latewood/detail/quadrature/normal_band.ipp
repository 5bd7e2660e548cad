#pragma once

#include <latewood/detail/quadrature/kronrod.hpp>
#include <latewood/detail/quadrature/normal_band.hpp>
#include <latewood/detail/simd/tables.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE double tilted_normal_tail::reach(double peak, double side) const {
    constexpr double fall = 33;
    const double steepness = std::abs(rise(peak));
    const auto end = [&](double curvature) {
        return peak + side * 2 * fall /
                          (steepness + std::sqrt(steepness * steepness + 2 * curvature * fall));
    };
    const double close = end(1 + slope * slope);
    return score(peak) <= 0 && score(close) <= 0 ? close : end(1);
}

LATEWOOD_CORE std::optional<double> quick_log_integral(const tilted_normal_tail& f,
                                                       interval range) {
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
    const double half = (to - from) / panels / 2;
    double fine = 0;
    double error = 0;
    for (int panel = 0; panel < panels; ++panel) {
        std::array<double, 3 * simd::point_multiple> terms{};
        static_assert(kronrod_rule::size <= terms.size());
        terms.fill(from + half * (2 * panel + 1));
        for (std::size_t i = 0; i < kronrod_rule::size; ++i) {
            terms[i] += half * kronrod.node[i];
        }
        simd::to_tilted_normal_cdfs(terms, f.start, f.slope, f.tilt, lift);
        rule_values at_nodes{};
        std::copy_n(terms.begin(), at_nodes.size(), at_nodes.begin());
        const integral sum = kronrod_sum(at_nodes);
        fine += sum.value;
        error += sum.error;
    }
    const double allowed = (coarse_error + last_digits * std::abs(lift)) * fine;
    return fine > 0 && error <= allowed ? std::optional(std::log(fine * half) - lift)
                                        : std::nullopt;
}

}  // namespace latewood::detail
