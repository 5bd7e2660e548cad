#pragma once

/// \file
/// Wald and profile likelihood intervals for any quantity of any maximum likelihood fit.

#include <latewood/inference/confidence.hpp>
#include <latewood/inference/detail/intervals.hpp>
#include <latewood/inference/quantity.hpp>

#include <concepts>

namespace latewood {

/// Asks for the estimate ± z standard errors, by the delta method and the observed information. It
/// is the quickest method, and the least accurate in small samples.
struct wald {};

/// Asks for the values that a likelihood ratio test does not reject. They do not depend on the
/// scale. Where the data cannot bound the quantity, a limit is the end of its range.
struct profile_likelihood {};

/// The methods of an interval that need no simulation.
template <class Method>
concept large_sample_method =
    std::same_as<Method, wald> || std::same_as<Method, profile_likelihood>;

/// An interval for `what`: a parameter's name, `quantile_at`, `probability_below` or a `quantity`.
/// Its `warning` says if the sample is too small for the method.
template <class Family, class Sample, class What, large_sample_method Method = profile_likelihood>
[[nodiscard]] interval_estimate confidence_interval(const likelihood_fit<Family, Sample>& fitted,
                                                    const What& what, const confidence& wanted = {},
                                                    Method method = {}) {
    return detail::interval_of(detail::problem_of(fitted, detail::scaled_for(fitted, what)), wanted,
                               method);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/intervals.ipp>
#endif
