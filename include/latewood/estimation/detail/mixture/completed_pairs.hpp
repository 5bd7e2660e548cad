#pragma once

/// \file
/// Censored pairs with a likely value drawn for each unknown one, from which a mixture starts.
/// Split as they are, they would give groups in which no piece broke.

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/population_family.hpp>

#include <cstdint>

namespace latewood::detail {

/// The values are drawn from one bivariate normal. The order of the pieces does not matter.
LATEWOOD_CORE paired_sample completed_pairs(const censored_pairs& pairs, std::uint64_t seed);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/mixture/completed_pairs.ipp>
#endif
