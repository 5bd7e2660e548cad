#pragma once

/// \file
/// The probability that plain samples show, and the doubts that any estimate may have.

#include <latewood/reliability/probability.hpp>

#include <cstdint>

namespace latewood::detail {

/// A binomial proportion with Wilson's interval; with an exact one-sided bound if all agree.
LATEWOOD_CORE sampled_probability proportion(std::uint64_t failures, std::uint64_t samples);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/sampling/proportion.ipp>
#endif
