#pragma once

/// \file
/// A result for a program.

#include "mention.hpp"

#include <latewood/analysis/field_tree.hpp>

#include <string>

namespace latewood::cli {

/// The fields as JSON, in ASCII so that no terminal acts on what a file's labels hold. A number
/// that is not finite is null.
std::string to_json(const field_tree& fields, option_speller spell);

}  // namespace latewood::cli
