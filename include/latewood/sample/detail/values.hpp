#pragma once

/// \file
/// The private part of `sample/values.hpp`.

#include <latewood/sample/values.hpp>

#include <concepts>
#include <span>
#include <vector>

namespace latewood::detail {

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

}  // namespace latewood::detail
