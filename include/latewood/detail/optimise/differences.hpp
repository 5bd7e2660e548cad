#pragma once

/// \file
/// Derivatives by differences, for `maximise`. They are taken along directions in which the
/// function has unit curvature, so neither the units of the parameters nor their correlation
/// matters.

#include <latewood/detail/optimise/maximise.hpp>

#include <vector>

namespace latewood::detail {

/// The maximum of a function that gives only its values.
LATEWOOD_CORE maximum maximise_by_differences(objective f, std::vector<double> start,
                                              std::vector<bool> unitless);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/optimise/differences.ipp>
#endif
