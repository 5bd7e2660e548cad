#pragma once

/// \file
/// Stiffness and strength of the next piece, with a predictive tail for its strength.

#include <latewood/distribution/lognormal.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/population/population.hpp>
#include <latewood/sample/paired_sample.hpp>

namespace latewood {

/// A grade whose strength is a predictive tail.
using predictive_lumber = population<lognormal, predictive_tail, gaussian_copula>;

/// Joins a tail to the stiffness of its grade, so that it can make an `assembly`. Stiffness is
/// lognormal. The copula is Gaussian, and its correlation is estimated from the ranks of the pairs,
/// so that it depends on neither margin. Each stiffness must be measured and positive, and each
/// strength measured or survived. Throws `no_estimate` if either has no spread.
///
/// Real timber seldom follows that copula where it matters to a floor, so prefer
/// `predictive_pairs`. If the pairs contradict it, `failure_risk` gives a caution.
[[nodiscard]] LATEWOOD_PUBLIC predictive_lumber predictive_population(predictive_tail strength,
                                                                      const censored_pairs& pieces);

/// The same for pieces that all broke, with the usual tail of their strengths.
[[nodiscard]] LATEWOOD_PUBLIC predictive_lumber predictive_population(const paired_sample& pairs);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/predictive_population.ipp>
#endif
