#pragma once

/// \file
/// What `latewood compare` finds.

#include "commands/commands.hpp"

#include <latewood/analysis/sample_comparison.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace latewood::cli {

/// The samples that were chosen from the files, side by side.
struct compared_samples {
    std::vector<data_set> files;
    std::vector<std::string> names;
    std::vector<std::size_t> sizes;
    findings cautions;
    sample_comparison found;
};

/// Reads the files, and compares their samples.
compared_samples compare_files(const compare_request& request);

}  // namespace latewood::cli
