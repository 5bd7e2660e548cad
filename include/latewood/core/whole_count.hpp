#pragma once

/// \file
/// The type of an argument that counts pieces.

#include <latewood/core/errors.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace latewood {
namespace detail {

/// The most pieces that are listed or looped over one at a time: 8 GB, or some seconds.
inline constexpr std::size_t most_listed_pieces = 1'000'000'000;

}  // namespace detail

/// An argument that counts pieces. It takes any number and refuses all but the whole ones, where
/// `std::size_t` would turn 2.5 into 2 and −1 into 2⁶⁴ − 1.
class whole_count {
public:
    /// None.
    constexpr whole_count() = default;

    /// Throws `invalid_input` if the number is negative or has a fraction.
    template <std::convertible_to<std::size_t> Number>
    whole_count(const Number& count) {  // NOLINT(*-explicit-*)
        if constexpr (std::is_floating_point_v<Number>) {
            const auto limit = static_cast<Number>((std::numeric_limits<std::size_t>::max)());
            detail::require(count >= 0 && count < limit && count == std::floor(count), "a count",
                            count, "be a whole number, and not be negative");
        } else if constexpr (std::is_signed_v<Number>) {
            detail::require(count >= 0, "a count", count, "not be negative");
        }
        value = static_cast<std::size_t>(count);
    }

    std::size_t value = 0;  ///< The count.
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/core/detail/whole_count.ipp>
#endif
