#pragma once

/// \file
/// The Forest Products Laboratory's critical values for Weibull fits to complete samples, by Evans,
/// Johnson and Green, as corrected in "Forest Products Laboratory Contributions to the Use of
/// Weibull Distribution in Wood Engineering".

#include <latewood/core/errors.hpp>
#include <latewood/core/whole_count.hpp>

#include <optional>

namespace latewood {

/// The values at which the statistics of `fit_tests` reject a fit. The published factors of
/// 1 + 0.2/√n for A² and √n for D are divided out.
struct critical_values {
    double anderson_darling = 0;        ///< A larger A² rejects.
    double kolmogorov_smirnov = 0;      ///< A larger D rejects.
    std::optional<double> correlation;  ///< A smaller R²w rejects. Published for three parameters.
    double log_correlation = 0;         ///< A smaller R²we rejects.
};

/// For a two-parameter Weibull fit to 10 to 400 values, at a significance of 0.1, 0.05 or 0.01.
[[nodiscard]] LATEWOOD_PUBLIC critical_values weibull_critical_values(whole_count pieces,
                                                                      double significance);

/// For a three-parameter Weibull fit to 20 to 200 values, at a significance of 0.1, 0.05 or 0.01.
/// The fitted shape, from 2 to 5.2, refines them a little.
[[nodiscard]] LATEWOOD_PUBLIC critical_values
weibull3_critical_values(whole_count pieces, double significance, std::optional<double> shape = {});

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/critical_values.ipp>
#endif
