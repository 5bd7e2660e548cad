#pragma once

/// \file
/// From the options of `floor` to the library's question.

#include "commands/common/tested_file.hpp"
#include "commands/floor/request.hpp"

#include <latewood/analysis/floor_question.hpp>

namespace latewood::cli {

/// A question, and what was learnt in reading it.
struct stated_floor {
    floor_question asked;
    std::optional<tested_file> tests;
    findings remarks;
    std::vector<std::string> warnings;  ///< On the record of snow.
};

stated_floor read_floor(const structure_request& request, const settings& how);

}  // namespace latewood::cli
