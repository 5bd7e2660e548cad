#pragma once

/// \file
/// A floor's sizes at any span, which is horizontal.

#include <latewood/analysis/floor_question.hpp>

#include <cmath>
#include <numbers>

namespace latewood::detail::questions {

inline double cosine_of_pitch(const floor_question& asked) {
    return std::cos(asked.pitch * std::numbers::pi / 180);
}

inline bool has_deck(const floor_question& asked) {
    return asked.rigid_deck || asked.size.sheathing_thickness > 0;
}

inline flexible_deck deck_at(const floor_question& asked, double span) {
    floor_dimensions size = asked.size;
    size.span = span / cosine_of_pitch(asked);
    return asked.rigid_deck ? flexible_deck{infinity, deck_edges::repeating}
                            : flexible_deck{size.deck_stiffness(), asked.edges};
}

inline double area_at(const floor_question& asked, double span) {
    constexpr double square_metre = 1e6;
    return span * (asked.area
                       ? *asked.area / asked.size.span
                       : asked.size.spacing * static_cast<double>(asked.members) / square_metre);
}

}  // namespace latewood::detail::questions
