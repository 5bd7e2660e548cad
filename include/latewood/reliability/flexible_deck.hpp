#pragma once

/// \file
/// Joists under a deck that bends, so that each shares load mostly with its neighbours.

#include <latewood/core/errors.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood {

/// What the deck does at the outer joists.
enum class deck_edges {
    free,       ///< It ends there. A stiff deck then tilts towards its softer side.
    repeating,  ///< It goes on over the same joists again, as in the middle of a wide floor.
};

/// When a floor counts as failed.
enum class deck_failure {
    first_break,  ///< When any joist breaks.
    /// When too few joists are left to hold the deck up: fewer than two with free edges, and none
    /// with repeating ones. The most overloaded joist breaks first, and the deck, which does not
    /// break, spans the gap.
    collapse,
};

/// An assembly rule: the deck is a continuous beam across evenly spaced joists, which are springs.
///
/// With no stiffness each joist carries the load above it. With infinite stiffness and repeating
/// edges this is the rule `first_break` or `collapse`. A joist whose stiffness is not positive
/// carries nothing, and does not count among those that hold the deck up. One that is pulled
/// upwards does not break.
struct flexible_deck {
    /// The deck's EI/spacing³, in the unit of the joists' stiffness, from 0 to infinity.
    /// `floor_dimensions` gives it from the sheathing and the joists' size.
    double stiffness = 0;
    deck_edges edges = deck_edges::free;               ///< What the deck does at the outer joists.
    deck_failure failure = deck_failure::first_break;  ///< When the floor counts as failed.
    /// The joist, counted from 0, over which the whole load stands. Left out, all have equal parts.
    std::optional<std::size_t> loaded_joist = {};
    /// The floor also fails if it sinks by more than this at any joist, in the unit of load over
    /// that of stiffness.
    double deflection_limit = detail::infinity;

    /// Whether the assembly fails.
    [[nodiscard]] bool operator()(std::span<const double> joist_stiffness,
                                  std::span<const double> strength, double load) const;

    /// What each of these joists carries of a total load. A stiffness of zero is a broken joist.
    [[nodiscard]] std::vector<double> joist_loads(std::span<const double> joist_stiffness,
                                                  double load) const;

    /// How far the deck sinks at each of them: its load over its stiffness.
    [[nodiscard]] std::vector<double> deflections(std::span<const double> joist_stiffness,
                                                  double load) const;

    /// For many floors at once, the strength with which each joist leaves its floor intact:
    /// infinite if it sinks too far or cannot stand. Joist j of floor i is at j · loads.size() + i.
    void strengths_needed(std::span<const double> joist_stiffness, std::span<const double> loads,
                          std::span<double> needed) const;

    /// Whether one joist that lacks the strength it needs is a failure of the floor.
    [[nodiscard]] bool first_break_is_failure() const {
        return failure == deck_failure::first_break;
    }

private:
    /// How many of `count` joists it takes to hold the deck up.
    [[nodiscard]] std::size_t fewest_joists(std::size_t count) const {
        return edges == deck_edges::free && count > 1 ? 2 : 1;
    }

    LATEWOOD_CORE void solve(std::span<const double> joists, std::span<const double> loads,
                             std::span<double> forces, std::span<double> sinks) const;

    LATEWOOD_CORE [[nodiscard]] std::vector<double> one_floor(std::span<const double> joists,
                                                              double load, bool sinks_wanted) const;

    /// Of the joists that carry more than their strength, the one that a rising load breaks first,
    /// and the part of the load at which it does. If there is none: the number of joists, and 1.
    LATEWOOD_CORE static std::pair<std::size_t, double> next_to_break(
        std::span<const double> forces, std::span<const double> strength,
        const std::vector<bool>& broken);
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/flexible_deck.ipp>
#endif
