#pragma once

/// \file
/// The predictive tail at the upper end of a record of yearly maxima.

#include <latewood/inference/detail/tail/tail.hpp>

#include <memory>

namespace latewood::detail {

/// The greatest load in `years`, from the highest `fraction` of a complete sample.
LATEWOOD_CORE std::shared_ptr<const tail_model> maximum_of_record(const censored_sample& record,
                                                                  double years, double fraction);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tail/record.ipp>
#endif
