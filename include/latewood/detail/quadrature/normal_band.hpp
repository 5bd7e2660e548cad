#pragma once

/// \file
/// The tail of one normal variable over a band of another, which is the integral behind every
/// pseudo-truncated probability under a Gaussian copula.

#include <latewood/core/config.hpp>
#include <latewood/core/interval.hpp>

#include <algorithm>
#include <optional>

namespace latewood::detail {

/// The integrand Φ(start + slope · u) · exp(−u · (tilt + u/2)). Its logarithm is concave, and but
/// for a slowly varying term it is `rough_log`, which is made of two parabolas.
struct tilted_normal_tail {
    double start;
    double slope;
    double tilt;

    [[nodiscard]] double score(double u) const { return start + slope * u; }

    [[nodiscard]] double rough_log(double u) const {
        const double below = (std::min)(score(u), 0.0);
        return -below * below / 2 - u * (tilt + u / 2);
    }

    /// How fast that rises.
    [[nodiscard]] double rise(double u) const {
        return -slope * (std::min)(score(u), 0.0) - tilt - u;
    }

    [[nodiscard]] double peak(interval range) const {
        const double free =
            score(-tilt) >= 0 ? -tilt : -(tilt + slope * start) / (1 + slope * slope);
        return std::clamp(free, range.lower, range.upper);
    }

    /// A point on this `side` of the peak, beyond which the integrand adds nothing to 13 digits.
    LATEWOOD_CORE [[nodiscard]] double reach(double peak, double side) const;
};

/// The logarithm of its integral over a range, by a fixed rule on a few panels about the peak. That
/// takes a tenth of the time of the adaptive rule, and gives nothing if it is not enough.
LATEWOOD_CORE std::optional<double> quick_log_integral(const tilted_normal_tail& f, interval range);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/quadrature/normal_band.ipp>
#endif
