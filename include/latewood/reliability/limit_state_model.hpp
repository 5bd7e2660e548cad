#pragma once

/// \file
/// What the samplers and `design_point` need of a limit state.

#include <latewood/detail/never_emptied.hpp>
#include <latewood/reliability/probability.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace latewood {

/// A way to fail, as a function of independent standard normals. `safety_margin(z)` takes
/// `dimension()` of them, and is below zero where the structure fails. Only its sign has to mean
/// anything. `limit_state` and `loaded` are such types; docs/reference/own-types.md lists the
/// optional operations.
template <class S>
concept limit_state_model = requires(const S& state, std::span<const double> z) {
    { state.dimension() } -> std::convertible_to<std::size_t>;
    { state.safety_margin(z) } -> std::convertible_to<double>;
};

/// How the normals of a limit state divide among members that are drawn alike: first those that
/// all share, then each member's. The members need not play the same part in failure.
struct member_layout {
    std::size_t shared = 0;      ///< The normals that belong to no member, such as the load's.
    std::size_t members = 0;     ///< The number of members.
    std::size_t per_member = 0;  ///< The normals of each member.
    bool one_is_enough = false;  ///< Whether one weak member is known to be enough for failure.
};

/// A limit state threw an exception, which is nested in this one, or gave NaN.
class limit_state_error : public std::runtime_error {
public:
    /// Joins an explanation and the point.
    LATEWOOD_CORE limit_state_error(const std::string& message, std::vector<double> point);

    /// The values of the variables at which it happened.
    [[nodiscard]] const std::vector<double>& point() const noexcept { return *point_; }

private:
    detail::never_emptied<std::shared_ptr<const std::vector<double>>>
        point_;  // so that a copy cannot throw
};

namespace detail {

/// It is a system, and gives the margins of its parts along with its own.
template <class S>
concept has_parts = requires(const S& state, std::span<const double> z, std::span<double> out) {
    { state.parts() } -> std::convertible_to<std::size_t>;
    { state.part_margins(z, out) } -> std::convertible_to<double>;
};

/// It has one of a limit state's operations, but not both as const members.
template <class S>
concept faulty_limit_state = !limit_state_model<S> && (requires(S& state) { state.dimension(); } ||
    requires(S& state, std::span<const double> z) { state.safety_margin(z); }) ;

template <class S>
consteval bool check_limit_state() {
    static_assert(limit_state_model<S>,
                  "latewood: a limit state needs dimension() const and safety_margin(z) const");
    return true;
}

}  // namespace detail

/// \cond INTERNAL
// These take mistaken calls, to give each a single error that says what to do.
struct quadrature;

template <limit_state_model State, std::same_as<quadrature>... Method>
sampled_probability failure_probability(const State& /*state*/, const Method&... /*method*/) {
    static_assert(!limit_state_model<State>,
                  "latewood: a limit state needs a method: give importance_sampling{} or "
                  "monte_carlo{} as the second argument, or call design_point");
    return {};
}

template <detail::faulty_limit_state State, class... Rest>
sampled_probability failure_probability(const State& /*state*/, const Rest&... /*rest*/) {
    static_assert(detail::check_limit_state<State>());
    return {};
}
/// \endcond

/// What a sampler gives for a limit state: a `system_probability` if it has parts, and otherwise a
/// `sampled_probability`.
template <class State>
using probability_of =
    std::conditional_t<detail::has_parts<State>, system_probability, sampled_probability>;

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/limit_state_model.ipp>
#endif
