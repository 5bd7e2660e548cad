#pragma once

/// \file
/// A grade's design value, how likely a piece is to break under it, and how far to trust that.

#include <latewood/analysis/grade_summary.hpp>
#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/inference/predictive_tail.hpp>

#include <optional>

namespace latewood {

/// A grade's summary, with the tail to go by.
struct grade_assessment : grade_summary {
    /// The predictive tail of the 18 weakest pieces, or of all if there are fewer than 28. If the
    /// pieces reject that on the unsafe side it is the usual `predictive_tail`, and if they reject
    /// that too there is none. A caution says so. Rounding is found, and allowed for.
    outcome<predictive_tail> tail;
    outcome<tail_record> check;  ///< How it fares against the pieces, at the `check_loads`.
    outcome<interval_estimate> member_failure;  ///< Its probability at the allowable, with bounds.
    /// How far the allowable lies below the weakest piece, as a share of that piece's strength.
    /// So far is the probability an extrapolation. It is negative if a piece broke below it.
    outcome<double> extrapolation;
    outcome<double> observed = {};  ///< How many of the tested pieces broke below the allowable.
};

namespace detail {

LATEWOOD_CORE grade_assessment assessment_of(const censored_sample& sample, double divisor,
                                             double level, const std::optional<shape_prior>& prior);

}  // namespace detail

/// Assesses positive strengths, or a `censored_sample` of failures and survivors. `level` is that
/// of the bounds, which are two-sided. A prior steadies the tail of a few pieces.
template <sample_or_values Data>
[[nodiscard]] grade_assessment assess_grade(const Data& data, double divisor = customary_divisor,
                                            double level = 0.9,
                                            const std::optional<shape_prior>& prior = {}) {
    return detail::assessment_of(detail::as_sample(data), divisor, level, prior);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/grade_assessment.ipp>
#endif
