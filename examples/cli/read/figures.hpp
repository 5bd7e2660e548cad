#pragma once

/// \file
/// The statistics that a laboratory writes beside its results, and how a value matches one.

#include "read/measured_rows.hpp"

#include <limits>
#include <span>

namespace latewood::cli::reading {

/// The count, mean, spread and ends of values, one at a time (Welford's method).
struct moments {
    double count = 0;
    double mean = 0;
    double squares = 0;
    double least = std::numeric_limits<double>::infinity();
    double most = 0;

    void add(double value);
    [[nodiscard]] double deviation() const;
};

/// A statistic of some rows.
struct figure {
    const char* name;
    double value;
    double slack;   ///< How far it may be off, if it was computed before the values were rounded.
    double rarity;  ///< How many times less often than the mean it is written.
    const moments* of;
    bool is_anchor = false;  ///< It is the mean or the sum, which hardly any summary lacks.
    bool is_minor = false;   ///< It is one of many that few summaries have.
};

/// Appends the figures that follow from the moments of values that are rounded to `step`.
void add_moment_figures(std::vector<figure>& figures, const moments& sums, double step,
                        double rarity);

/// Appends the median and the percentiles of `values`, by the usual definitions.
void add_order_figures(std::vector<figure>& figures, std::vector<double> values,
                       const moments& sums, double step);

/// A figure that a row equals.
struct match {
    figure equals;
    /// The chance that a piece would be as close to it, times its rarity: a likelihood ratio of
    /// "this is a piece" to "this is a statistic".
    double chance;
};

/// A match with a chance above this says nothing.
inline constexpr double weak_match = 0.15;
/// One below this stands on its own.
inline constexpr double strong_match = 0.02;

/// What the matches of neighbouring rows say together.
struct joint_match {
    double chance = 1;
    std::size_t telling = 0;   ///< How many different figures count.
    bool is_anchored = false;  ///< The mean or the sum is among them.
};

/// Weighs the matches of some rows. Unless their form sets these rows apart, there are so many
/// figures that pieces match some, so only the usual figures of one set of pieces count.
[[nodiscard]] joint_match weigh_matches(std::span<const std::optional<match>> matches,
                                        bool are_set_apart);

/// The match with the least chance, if there is any. `sorted` has all values of the column.
[[nodiscard]] std::optional<match> best_match(const measured_row& row,
                                              std::span<const figure> figures,
                                              std::span<const double> sorted);

}  // namespace latewood::cli::reading
