#pragma once

/// \file
/// A result's main table, for a spreadsheet.

#include <latewood/analysis/field_tree.hpp>

#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// A column's heading, and the path of its figure in each row's record.
using column_paths = std::vector<std::pair<std::string, std::string>>;

/// One line of CSV. Numbers have every digit, and a figure that is lacking is an empty cell.
std::string csv_line(const std::vector<field_tree>& cells);

/// The headings, and a line for each of `rows`. A path that starts with a slash is one in `whole`.
std::string csv_table(const field_tree& whole, const std::vector<field_tree>& rows,
                      const column_paths& columns);

/// The same for the list that `whole` has under this key.
std::string csv_table(const field_tree& whole, const char* key, const column_paths& columns);

}  // namespace latewood::cli
