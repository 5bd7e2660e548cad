#pragma once

/// \file
/// An adjustment for moisture whose constants are the user's.

#include <latewood/core/errors.hpp>

namespace latewood {

/// What a property has above `threshold` falls along a straight line as the piece gets wetter.
/// Weaker pieces are not affected. The library supplies no standard's values for these constants.
struct moisture_line {
    double reference = 0;  ///< The moisture content to adjust to, in per cent.
    double vanishing = 0;  ///< The moisture content at which the line would reach the threshold.
    double threshold = 0;  ///< In the unit of the property.

    /// `value`, measured at `moisture`, at the reference moisture content.
    [[nodiscard]] double operator()(double value, double moisture) const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/moisture_line.ipp>
#endif
