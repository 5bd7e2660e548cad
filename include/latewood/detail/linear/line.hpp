#pragma once

/// \file
/// The least-squares line through points.

#include <latewood/core/config.hpp>

#include <span>

namespace latewood::detail {

struct fitted_line {
    double intercept = 0;
    double slope = 0;
    double correlation = 0;

    /// The regression of y on x. Each is scaled by its own spread, so that no unit overflows.
    LATEWOOD_CORE fitted_line(std::span<const double> x, std::span<const double> y);

private:
    struct centred {
        double mean;
        double unit;
    };

    LATEWOOD_CORE static centred centre(std::span<const double> values);
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/linear/line.ipp>
#endif
