#pragma once

/// \file
/// What the strengths of a grade give with no model.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/outcome.hpp>
#include <latewood/design/allowable_rule.hpp>
#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/inference/tolerance.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

/// The figures of a grade that need no model.
struct grade_summary {
    std::size_t pieces = 0;            ///< How many were tested.
    std::size_t broken = 0;            ///< How many of them have a measured strength.
    outcome<double> mean;              ///< Only if all have.
    outcome<double> cv;                ///< The standard deviation, over n − 1, over the mean.
    outcome<interval> mean_bounds;     ///< Student's, which with lots rests on their means.
    outcome<interval> cv_bounds;       ///< From the first four moments, and so only from 28 pieces.
    outcome<double> minimum;           ///< The lowest measured strength.
    outcome<double> fifth_percentile;  ///< Interpolated at the ranks over n + 1.
    outcome<double> tolerance_limit;   ///< Nonparametric, for 95% content at 75% confidence.
    outcome<double> allowable;         ///< The tolerance limit over the divisor.
    outcome<double> point_allowable;   ///< The 5th percentile over the divisor.
    /// Where to check a model's tail: the 5th percentile, that over 1.3 and over 1.6, and the
    /// allowable, or else the point allowable. Those that do not exist are left out.
    std::vector<double> check_loads;
    std::vector<caution> cautions;  ///< What to read before any of the figures.
};

namespace detail {

/// Says if the lots are too few to trust a limit, or with `no_limit` too few to give one.
LATEWOOD_CORE void add_lot_cautions(const censored_sample& sample, bool no_limit,
                                    std::vector<caution>& to);

LATEWOOD_CORE grade_summary summary_of(const censored_sample& all, double divisor, double level);

}  // namespace detail

/// Summarises positive strengths, or a `censored_sample`. What the data cannot give has its reason.
/// A piece that survived less than a tenth of the weakest failure counts only in `pieces`.
/// `level` is that of the bounds, which are two-sided.
template <sample_or_values Data>
[[nodiscard]] grade_summary summarise_grade(const Data& data, double divisor = customary_divisor,
                                            double level = 0.9) {
    return detail::summary_of(detail::as_sample(data), divisor, level);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/grade_summary.ipp>
#endif
