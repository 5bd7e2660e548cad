#pragma once

/// \file
/// A table of tested pieces, as the analyses take it.

#include <latewood/analysis/timber_tests.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace latewood {

/// The tests of one or more grades, column by column. Each vector of values is empty, or has an
/// entry for every piece. Every piece needs a strength.
struct test_data : timber_tests {
    /// Whether a piece is only known to have broken at or below its strength.
    std::vector<bool> at_most = {};
    /// Each piece's index into `grades`. A greater one means that its grade is not known.
    std::vector<std::size_t> grade = {};
    /// The names of the grades, the species or the samples.
    std::vector<std::string> grades = {"all"};
    /// The names that `sub_sample` indexes. A greater index means that the source is not known.
    std::vector<std::string> sub_samples = {};
    /// How the pieces were tested, for the analyses that adjust them.
    test_conditions conditions = {};
    /// How many MPa, or for density kg/m³, each property's unit is, for the analyses of classes.
    grade_values units = {};
    /// Each piece's lot, such as its log, mill or shift: an index into `lots`. See `in_lots`.
    std::vector<std::size_t> lot = {};
    /// The names of the lots.
    std::vector<std::string> lots = {};
    /// Each piece's weight, in proportion to the production that it stands for.
    std::vector<double> weight = {};
};

}  // namespace latewood
