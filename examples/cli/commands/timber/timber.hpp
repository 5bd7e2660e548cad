#pragma once

/// \file
/// A file of tests on structural timber, with its units and its conditions of test.

#include "commands/outcome.hpp"
#include "commands/timber/requests.hpp"
#include "commands/timber/units.hpp"

#include <latewood/analysis/timber_tests.hpp>

#include <array>
#include <map>
#include <string>
#include <vector>

namespace latewood::cli::sawmill {

/// Something for each of strength, stiffness and density.
template <class Each>
struct by_property {
    std::array<Each, 3> each{};

    Each& operator[](grade_property property) {
        return each.at(static_cast<std::size_t>(property));
    }
    const Each& operator[](grade_property property) const {
        return each.at(static_cast<std::size_t>(property));
    }
};

/// All that is used of a file.
struct timber_file {
    data_set data;
    std::map<std::string, further_values> columns;  ///< The further ones, by their role.
    by_property<std::string> titles;                ///< Empty for a property without a column.
    by_property<outcome<known_unit>> units;         ///< Only if stated, and possible for timber.
    std::map<std::string, double> millimetres;      ///< The unit of each column of lengths.
    bool global_stiffness = false;
    findings remarks;  ///< On the file and its units.

    /// A further column's values for these pieces, or nothing if there is no such column.
    [[nodiscard]] std::vector<double> values(const std::string& role,
                                             const specimens& pieces) const;
    /// The results of these pieces, as they stand in the file.
    [[nodiscard]] timber_tests tests(const specimens& pieces) const;
    /// The same at reference conditions. Throws `input_error` for an impossible condition.
    [[nodiscard]] adjusted_tests adjusted(const specimens& pieces) const;
    /// The pieces that have a value in each of these columns which the file has.
    [[nodiscard]] specimens having(const std::vector<std::string>& roles, specimens pieces) const;
};

/// The role of a predictor, counted from 0.
std::string predictor_role(std::size_t index);

/// Reads the file. Throws `invalid_input` if an adjustment needs a unit that is not known.
timber_file load_timber(const timber_request& request,
                        const std::vector<std::string>& predictors = {});

/// Classes, and what they are.
struct named_classes : class_table {
    std::string title;  ///< Like "EN 338:2016, softwoods in bending", or a file's name.
    bool tension = false;
};

/// The classes that C, D, T or a path stands for, in MPa and kg/m³.
named_classes load_classes(const std::string& which);

/// Refuses the adjustments that are for bending alone.
void refuse_bending_options(const timber_request& request);

}  // namespace latewood::cli::sawmill
