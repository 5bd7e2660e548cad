#pragma once

/// \file
/// Signs that a load is in the wrong unit, or was meant for another number of members.

#include <latewood/analysis/caution.hpp>
#include <latewood/design/allowable_rule.hpp>
#include <latewood/distribution/any_distribution.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

/// Compares the total load on some members with the 5th percentile of their strength. A load that
/// gets a caution may still be meant.
[[nodiscard]] LATEWOOD_PUBLIC std::vector<caution> load_cautions(double fifth_percentile,
                                                                 const any_distribution& total_load,
                                                                 std::size_t members = 1);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/load_cautions.ipp>
#endif
