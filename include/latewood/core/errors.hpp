#pragma once

/// \file
/// The library's exceptions, and the checks that raise them.

#include <latewood/core/config.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

/// Strength and reliability of lumber.
namespace latewood {

/// An argument breaks a rule. The message names the argument, its value and the rule.
class invalid_input : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// The input is valid but yields no result. The message says why in words, `reason()` in code.
class no_estimate : public std::runtime_error {
public:
    /// Why there is no result.
    enum class cause {
        too_few_data,          ///< Too few pieces, or too few failures among them.
        no_spread,             ///< One strength agrees with every observation.
        unbounded_likelihood,  ///< The likelihood grows without limit.
        boundary,              ///< The best fit lies at the end of a parameter's range.
        flat_likelihood,       ///< The data do not tell some parameter values apart.
        location_runs_away,    ///< A location parameter runs to minus infinity.
        out_of_range,          ///< The result lies beyond what the method or `double` can reach.
        not_converged,         ///< A numerical method did not reach its accuracy.
    };

    /// Joins a cause and its explanation.
    no_estimate(cause reason, const std::string& message)
        : std::runtime_error(message), reason_(reason) {}

    /// The cause.
    [[nodiscard]] cause reason() const noexcept { return reason_; }

private:
    cause reason_;
};

namespace detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The shortest text that reads back as `value`, whatever the locale.
inline std::string to_text(double value) {
    if (std::isnan(value)) {
        return "NaN";
    }
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

[[noreturn]] inline void reject(std::string_view name, double value, std::string_view rule) {
    throw invalid_input(std::string(name) + " is " + to_text(value) + ", but must " +
                        std::string(rule));
}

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
            reject(std::string(name) + "[" + std::to_string(i) + "]", values[i], rule);
        }
    }
}

/// Checks that there are values, and that all are finite.
inline void require_data(std::string_view name, std::span<const double> values) {
    if (values.empty()) {
        throw invalid_input(std::string(name) + " is empty, but must hold at least one value");
    }
    require_each(name, values, [](double x) { return std::isfinite(x); }, "be finite");
}

}  // namespace detail
}  // namespace latewood
