#pragma once

/// \file
/// A range of real numbers.

namespace latewood {

/// The numbers from `lower` to `upper`. Either end may be infinite.
struct interval {
    double lower = 0;  ///< The lower end.
    double upper = 0;  ///< The upper end.

    /// Whether `x` lies in the interval, ends included.
    [[nodiscard]] constexpr bool contains(double x) const { return lower <= x && x <= upper; }
};

}  // namespace latewood
