#pragma once

/// \file
/// Sizes and loads that are written with their units. An error names the option.

#include "commands/common/units.hpp"

#include <latewood/analysis/floor_question.hpp>

namespace latewood::cli {

/// A quantity in the library's unit, and the unit that it was written in.
struct written_quantity {
    double value = 0;
    known_unit unit;
};

/// Reads a positive quantity like 4.5m, 23/32in, 14ft6in or 3kN/m2.
written_quantity read_quantity(const std::string& option_name, const std::string& text,
                               quantity_kind kind);

/// Reads a section like 45x195mm, or a nominal 2x10. The length is left at 0.
dimensions read_section(const std::string& option_name, const std::string& text, findings& doubts);

/// Reads degrees from text like 30deg or 6:12.
double read_pitch(const std::string& text);

/// A number or a distribution in the library's unit.
struct written_model {
    any_distribution level;  ///< Without its `years`.
    known_unit unit;
    std::optional<double> years = {};
};

/// Reads a number or a distribution. Any of its numbers may carry the unit, or else it is `usual`.
written_model read_with_unit(const std::string& option_name, const std::string& text,
                             quantity_kind kind, findings& doubts,
                             const std::optional<known_unit>& usual = {});

}  // namespace latewood::cli
