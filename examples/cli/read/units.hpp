#pragma once

/// \file
/// Units of measurement, and numbers that are written with one.

#include <optional>
#include <string>
#include <string_view>

namespace latewood::cli::reading {

/// Whether the text is made of known units, like N/mm² or 10^6 psi.
[[nodiscard]] bool is_known_unit(std::string_view text);

/// Whether the cell is a known unit, or is in brackets and no number.
[[nodiscard]] bool is_unit(std::string_view cell);

/// The unit in a cell of a row of units, without its brackets. Empty for a dash.
[[nodiscard]] std::string_view unit_in(std::string_view cell);

/// "MOR" for "MOR (MPa)", "MOR, MPa", "MOR MPa" and "MOR_MPa".
[[nodiscard]] std::string_view without_unit(std::string_view name);

/// The known unit with which a name ends, or nothing.
[[nodiscard]] std::string_view unit_of_name(std::string_view name);

/// What is compared when units are matched. N/mm² and MPa have one key.
[[nodiscard]] std::string unit_key(std::string_view unit);

/// Whether the unit is one of stress.
[[nodiscard]] bool is_stress(std::string_view unit);

/// A cell like 37.5, 37.5 MPa, >40 or 40*, taken apart.
struct measure {
    std::string_view digits;  ///< The number.
    std::string_view unit;    ///< The text after it, which need not be a known unit.
    char mark = 0;            ///< '>', '<', '+' or '*' if it is marked so, and otherwise 0.
};

/// Takes a cell apart, if it starts with a number or with > or < and a number.
[[nodiscard]] std::optional<measure> split_measure(std::string_view cell);

/// Whether the cell is a number, with or without a mark and a known unit.
[[nodiscard]] bool is_measure(std::string_view cell);

}  // namespace latewood::cli::reading
