#pragma once

/// \file
/// The private part of `reliability/rules.hpp`.

#include <latewood/reliability/rules.hpp>

#include <concepts>
#include <span>

namespace latewood::detail {

template <class R>
concept declares_sharing = std::same_as<decltype(R::sharing), const load_sharing>;

template <class R>
concept first_break_rule = declares_sharing<R> && requires { requires R::fails_at_first_break; };

/// The rule tells, for many assemblies at once, the strength with which each member leaves its
/// assembly intact. Simulation then skips the rule where all members have that much.
template <class R>
concept tells_strengths_needed =
    requires(const R& rule, std::span<const double> values, std::span<double> needed) {
        rule.strengths_needed(values, values, needed);
    };

/// Whether one member without the strength for its share is known to fail the assembly.
template <class R>
bool one_break_fails(const R& rule) {
    if constexpr (requires { rule.first_break_is_failure(); }) {
        return rule.first_break_is_failure();
    } else {
        return first_break_rule<R>;
    }
}

}  // namespace latewood::detail
