#pragma once

/// \file
/// The standard normal distribution, to full relative accuracy in both tails.
///
/// The library carries a probability p as its normal score Φ⁻¹(p): one number that resolves both
/// tails, however far out.

#include <latewood/core/config.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/detail/special/normal_quantile.hpp>

#include <cmath>
#include <limits>
#include <numbers>

namespace latewood::detail::gauss {

/// In libc++, `std::numbers` has only the digits of `double`.
template <class Real>
inline constexpr auto root_two = static_cast<Real>(1.41421356237309504880168872420969808L);

template <class Real>
Real log_pdf(Real z) {
    constexpr auto log_root_two_pi = static_cast<Real>(0.918938533204672741780329736405617640L);
    return -z * z / 2 - log_root_two_pi;
}

template <class Real>
Real pdf(Real z) {
    return std::exp(log_pdf(z));
}

template <class Real>
Real cdf(Real z) {
    return std::erfc(-z * (root_two<Real> / 2)) / 2;
}

template <class Real>
Real log_cdf(Real z) {
    if (z > 0) {
        return std::log1p(-cdf(-z));
    }
    if (z > (std::numeric_limits<Real>::digits > 24 ? -30 : -12)) {
        return std::log(cdf(z));
    }
    // Where Φ would underflow: Φ(z) = φ(z)/|z| · (1 − 1/z² + 3/z⁴ − 15/z⁶ + …).
    Real series = 1;
    for (int odd = 23; odd > 0; odd -= 2) {
        series = 1 - static_cast<Real>(odd) / (z * z) * series;
    }
    return log_pdf(z) - std::log(-z) + std::log(series);
}

/// ln(−ln(1 − Φ(z))): the logarithm of the cumulative hazard, which is the Weibull plotting axis.
template <class Real>
Real log_hazard(Real z) {
    return z < -10 ? log_cdf(z) : std::log(-log_cdf(-z));
}

template <class Real>
Real quantile_of_log(Real log_p);

template <class Real>
Real quantile(Real p) {
    if (!(p > 0 && p < 1)) {
        using limits = std::numeric_limits<Real>;
        return p == 0 ? -limits::infinity() : (p == 1 ? limits::infinity() : limits::quiet_NaN());
    }
    if constexpr (std::numeric_limits<Real>::digits <= std::numeric_limits<double>::digits) {
        return static_cast<Real>(quantile_in_double(static_cast<double>(p)));
    } else {
        if (p > Real(0.5)) {
            return -quantile(1 - p);
        }
        if (p < Real(1e-300)) {
            return quantile_of_log(std::log(p));
        }
        // One Newton step doubles the digits. Near the median, Φ(z) − ½ is taken directly.
        const auto z = static_cast<Real>(quantile_in_double(static_cast<double>(p)));
        const Real excess =
            p > Real(0.25) ? std::erf(z / root_two<Real>) / 2 - (p - Real(0.5)) : cdf(z) - p;
        return z - excess / pdf(z);
    }
}

/// Φ⁻¹(exp(log_p)), also where exp(log_p) would underflow or round to 1.
template <class Real>
Real quantile_of_log(Real log_p) {
    if (log_p > -std::numbers::ln2_v<Real>) {
        return -quantile(-std::expm1(log_p));
    }
    if (!(log_p < -80)) {
        return quantile(std::exp(log_p));
    }
    Real z = -root_two<Real> * std::sqrt(-log_p);
    // Newton steps with the slope of ln Φ taken as |z| + 1/|z| − 2/|z|³.
    for (int step = 0; step < 6 && std::isfinite(z * z); ++step) {
        z += (log_cdf(z) - log_p) / (z + (1 - 2 / (z * z)) / z);
    }
    return z;
}

/// The score of a probability given by the logarithm of its lower tail. The upper tail is computed
/// only when it is the smaller one.
template <class Real, class LogUpper>
Real score_of_tails(Real log_lower, LogUpper log_upper) {
    return log_lower > -std::numbers::ln2_v<Real> ? -quantile_of_log<Real>(log_upper())
                                                  : quantile_of_log(log_lower);
}

/// ln(Φ(b) − Φ(a)), or −∞ unless a < b.
template <class Real>
Real log_between(Real a, Real b) {
    if (a >= b) {
        return -std::numeric_limits<Real>::infinity();
    }
    const Real middle = a / 2 + b / 2;
    const Real half = b / 2 - a / 2;
    if (half * (1 + std::abs(middle)) < Real(1e-3)) {
        // The difference would cancel, so integrate the Taylor series of φ about the middle.
        const Real m2 = middle * middle;
        const Real h2 = half * half;
        const Real excess = h2 * ((m2 - 1) / 6 + h2 * (m2 * (m2 - 6) + 3) / 120);
        return log_pdf(middle) + std::log(2 * half) + std::log1p(excess);
    }
    return middle > 0 ? log_subtract(log_cdf(-a), log_cdf(-b))
                      : log_subtract(log_cdf(b), log_cdf(a));
}

}  // namespace latewood::detail::gauss
