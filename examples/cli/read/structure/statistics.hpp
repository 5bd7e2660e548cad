#pragma once

/// \file
/// The statistics that a laboratory writes beside its results, and whether a value equals one.

#include "read/structure/row_forms.hpp"

#include "read/text.hpp"

#include <span>

namespace latewood::cli::reading {

/// A statistic of some pieces.
struct figure {
    const char* name;
    double value;
    double slack;  ///< How far it may be off, if it was computed before the values were rounded.
    double mean;   ///< Of those pieces.
    double deviation;

    /// Whether it is the mean or the sum, which hardly any summary lacks.
    [[nodiscard]] bool is_central() const { return is_among(name, " mean sum "); }
    /// Whether it is one of the many that few summaries have, so that pieces often equal some.
    [[nodiscard]] bool is_minor() const {
        return holds_any(name, {"percentile", "median", "range", "variance", "error"});
    }
};

/// Whether the row equals the mean or the sum of `count` values that are rounded to `rounding`.
[[nodiscard]] bool is_mean_or_sum(const row_form& row, double count, double sum, double rounding);

/// Appends the usual statistics of two or more values.
void add_figures(std::vector<figure>& figures, std::vector<double> values, double rounding);

/// A figure that a row equals.
struct match {
    const figure* equals = nullptr;  ///< Null for none.
    double chance = 1;               ///< That a piece would come as close to it.
};

/// The figure that a row is least likely to equal by chance. `sorted` has all of the column.
[[nodiscard]] match best_match(const row_form& row, std::span<const figure> figures,
                               std::span<const double> sorted);

}  // namespace latewood::cli::reading
