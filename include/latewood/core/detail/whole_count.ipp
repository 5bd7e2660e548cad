#pragma once

namespace latewood::detail {

/// A `double` holds every count below this exactly, with room for their sums.
inline constexpr double most_pieces = 1e15;

}  // namespace latewood::detail
