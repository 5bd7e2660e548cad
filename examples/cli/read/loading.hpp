#pragma once

/// \file
/// From a file's table to its pieces.

#include "read/specimens.hpp"

namespace latewood::cli {

/// The options for reading, with the columns that will be asked for.
read_options options_for(const source& from);

/// The pieces by the column `from.strength`, with the groups in the order of the file.
data_set gather(table& file, const source& from);

}  // namespace latewood::cli
