#pragma once

/// \file
/// The normal score of a cumulative hazard.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>

#include <cmath>

namespace latewood::detail {

/// The score z with −ln(1 − Φ(z)) = eᵃ: the inverse of `gauss::log_hazard`.
inline double score_of_log_hazard(double a) {
    return a < 0 ? gauss::quantile_of_log(log_probability_from_log_hazard(a))
                 : -gauss::quantile_of_log(-std::exp(a));
}

}  // namespace latewood::detail
