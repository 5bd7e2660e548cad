#pragma once

/// \file
/// What `predict` is asked.

#include "commands/result.hpp"
#include "read/specimens.hpp"

#include <string>
#include <vector>

namespace latewood::cli {

/// The options of `predict`. An empty text means that the option was not given.
struct predict_request {
    source file;
    std::vector<std::string> predictors;
    std::vector<std::string> categories;  ///< Predictors too, whether or not they are among those.
    std::string pieces;
    double probability = 0.05;
    std::string save;
    std::string model;
};

/// It writes the pieces to `how.out` as they are scored, since they may be too many to hold.
result execute(const predict_request& request, const settings& how);

}  // namespace latewood::cli
