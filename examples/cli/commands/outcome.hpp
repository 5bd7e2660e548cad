#pragma once

/// \file
/// The tool's own reasons why a figure is lacking.

#include <latewood/analysis/outcome.hpp>

#include <string>

namespace latewood::cli {

/// Ends an `attempt` for a reason of the tool's own.
inline void insist(bool holds, const std::string& reason) {
    if (!holds) {
        throw no_estimate(no_estimate::cause::too_few_data, reason);
    }
}

}  // namespace latewood::cli
