#pragma once

/// \file
/// What a result shows of lots and weights.

#include "read/specimens.hpp"

#include <latewood/analysis/reported_lots.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// The lots of each grade, by the grade's name.
using named_lots = std::vector<std::pair<std::string, reported::lots>>;

/// Those of some grades or species, each of which has a `name` and perhaps `lots`.
template <class Grade>
named_lots lots_of_each(const std::vector<Grade>& grades) {
    named_lots all;
    for (const Grade& grade : grades) {
        if (grade.lots) {
            all.emplace_back(grade.name, *grade.lots);
        }
    }
    return all;
}

/// Appends the table of lots, if there are any. `heading` is that of the grades' names.
void add_lots(const data_set& data, const std::string& heading, const named_lots& grades,
              document& page);

/// A sentence on what the confidence of a result presumes.
std::string independence_in_words(const data_set& data);

}  // namespace latewood::cli
