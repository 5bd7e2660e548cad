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

/// A flat record for each of `rows`. A path that starts with a slash is looked up in `whole`.
field_tree flat_table(const field_tree& whole, const std::vector<field_tree>& rows,
                      const column_paths& columns);

/// The same for the list that `whole` has under this key.
field_tree flat_table(const field_tree& whole, const char* key, const column_paths& columns);

/// A list of flat records as CSV, with every digit. A figure that is lacking is an empty cell.
std::string to_csv(const field_tree& table);

}  // namespace latewood::cli
