#pragma once

/// \file
/// Duration of load. Wood under a lasting load breaks below its short-term strength.
///
/// One number says how far below: a factor r that multiplies strength, or the threshold ratio r of
/// load to strength above which a piece does not last. Either way a piece fails if its strength is
/// below load / r, so `reduced_strength(load, r)` brings it into any failure probability.

#include <latewood/reliability/loads.hpp>

namespace latewood {

/// The ratio of load to strength above which No. 2 two-by-fours broke within 12.27 years. It is
/// Gerhards's estimate from 50 pieces, as quoted by Verrill, Evans, Kretschmann and Hatfield in "An
/// Evaluation of a Proposed Revision of the ASTM D 1990 Grouping Procedure".
inline constexpr double twelve_year_threshold = 0.442;

}  // namespace latewood
