#pragma once

/// \file
/// The step to which a laboratory rounded its values.

#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/detail/rounding.hpp>

namespace latewood {

/// The step that tests and limits take the measured values to be rounded to: the one that was
/// stated by `set_rounding_step`, or else that of the coarsest grid on which they lie, in any unit.
/// It is 0 if they lie on none, or if no two of them are equal.
template <sample_or_values Data>
[[nodiscard]] double rounding_step(const Data& data) {
    return detail::rounding(detail::as_sample(data)).step();
}

}  // namespace latewood
