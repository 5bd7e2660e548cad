#pragma once

/// \file
/// The grid to which values were rounded, and how it is found from them.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/sample/detail/ties.hpp>

#include <cmath>
#include <span>
#include <vector>

namespace latewood::detail {

/// A value may lie this many steps beside its point, since rounded values are often converted to
/// another unit and rounded again.
inline constexpr double grid_tolerance = 0.15;

/// The points origin + k·step. The values that are rounded to one point form its cell.
struct rounding_grid {
    double step = 0;
    double origin = 0;
    /// From this power of ten the step is ten times as large, as when significant digits are kept.
    double coarser_from = infinity;
    /// Whether no positive value is recorded as 0, so that the lowest point takes all down to 0.
    bool positive = false;

    [[nodiscard]] double nearest(double x) const {
        return origin + step * std::floor((x - origin) / step + 0.5);
    }

    /// The value that x is recorded as.
    [[nodiscard]] double recorded(double x) const {
        if (x >= coarser_from - step / 2) {
            return rounding_grid{10 * step, coarser_from}.nearest(x);
        }
        const double point = nearest(x);
        return positive && x > 0 && point < grid_tolerance * step ? point + step : point;
    }

    LATEWOOD_CORE [[nodiscard]] interval cell_of(double x) const;

    /// Spreads the values of each cell evenly over it. They are in ascending order, and stay so.
    LATEWOOD_CORE void spread_ascending(std::span<double> values) const;

    /// The same for values in any order. Within a cell they rise with their index, so that nothing
    /// is left of what rounding would have lost.
    LATEWOOD_CORE [[nodiscard]] std::vector<double> spread(std::span<const double> values) const;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/rounding_grid.ipp>
#endif
