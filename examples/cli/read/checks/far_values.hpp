#pragma once

/// \file
/// Values that a slipped decimal mark or another unit has put far off.

#include <cstddef>
#include <span>
#include <vector>

namespace latewood::cli::reading {

/// A value far from the others.
struct far_value {
    std::size_t index;
    double factor;  ///< Its ratio to the median.
};

/// How far from the median a slip leaves a value, at the least.
inline constexpr double tenfold_slip = 5;
inline constexpr double hundredfold_slip = 20;

/// The values that are `least_factor` times off the median or more, where the spread of the others
/// makes a true value very unlikely. Zeros are passed over, and signs are ignored.
[[nodiscard]] std::vector<far_value> find_far_values(std::span<const double> values,
                                                     double least_factor);

}  // namespace latewood::cli::reading
