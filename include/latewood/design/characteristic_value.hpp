#pragma once

/// \file
/// The characteristic value of one sample, as public sources describe EN 14358:2016.
/// docs/tool/classify.md lists them in full.

#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/inference/tolerance.hpp>

#include <span>

namespace latewood {

/// How a lower bound on the 5th percentile is found, at 75% confidence.
enum class percentile_method {
    lognormal_fit,      ///< exp(mean − k · sd) of the logarithms: the usual way for strength.
    normal_fit,         ///< mean − k · sd: the way for density.
    sample_percentile,  ///< The nonparametric way: the sample's own, lowered by its CV.
    order_statistic,    ///< One of the sorted values. It assumes nothing, and is not in EN 14358.
};

/// A characteristic value, and how it came about.
struct characteristic_estimate {
    double value = 0;            ///< The lower bound on the 5th percentile.
    double factor = 0;           ///< The k of the method; for an order statistic, its rank.
    bool spread_raised = false;  ///< Whether the least CV stood in for the sample's smaller one.
};

/// The 5th percentile of positive values, at 75% confidence. The k of the lognormal and the normal
/// is the exact `tolerance_factor`, and their CV is taken as at least 0.05. Throws `no_estimate` if
/// the values are too few, or scatter so widely that the result is not positive.
[[nodiscard]] LATEWOOD_PUBLIC characteristic_estimate characteristic_value(
    std::span<const double> values, percentile_method method = percentile_method::lognormal_fit);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/characteristic_value.ipp>
#endif
