#pragma once

/// \file
/// Signs that a command was not given what its user meant.

#include "commands/commands.hpp"

#include <latewood/analysis/caution.hpp>

#include <string>
#include <vector>

namespace latewood::cli {

/// The library's cautions on one grade, species or sample.
struct titled_cautions {
    std::string title;
    std::vector<caution> cautions;
};

/// Appends the cautions, each under its title. Of many with one cause, only the first are in full.
void add_cautions(const std::vector<titled_cautions>& groups, findings& to);

/// The file's `remarks`, and a caution if its strength and stiffness seem to be swapped.
findings doubts(const data_set& data);

/// Cautions on a stated mill run: margins that seem to be swapped, or vary as no timber does.
findings doubts(const lumber_request& lumber);

/// Appends a caution for each term of a load whose CV may be meant in per cent.
void doubt_load(const std::vector<std::string>& terms, findings& to);

}  // namespace latewood::cli
