#pragma once

/// \file
/// The library's exceptions, and the checks that raise them.

#include <latewood/core/config.hpp>
#include <latewood/core/detail/errors.hpp>

#include <stdexcept>
#include <string>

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
        invalid_input,         ///< Only of an `outcome`: what it depends on threw `invalid_input`.
        not_requested,         ///< Only of an `outcome`: the figure was not asked for.
    };

    /// Joins a cause and its explanation.
    no_estimate(cause reason, const std::string& message)
        : std::runtime_error(message), reason_(reason) {}

    /// The cause.
    [[nodiscard]] cause reason() const noexcept { return reason_; }

private:
    cause reason_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/core/detail/errors.ipp>
#endif
