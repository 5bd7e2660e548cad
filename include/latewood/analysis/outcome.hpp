#pragma once

/// \file
/// A figure, or the reason why the data give none. One missing figure must not end an analysis.

#include <latewood/core/errors.hpp>

#include <optional>
#include <string>
#include <utility>

namespace latewood {

namespace detail {

struct missing_value {
    std::string reason;
    no_estimate::cause cause = no_estimate::cause::not_requested;

    LATEWOOD_CORE [[noreturn]] void raise() const;
};

/// The exception that is being handled, if it is one of the library's two. Any other is thrown on.
LATEWOOD_CORE missing_value current_failure();

/// Ends an `attempt` with this reason, unless the condition holds.
inline void need(bool holds, const std::string& reason) {
    if (!holds) {
        throw no_estimate(no_estimate::cause::too_few_data, reason);
    }
}

}  // namespace detail

/// A value, or else a reason.
template <class Value>
class outcome {
public:
    /// No value, and no reason.
    outcome() = default;
    /// A value.
    outcome(Value value) : value_(std::move(value)) {}  // NOLINT(*-explicit-*)

    /// The lack of a value.
    [[nodiscard]] static outcome because(
        const std::string& reason, no_estimate::cause kind = no_estimate::cause::too_few_data) {
        outcome none;
        none.missing_ = {reason, kind};
        return none;
    }

    /// Whether there is a value.
    explicit operator bool() const { return value_.has_value(); }

    /// The value. Without one it throws `no_estimate` with its reason and cause, which so pass to
    /// whatever depends on it.
    const Value& operator*() const {
        if (!value_) {
            missing_.raise();
        }
        return *value_;
    }

    /// A member of the value, in the same way.
    const Value* operator->() const { return &**this; }

    /// Why there is no value, in words.
    [[nodiscard]] const std::string& reason() const { return missing_.reason; }
    /// The same in code.
    [[nodiscard]] no_estimate::cause cause() const { return missing_.cause; }

private:
    std::optional<Value> value_;
    detail::missing_value missing_;
};

/// The result of `compute()`, or the message and the cause of the `no_estimate` that it throws.
///
/// An `invalid_input` is kept too, with the cause `invalid_input`, since data can break the rules
/// of one model and not of the next. So check your own arguments first, as the analyses do.
template <class Compute>
[[nodiscard]] auto attempt(const Compute& compute) -> outcome<decltype(compute())> {
    try {
        return compute();
    } catch (...) {
        const detail::missing_value missing = detail::current_failure();
        return outcome<decltype(compute())>::because(missing.reason, missing.cause);
    }
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/outcome.ipp>
#endif
