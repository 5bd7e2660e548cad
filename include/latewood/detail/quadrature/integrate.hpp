#pragma once

/// \file
/// Adaptive quadrature of a positive function that is given by its logarithm.
///
/// The driver is our own, because tail probabilities need two things that Boost.Math's lacks:
/// integrands beyond the range of `double`, and a look at each panel's ends.

#include <latewood/core/errors.hpp>
#include <latewood/detail/function_ref.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

namespace latewood::detail {

struct log_integral {
    double log_value = -infinity;
    double relative_error = 0;

    /// The logarithm of the integral, or `no_estimate` if its error is above `limit`.
    LATEWOOD_CORE [[nodiscard]] double within(double limit, std::string_view what) const;
};

/// ∫ exp(log_f) from the least to the greatest of `breaks`, which are finite and in any order.
/// Stops at the relative `tolerance` or after `most_splits`; the caller judges the error.
LATEWOOD_CORE log_integral integrate_log(real_function log_f, std::vector<double> breaks,
                                         double tolerance, std::size_t most_splits = 400);

/// `low`, `high`, and those of `hints` that lie between them.
LATEWOOD_CORE std::vector<double> breaks_within(double low, double high, std::vector<double> hints);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/quadrature/integrate.ipp>
#endif
