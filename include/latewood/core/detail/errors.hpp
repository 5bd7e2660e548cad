#pragma once

/// \file
/// The private part of `core/errors.hpp`.

#include <latewood/core/config.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <string_view>

namespace latewood::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The shortest text that reads back as `value`, whatever the locale.
inline std::string to_text(double value) {
    if (std::isnan(value)) {
        return "NaN";
    }
    // Fourteen digits hide the rounding in a figure like 1 − 0.95. They must not make a value that
    // has just crossed 1, the limit of probabilities and correlations, look as if it stood on it.
    constexpr int digits = 14;
    const bool in_full = std::abs(std::abs(value) - 1) < 1e-13 || value == std::round(value);
    std::array<char, 32> text{};
    char* const end = text.data() + text.size();
    return {text.data(),
            in_full
                ? std::to_chars(text.data(), end, value).ptr
                : std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr};
}

LATEWOOD_CORE [[noreturn]] void reject(std::string_view name, double value, std::string_view rule);

LATEWOOD_CORE [[noreturn]] void reject_entry(std::string_view name, std::size_t index, double value,
                                             std::string_view rule);

/// Returns `value` if `holds`. Conditions are written so that NaN fails them.
template <class T>
T require(bool holds, std::string_view name, T value, std::string_view rule) {
    if (!holds) {
        reject(name, static_cast<double>(value), rule);
    }
    return value;
}

template <class Real>
Real require_number(std::string_view name, Real value) {
    return require(!std::isnan(value), name, value, "be a number");
}

template <class Real>
Real require_finite(std::string_view name, Real value) {
    return require(std::isfinite(value), name, value, "be finite");
}

template <class Real>
Real require_positive(std::string_view name, Real value) {
    return require(value > 0 && std::isfinite(value), name, value, "be positive and finite");
}

template <class Real>
Real require_probability(std::string_view name, Real value) {
    return require(value >= 0 && value <= 1, name, value, "lie between 0 and 1");
}

template <class Real>
Real require_open_probability(std::string_view name, Real value) {
    return require(value > 0 && value < 1, name, value, "lie strictly between 0 and 1");
}

/// Checks every value, and names the first that fails by its index. The test may be repeated.
template <class Test>
void require_each(std::string_view name, std::span<const double> values, Test holds,
                  std::string_view rule) {
    std::size_t faults = 0;
    for (const double value : values) {  // without an early exit this loop vectorises
        faults += holds(value) ? 0U : 1U;
    }
    for (std::size_t i = 0; faults > 0 && i < values.size(); ++i) {
        if (!holds(values[i])) {
            reject_entry(name, i, values[i], rule);
        }
    }
}

/// Checks that there are values, and that all are finite.
LATEWOOD_CORE void require_data(std::string_view name, std::span<const double> values);

}  // namespace latewood::detail
