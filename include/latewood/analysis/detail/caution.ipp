#pragma once

#include <latewood/analysis/caution.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace latewood::detail {

/// A figure in a caution, to three digits.
inline std::string rough_text(double value) {
    constexpr double plain_from = 1e3;  // from here on, digits read better than an exponent
    constexpr double plain_below = 1e9;
    std::array<char, 32> text{};
    char* const end = text.data() + text.size();
    return {text.data(),
            std::abs(value) >= plain_from && std::abs(value) < plain_below
                ? std::to_chars(text.data(), end, value, std::chars_format::fixed, 0).ptr
                : std::to_chars(text.data(), end, value, std::chars_format::general, 3).ptr};
}

}  // namespace latewood::detail
