#pragma once

/// \file
/// What `classify` and `settings` are asked.

#include "read/specimens.hpp"

#include <latewood/design/moisture_line.hpp>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// A file of tests on structural timber. An empty text means that the option was not given.
struct timber_request {
    source file;
    std::string density;
    std::string depth;
    std::string span;
    std::string load_spacing;
    std::string moisture;
    std::string sub_sample;
    bool global_stiffness = false;
    std::array<std::string, 3> units;  ///< Of strength, stiffness and density.
    std::string length_unit;
    std::string classes;  ///< C, D, T, or the path of a table.
};

/// The options of `classify`.
struct classify_request {
    timber_request timber;
    std::string method;  ///< Empty for the lognormal, or with survivors the order statistic.
    double divisor = 2.1;
    std::optional<moisture_line> strength_line;   ///< For the American route.
    std::optional<moisture_line> stiffness_line;  ///< Likewise.
    std::optional<interval> line_range;           ///< Of both lines.
};

/// The options of `settings`.
struct settings_request {
    timber_request timber;
    std::vector<std::string> predictors;
    /// For strength, stiffness and density: nothing, or a value for each grade.
    std::array<std::vector<double>, 3> required;
    std::vector<std::string> class_names;
    std::optional<double> confidence;
};

}  // namespace latewood::cli
