#pragma once

/// \file
/// Measurements in whatever container the caller keeps them.

#include <concepts>
#include <ranges>
#include <span>
#include <type_traits>
#include <vector>

namespace latewood {

/// A range of numbers: a vector, an array, a span, a list.
template <class R>
concept value_range =
    std::ranges::input_range<const R> && std::is_arithmetic_v<std::ranges::range_value_t<const R>>;

namespace detail {

template <value_range R>
std::vector<double> copy_values(const R& values) {
    if constexpr (std::convertible_to<const R&, std::span<const double>>) {
        const std::span<const double> view = values;
        return {view.begin(), view.end()};
    } else {
        std::vector<double> copy;
        for (const auto value : values) {
            copy.push_back(static_cast<double>(value));
        }
        return copy;
    }
}

/// The values as contiguous doubles: a view if they are that already, or else a copy.
template <value_range R>
auto contiguous(const R& values) {
    if constexpr (std::convertible_to<const R&, std::span<const double>>) {
        return std::span<const double>(values);
    } else {
        return copy_values(values);
    }
}

}  // namespace detail
}  // namespace latewood
