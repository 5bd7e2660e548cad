#pragma once

/// \file
/// What one trimmed cell holds: a number, a label or a mark of a missing value.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli::reading {

/// A number as it was written.
struct numeral {
    double value;     ///< Correctly rounded. Not finite if it is beyond the range of `double`.
    long last_place;  ///< The power of ten of its last digit: -2 for 4.50.
};

/// Reads a number whose decimal mark is `decimal`, a point or a comma. The other mark, a space or
/// an apostrophe may stand between thousands.
[[nodiscard]] std::optional<numeral> parse_number(std::string_view cell, char decimal);

/// Whether `parse_number` reads the cell with this decimal mark.
[[nodiscard]] bool is_number(std::string_view cell, char decimal);

/// Whether `parse_number` reads the cell with either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);

/// The number in a cell, with any mark or unit, or else NaN. A comma before three digits is taken
/// for a decimal one only if it must be, so this serves to look at a column, and not to read it.
[[nodiscard]] double value_in(std::string_view cell);

/// Whether two cells say the same: they match as text, or are the same number, like 1 and 1.0.
[[nodiscard]] bool is_same_value(std::string_view one, std::string_view other);

/// Whether the cell is empty, or holds a usual mark of a missing value or one of `marks`.
[[nodiscard]] bool is_missing(std::string_view cell, const std::vector<std::string>& marks);

/// Whether the cell is what a spreadsheet shows in place of a value, like #DIV/0! or ####.
[[nodiscard]] bool is_spreadsheet_error(std::string_view cell);

/// The cell with each number in it as one 9, so that p1 and p30 have one shape.
[[nodiscard]] std::string shape_of(std::string_view cell);

/// What is compared when labels are matched. Class 2 may be written "2.0".
[[nodiscard]] std::string label_key(std::string_view label);

}  // namespace latewood::cli::reading
