#pragma once

/// \file
/// Units, from a column's title or from an option. None is ever guessed from the values.

#include "commands/result.hpp"

#include <latewood/design/grade_values.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>

namespace latewood::cli {

/// What a unit measures. Sizes are in MPa, kg/m³, mm, kN/m² and m².
enum class quantity_kind : std::uint8_t { stress, density, length, pressure, area };

/// What the unit of a property measures.
inline quantity_kind kind_of(grade_property property) {
    return property == grade_property::density ? quantity_kind::density : quantity_kind::stress;
}

/// A unit.
struct known_unit {
    std::string name;
    double size = 1;
};

/// The unit that all of `text` names, if any.
std::optional<known_unit> unit_named(const std::string& text, quantity_kind kind);

/// The unit that ends a title, as in "MOR (MPa)", "MOR [N/mm²]" or "density_kg_m3", if any.
std::optional<known_unit> unit_in_title(const std::string& title, quantity_kind kind);

/// The unit of a column: the one that an option gives, or else the one in its title. An option that
/// overrules the title adds a caution. Throws `invalid_input` if it names no unit.
std::optional<known_unit> unit_of(const std::string& title, const std::string& option_name,
                                  const std::string& given, quantity_kind kind, findings& said);

/// The same for a property. The title then ends in that unit.
std::optional<known_unit> settle_unit(std::string& title, grade_property property,
                                      const stated_units& stated, findings& said);

/// The dry, dressed size in inches of a side of American dimension lumber that has this nominal
/// size, or 0 if there is none. It is from table 1A of the National Design Specification's
/// supplement, as xc (materials/awc_nds) gives it.
inline double dressed_size(double nominal) {
    if (nominal >= 2 && nominal <= 6 && nominal == std::floor(nominal)) {
        return nominal - 0.5;
    }
    return nominal >= 8 && nominal <= 16 && std::fmod(nominal, 2) == 0 ? nominal - 0.75 : 0;
}

/// The names of the units, for a message.
std::string unit_names(quantity_kind kind);

}  // namespace latewood::cli
