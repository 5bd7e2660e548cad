#pragma once

/// \file
/// The pieces of a file, as they were understood.

#include "read/specimens.hpp"

namespace latewood::cli {

/// A row for each piece: its line in the file, its strength with every digit, whether that is where
/// it broke ("broken"), a load that it "survived" or a bound ("at most"), its grade and its
/// stiffness. A cell is empty where a value is missing.
grid pieces_table(const data_set& data);

}  // namespace latewood::cli
