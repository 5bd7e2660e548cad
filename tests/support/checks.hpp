#pragma once

// Comparisons and error checks that all tests share.

#include <latewood/core/errors.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>

namespace latewood::test {

/// An expected value with its tolerance. Unlike doctest's `Approx` it has no absolute floor, which
/// would let any tail probability pass.
struct expected {
    double value;
    double tolerance;

    friend bool operator==(double actual, const expected& e) {
        return actual == e.value ||
               (std::isfinite(e.value) && std::abs(actual - e.value) <= e.tolerance);
    }

    friend std::ostream& operator<<(std::ostream& out, const expected& e) {
        return out << detail::to_text(e.value) << " +- " << e.tolerance;
    }
};

/// `CHECK(x == relative(2.5, 1e-9))`
inline expected relative(double value, double tolerance) {
    return {value, std::abs(value) * tolerance};
}

/// `CHECK(x == absolute(2.5, 0.01))`
inline expected absolute(double value, double tolerance) {
    return {value, tolerance};
}

/// A share of `trials` independent trials, within four standard errors.
inline expected share(double probability, std::size_t trials) {
    return absolute(probability,
                    4 * std::sqrt(probability * (1 - probability) / static_cast<double>(trials)));
}

/// The share of the indices below `count` that pass a test.
template <class Test>
double share_where(std::size_t count, Test passes) {
    double passed = 0;
    for (std::size_t i = 0; i < count; ++i) {
        passed += passes(i) ? 1 : 0;
    }
    return passed / static_cast<double>(count);
}

/// What `CHECK(refusal([] { ... }) == mentions("shape"))` compares with.
struct mentions {
    std::string part;

    friend bool operator==(const std::string& text, const mentions& m) {
        return text.find(m.part) != std::string::npos;
    }

    friend std::ostream& operator<<(std::ostream& out, const mentions& m) {
        return out << "a text with \"" << m.part << '"';
    }
};

/// The message of the `invalid_input` that the action throws, or an empty text.
template <class Action>
std::string refusal(Action action) {
    try {
        static_cast<void>(action());
    } catch (const invalid_input& error) {
        return error.what();
    }
    return {};
}

/// The cause of the `no_estimate` that the action throws, if it throws one.
template <class Action>
std::optional<no_estimate::cause> cause_of(Action action) {
    try {
        static_cast<void>(action());
    } catch (const no_estimate& error) {
        return error.reason();
    }
    return std::nullopt;
}

}  // namespace latewood::test
