#pragma once

/// \file
/// The logarithm of the gamma function. `std::lgamma` writes to a global variable, and Boost.Math's
/// would add two seconds to the compilation of every file that has a Weibull distribution.

#include <latewood/core/config.hpp>

#include <cmath>

namespace latewood::detail {

/// ln Γ(x) for positive x. Near its zeros at 1 and 2 the error is a few roundings of 1.
template <class Real>
Real log_gamma(Real x) {
    if (const Real gamma = std::tgamma(x); std::isfinite(gamma) || std::isinf(x)) {
        return std::log(gamma);
    }
    if (x < 1) {
        return -std::log(x);
    }
    // Where Γ overflows, three terms of Stirling's series give every digit.
    constexpr auto log_root_two_pi = static_cast<Real>(0.918938533204672741780329736405617640L);
    const Real t = 1 / (x * x);
    return (x - Real(0.5)) * std::log(x) - x + log_root_two_pi +
           (1 - t * (1 - 2 * t / 7) / 30) / (12 * x);
}

}  // namespace latewood::detail
