#pragma once

/// \file
/// Conversion between the Pearson correlation of the values and the parameter of their copula.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/population/detail/correlation.hpp>
#include <latewood/population/population.hpp>

#include <algorithm>
#include <cmath>

namespace latewood {

/// The ordinary (product-moment) correlation of stiffness and strength in a mill run, to 1e-6 or
/// better. Throws `no_estimate` if a margin's tails are too heavy, or its values too coarse.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] double pearson_correlation(const population<Stiffness, Strength, Copula>& mill) {
    // Beyond a score of 8 a probability no longer differs from 1.
    constexpr int radius =
        detail::op::resolves_upper_tail<Stiffness> && detail::op::resolves_upper_tail<Strength> ? 12
                                                                                                : 8;
    if (!detail::variance_ends_within(mill.stiffness(), radius) ||
        !detail::variance_ends_within(mill.strength(), radius)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "there is no Pearson correlation: a margin has no spread, or tails too "
                          "heavy for its variance to be computed");
    }
    double coarse = detail::pearson_on_grid(mill, 1, radius);
    for (int steps = 2; steps <= 128; steps *= 2) {
        const double fine = detail::pearson_on_grid(mill, steps, radius);
        if (std::abs(fine - coarse) < 3e-7) {
            return std::clamp(fine, -1.0, 1.0);
        }
        coarse = fine;
    }
    throw no_estimate(no_estimate::cause::not_converged,
                      "the Pearson correlation did not converge: a margin may have jumps");
}

/// The correlation that a `gaussian_copula` needs to give these margins a Pearson correlation of
/// `pearson`. Margins of unlike shape cannot reach ±1, and a value beyond their reach is refused.
template <distribution Stiffness, distribution Strength>
[[nodiscard]] double copula_correlation(const Stiffness& stiffness, const Strength& strength,
                                        double pearson) {
    const auto pearson_at = [&](double correlation) {
        return pearson_correlation(population{stiffness, strength, gaussian_copula{correlation}});
    };
    const interval reach{pearson_at(-1), pearson_at(1)};
    detail::require(pearson >= reach.lower - 1e-12 && pearson <= reach.upper + 1e-12,
                    "the Pearson correlation", pearson,
                    "lie between " + detail::to_text(reach.lower) + " and " +
                        detail::to_text(reach.upper) + " for these margins");
    if (pearson <= reach.lower || pearson >= reach.upper) {
        return std::copysign(1.0, pearson);
    }
    auto excess = [&](double correlation) { return pearson_at(correlation) - pearson; };
    return detail::root_between(excess, {-1, reach.lower - pearson}, {1, reach.upper - pearson},
                                1e-12);
}

}  // namespace latewood
