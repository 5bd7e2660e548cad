#pragma once

/// \file
/// A grade's lots, as the answers give them.

#include <latewood/analysis/lot_summary.hpp>

#include <string>
#include <vector>

namespace latewood::reported {

/// The lots and weights of one grade.
struct lots : lot_summary {
    std::vector<std::string> names_apart = {};  ///< The name of each lot in `apart`.
};

}  // namespace latewood::reported
