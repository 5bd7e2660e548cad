#pragma once

/// \file
/// The private part of `population/correlation.hpp`.

#include <latewood/population/population.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

/// The Pearson correlation by the trapezoid rule, over the two independent normals that make a
/// piece. For smooth margins its error falls faster than any power of the step.
template <class Model>
double pearson_on_grid(const Model& mill, int steps_per_unit, int radius) {
    // Values are measured from their median in units of their spread, so that no unit overflows.
    const auto standardised = [radius](const auto& margin) {
        const double median = value_at_score(margin, 0);
        const double spread = value_at_score(margin, 3) - value_at_score(margin, -3);
        return [&margin, radius, median, spread](double score) {
            return (value_at_score(margin, std::clamp<double>(score, -radius, radius)) - median) /
                   spread;
        };
    };
    const auto first = standardised(mill.stiffness());
    const auto second = standardised(mill.strength());
    struct {
        double weight = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    } sum;
    const int last = radius * steps_per_unit;
    for (int i = -last; i <= last; ++i) {
        const double score = static_cast<double>(i) / steps_per_unit;
        const double x = first(score);
        const auto width = static_cast<int>(std::sqrt(last * last - i * i));
        for (int j = -width; j <= width; ++j) {
            const double z = static_cast<double>(j) / steps_per_unit;
            const double y = second(from_conditional_score(mill.copula(), z, score));
            const double w = std::exp(-(score * score + z * z) / 2);
            sum = {sum.weight + w,     sum.x + w * x,      sum.y + w * y,
                   sum.xx + w * x * x, sum.xy + w * x * y, sum.yy + w * y * y};
        }
    }
    return (sum.xy - sum.x * sum.y / sum.weight) /
           std::sqrt((sum.xx - sum.x * sum.x / sum.weight) * (sum.yy - sum.y * sum.y / sum.weight));
}

/// Whether the square of a margin's value has died away by this score, in either tail.
template <class D>
bool variance_ends_within(const D& margin, double radius) {
    const double median = value_at_score(margin, 0);
    const double spread = value_at_score(margin, 3) - value_at_score(margin, -3);
    const double farthest = std::fmax(value_at_score(margin, radius) - median,
                                      median - value_at_score(margin, -radius));
    return farthest / spread * std::sqrt(gauss::pdf(radius)) < 1e-4;
}

}  // namespace latewood::detail
