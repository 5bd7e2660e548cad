#pragma once

/// \file
/// An adjustment for moisture whose constants are the user's.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>

#include <optional>

namespace latewood {

/// What a property has above `threshold` falls along a straight line as the piece gets wetter.
/// Weaker pieces are not affected. The library supplies no standard's values for these constants.
struct moisture_line {
    double reference = 0;  ///< The moisture content to adjust to, in per cent.
    double vanishing = 0;  ///< The moisture content at which the line would reach the threshold.
    double threshold = 0;  ///< In the unit of the property.
    /// The moisture contents between which the line holds. A piece beyond them counts as at the
    /// nearer end.
    std::optional<interval> range = {};

    /// `value`, measured at `moisture`, at the reference moisture content.
    ///
    /// The adjustment grows without limit towards `vanishing`. So without a `range` this throws
    /// `invalid_input` for a piece above 30% moisture, and for one above 20% whose excess over the
    /// threshold would be more than doubled.
    [[nodiscard]] double operator()(double value, double moisture) const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/moisture_line.ipp>
#endif
