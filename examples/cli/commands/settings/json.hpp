#pragma once

/// \file
/// The JSON of `settings`.

#include "commands/settings/machine.hpp"
#include "render/json.hpp"

namespace latewood::cli::sawmill {

/// What a model's check came to: "holds", or why its limit is not given.
std::string model_verdict(const model_setting& found);

/// Adds the keys that follow those of every command.
void add_machine(json& object, const settings_request& request, const timber_file& file,
                 const machine_report& whole);

}  // namespace latewood::cli::sawmill
