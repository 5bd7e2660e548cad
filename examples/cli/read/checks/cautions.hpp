#pragma once

/// \file
/// Cautions on strengths that were read rightly, but may have been written wrongly.

#include "read/specimens.hpp"

namespace latewood::cli {

/// Warns of many equal maxima, and of values that are ten or a hundred times off. For those it
/// gives their lines, and what they do to the design value.
void add_cautions(data_set& data);

}  // namespace latewood::cli
