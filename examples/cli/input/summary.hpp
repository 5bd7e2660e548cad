#pragma once

/// \file
/// Rows that sum up the specimens, and are not specimens themselves.

#include "input/grid.hpp"

namespace latewood::cli::reading {

/// Removes, with a warning, rows labelled "Mean", "Total" and the like, and notes below the data.
/// Warns of a row that may be either, and refuses where the end of the data is unclear.
/// \param keep_all  The user has said where the data end: warn, but remove nothing.
void leave_out_summaries(grid& rows, bool keep_all, std::vector<std::string>& warnings);

}  // namespace latewood::cli::reading
