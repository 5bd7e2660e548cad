#pragma once

/// \file
/// A sign that the survivors of a proof load were recorded as broken.

#include <latewood/sample/censored_sample.hpp>

#include <cstddef>

namespace latewood {

/// The measured values that crowd at the top of a sample.
struct heap {
    std::size_t pieces = 0;  ///< How many they are, or 0 if the top is not crowded.
    double value = 0;        ///< The greatest measured value.
    bool equal = false;      ///< Whether they all have that value, or only lie within 2% of it.
};

namespace detail {

LATEWOOD_CORE heap heap_of(const censored_sample& sample);

/// The same for strengths, in which coarse rounding explains a few equal maxima.
LATEWOOD_CORE heap heap_of_strengths(const censored_sample& sample);

}  // namespace detail

/// Finds the values that share the maximum, or lie just under it, if they are far more than
/// rounding explains. A proof load leaves such a heap, and so does a gauge at the end of its range.
template <sample_or_values Data>
[[nodiscard]] heap heaped_maximum(const Data& data) {
    return detail::heap_of_strengths(detail::as_sample(data));
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/heaped_maximum.ipp>
#endif
