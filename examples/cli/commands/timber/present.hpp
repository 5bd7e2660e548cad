#pragma once

/// \file
/// What `classify` and `settings` both say: units, factors and their sources.

#include "commands/timber/timber.hpp"
#include "render/json.hpp"

#include <string>
#include <vector>

namespace latewood::cli::sawmill {

/// "MOR in MPa": each column that has a property, with its unit if that is known.
std::string columns_in_words(const timber_file& file);

/// Each adjustment of the pieces, with the range of its factor; or that there was none.
std::string adjustments_in_words(const std::vector<applied_factor>& factors);

/// "EN 384:2016, one source".
std::string origin_in_words(const provenance& origin);

/// Adds a caution if pieces lie outside the range of the moisture adjustment.
void warn_of_moisture(std::size_t pieces, findings& to);

/// The unit of each property, or null.
json units_json(const timber_file& file);

/// The figure of each property, or null.
json values_json(const grade_values& values);

/// One factor.
json factor_json(const applied_factor& factor, const provenance& origin);

/// What a table of classes is.
json classes_json(const named_classes& classes);

}  // namespace latewood::cli::sawmill
