#pragma once

/// \file
/// From the options of a deck and of a service life to the library's types, and to words.

#include "commands/requests.hpp"

#include <latewood/duration/service_life.hpp>
#include <latewood/reliability/flexible_deck.hpp>

#include <functional>

namespace latewood::cli {

/// The deck, if one was asked for.
std::optional<flexible_deck> deck_of(const floor_request& floor, deck_failure failure);

/// The stress on each member over the service life, which must have been asked for. `member_terms`
/// stay on each member throughout, and `total_terms` on all the members together.
service_life life_of(const floor_request& floor, const std::vector<std::string>& member_terms,
                     const std::vector<std::string>& total_terms, std::size_t members,
                     const settings& how, findings& doubts);

/// The strength that a history in hours requires, by the damage model that `text` states.
std::function<double(std::span<const load_step>)> damage_of(const std::string& text, double years);

/// The `lasting` terms and the loads that come and go, in words. It is empty if there are none.
std::string describe_member_load(const std::vector<std::string>& lasting,
                                 const floor_request& floor);

/// Adds the deck and the service life to the conclusions and the fields, if they were asked for.
void describe_floor(const floor_request& floor, bool collapses, result& to);

/// What keeps an engineer from taking a stress for a load on an area.
inline constexpr const char* stresses_not_pressures =
    "Loads here are stresses: for spans, and kN/m² or psf, use the floor command.";

}  // namespace latewood::cli
