#pragma once

/// \file
/// What `inspect --csv` prints.

#include "read/specimens.hpp"

namespace latewood::cli {

/// A line for each piece, as it was understood and adjusted. `tested` has the pieces before that,
/// with any that were left out. The densities, if there are any, are the first further column.
std::string pieces_table(const data_set& data, const specimens& tested, bool has_density);

}  // namespace latewood::cli
