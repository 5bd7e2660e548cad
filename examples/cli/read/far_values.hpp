#pragma once

/// \file
/// Values that a slipped decimal mark has put ten or a hundred times off.

#include <cstddef>
#include <span>
#include <vector>

namespace latewood::cli::reading {

/// A value far from the others.
struct far_value {
    std::size_t index;
    double factor;  ///< Its ratio to the median.
};

/// How far off a value must be.
enum class slip : unsigned char {
    tenfold,          ///< For strengths, where a slip does most harm.
    clearly_tenfold,  ///< For other properties of wood.
    hundredfold       ///< For any quantity.
};

/// The far ones among `values`, in their order. Zeros are passed over, and signs are ignored.
[[nodiscard]] std::vector<far_value> find_far_values(std::span<const double> values, slip least);

}  // namespace latewood::cli::reading
