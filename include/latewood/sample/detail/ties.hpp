#pragma once

/// \file
/// Which of a sample's measured strengths are equal.

#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/resampler.hpp>

namespace latewood::detail {

/// A value, and how many pieces have it.
struct tied_value {
    double value;
    double count;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/ties.ipp>
#endif
