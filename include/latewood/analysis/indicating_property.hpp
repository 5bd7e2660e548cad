#pragma once

/// \file
/// The one figure by which a machine sorts pieces, from one predictor or from several.

#include <latewood/core/errors.hpp>

#include <span>
#include <vector>

namespace latewood {

/// intercept + Σ coefficient · predictor, which rises with strength. One predictor stands for
/// itself, with its sign changed if it falls with strength, as the size of a knot does. Several
/// give the strength that least squares predicts.
struct indicating_property {
    double intercept = 0;              ///< 0 for one predictor.
    std::vector<double> coefficients;  ///< One for each predictor: 1 or −1 if there is only one.
    double correlation = 0;            ///< With strength. It is not negative.
    double p_value = 1;                ///< Of the F test that the predictors say nothing.
    std::vector<double> values;        ///< For each piece.
    /// For each piece, by the regression on all the others. A piece's own strength pulls its entry
    /// in `values` towards it, which no new piece can do.
    std::vector<double> held_out;
};

/// Combines predictors, each with a finite value for every strength. Throws `no_estimate` if the
/// pieces are too few, or a predictor is constant or follows from the others.
[[nodiscard]] LATEWOOD_PUBLIC indicating_property combine_predictors(
    std::span<const std::vector<double>> predictors, std::span<const double> strengths);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/indicating_property.ipp>
#endif
