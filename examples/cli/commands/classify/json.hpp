#pragma once

/// \file
/// The JSON of `classify`.

#include "commands/classify/classify.hpp"
#include "render/json.hpp"

namespace latewood::cli::sawmill {

/// Adds the keys that follow those of every command.
void add_classification(json& object, const classify_request& request, const timber_file& file,
                        const classification& whole);

}  // namespace latewood::cli::sawmill
