#pragma once

/// \file
/// Sums and differences of numbers that are held as logarithms.

#include <cmath>
#include <limits>
#include <numbers>

namespace latewood::detail {

/// ln(eᵃ + eᵇ).
template <class Real>
Real log_add(Real a, Real b) {
    const Real high = a > b ? a : b;
    const Real low = a > b ? b : a;
    return std::isinf(high) ? high : high + std::log1p(std::exp(low - high));
}

/// ln(1 − eᵃ) for a ≤ 0. See Mächler, "Accurately Computing log(1 − exp(−|a|))".
template <class Real>
Real log_complement(Real a) {
    return a > -std::numbers::ln2_v<Real> ? std::log(-std::expm1(a)) : std::log1p(-std::exp(a));
}

/// ln(eᵃ − eᵇ), or −∞ unless a > b.
template <class Real>
Real log_subtract(Real a, Real b) {
    return a <= b ? -std::numeric_limits<Real>::infinity() : a + log_complement(b - a);
}

/// ln(1 − exp(−eᵃ)): the logarithm of a probability, from that of its cumulative hazard.
template <class Real>
Real log_probability_from_log_hazard(Real a) {
    return a < -50 ? a : log_complement(-std::exp(a));
}

/// ln(a / b) for positive a and b, also where the quotient leaves the range of `Real`.
template <class Real>
Real log_ratio(Real a, Real b) {
    const Real ratio = a / b;
    return std::isnormal(ratio) ? std::log(ratio) : std::log(a) - std::log(b);
}

}  // namespace latewood::detail
