#pragma once

/// \file
/// From the options of a deck and of a service life to the library's types, and to words.

#include "commands/floor/request.hpp"
#include "commands/settings.hpp"

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/duration/service_life.hpp>
#include <latewood/reliability/flexible_deck.hpp>

#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// The deck, which must have been asked for, under the rule with this name.
flexible_deck deck_of(const floor_request& floor, const std::string& rule);

/// The stress on each member over the service life, if one was asked for. `member_terms` stay on
/// each member throughout, and `total_terms` on all the members together.
std::optional<service_life> life_of(const floor_request& floor,
                                    const std::vector<std::string>& member_terms,
                                    const std::vector<std::string>& total_terms, double members,
                                    const settings& how);

}  // namespace latewood::cli
