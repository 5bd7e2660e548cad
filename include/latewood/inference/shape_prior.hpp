#pragma once

/// \file
/// What is known of a timber's spread before it is tested.

namespace latewood {

/// A prior on the Weibull shape of a tail: its logarithm is normal, about that of the shape which
/// has this coefficient of variation. It matters where few pieces broke.
struct shape_prior {
    double cv;  ///< The usual CV of such timber's strength, as a fraction from 0.01 to 1.
    /// The standard deviation of the shape's logarithm, from 0.01 to 10. By default the true CV
    /// lies within a factor of about 1.7 of the stated one, 19 times in 20.
    double deviation = 0.3;
};

}  // namespace latewood
