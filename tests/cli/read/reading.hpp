#pragma once

/// \file
/// Short ways to state what the reader makes of a text.

#include "read/table.hpp"

#include <string>
#include <string_view>

namespace latewood::test {

/// What a column is asked to hold.
enum class cell_kind { numbers, positive_numbers, counts, labels, status };

/// A column's values as one line, like "45.5 NA 60", then each warning after " ! ". If the reader
/// refuses, "refused: " and its message.
std::string read_column(std::string bytes, std::string_view which, cli::read_options options = {},
                        cell_kind kind = cell_kind::numbers);

/// Checks that `text` starts with `start`, and holds `part` after it.
void check_message(const std::string& text, std::string_view start, std::string_view part = "");

}  // namespace latewood::test
