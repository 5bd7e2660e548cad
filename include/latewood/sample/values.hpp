#pragma once

/// \file
/// Measurements in whatever container the caller keeps them.

#include <ranges>
#include <type_traits>

namespace latewood {

/// A range of numbers: a vector, an array, a span, a list.
template <class R>
concept value_range =
    std::ranges::input_range<const R> && std::is_arithmetic_v<std::ranges::range_value_t<const R>>;

}  // namespace latewood

#include <latewood/sample/detail/values.hpp>
