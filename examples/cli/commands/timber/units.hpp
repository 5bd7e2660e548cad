#pragma once

/// \file
/// Units, from a column's title or from an option. None is ever guessed from the values.

#include <latewood/design/grade_values.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace latewood::cli::sawmill {

/// What a unit measures. Sizes are in MPa, kg/m³ and mm.
enum class quantity_kind : std::uint8_t { stress, density, length };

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

/// The names of the units, for a message.
std::string unit_names(quantity_kind kind);

}  // namespace latewood::cli::sawmill
