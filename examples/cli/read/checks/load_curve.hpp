#pragma once

/// \file
/// The record of one specimen's test, given in the place of a table of pieces.

#include "read/table.hpp"

namespace latewood::cli {

/// Refuses a column whose rows are the readings of a testing machine.
void refuse_load_curve(const table& file, const heading& loads);

}  // namespace latewood::cli
