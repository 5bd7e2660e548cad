#pragma once

#include <latewood/detail/linear/line.hpp>

#include <cmath>
#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE fitted_line::fitted_line(std::span<const double> x, std::span<const double> y) {
    const auto [x_mean, x_unit] = centre(x);
    const auto [y_mean, y_unit] = centre(y);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double dx = (x[i] - x_mean) / x_unit;
        const double dy = (y[i] - y_mean) / y_unit;
        xx += dx * dx;
        xy += dx * dy;
        yy += dy * dy;
    }
    slope = xy / xx * (y_unit / x_unit);
    intercept = y_mean - slope * x_mean;
    correlation = xy / std::sqrt(xx * yy);
}

LATEWOOD_CORE fitted_line::centred fitted_line::centre(std::span<const double> values) {
    double sum = 0;
    double unit = 0;
    for (const double value : values) {
        sum += value - values.front();
        unit = std::abs(value - values.front()) > unit ? std::abs(value - values.front()) : unit;
    }
    return {values.front() + sum / static_cast<double>(values.size()), unit};
}

}  // namespace latewood::detail
