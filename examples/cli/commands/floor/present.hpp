#pragma once

/// \file
/// A floor's deck and its service life, in words and in JSON.

#include "commands/floor/request.hpp"
#include "render/document.hpp"
#include "render/json.hpp"

#include <string>
#include <vector>

namespace latewood::cli {

/// Each load that comes and goes, as a term for `describe_load`, after the `lasting` terms.
std::vector<std::string> all_terms(std::vector<std::string> lasting, const floor_request& floor);

/// The same as they were typed, without their times.
std::vector<std::string> bare_terms(std::vector<std::string> lasting, const floor_request& floor);

/// Adds what the deck and the service life mean for the result, where those were asked for.
void describe_floor(const floor_request& floor, bool collapses, findings& all);

/// Adds the keys `deck` and `service_life`, where those were asked for.
void put_floor(json& object, const floor_request& floor);

}  // namespace latewood::cli
