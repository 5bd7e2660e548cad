#pragma once

/// \file
/// What `classify` and `settings` share: a file with its conditions of test, and tables of classes.

#include "commands/common/adjustments.hpp"
#include "commands/requests.hpp"

namespace latewood::cli {

/// A file of tests on structural timber.
struct timber_file : tested_file {
    test_data all = {};                      ///< With density, sub-samples and conditions.
    std::array<std::string, 3> titles = {};  ///< Of the properties. Empty for one without a column.
    std::string sub_sample = {};             ///< The title of that column, if there is one.
    std::vector<std::pair<std::string, std::vector<double>>> predictors = {};

    /// The title of a property.
    [[nodiscard]] const std::string& title(grade_property property) const {
        return titles.at(static_cast<std::size_t>(property));
    }
    /// "MOR (MPa) and MOE (GPa)".
    [[nodiscard]] std::string columns_in_words() const;
    /// Takes from the fields each unit that the library found impossible.
    void strike_units(const std::array<outcome<double>, 3>& possible, result& from) const;
};

/// Reads the file, and leaves the pieces as they were tested, beside their conditions. Throws
/// `invalid_input` if an adjustment needs a unit that is not known.
timber_file load_timber_as_tested(const timber_request& request, const stated_units& stated);

/// The same for an analysis that knows the factors of EN 384 alone. By any other rules the pieces
/// are adjusted here, and the analysis gets no conditions, so that none is adjusted twice.
timber_file load_timber(const timber_request& request, const stated_units& stated,
                        const std::vector<std::string>& predictors);

/// Classes, and what they are.
struct named_classes : class_table {
    std::string title;  ///< Like "EN 338:2016, softwoods in bending", or a file's name.
    bool tension = false;
};

/// The classes that C, D, T or a path stands for, in MPa and kg/m³.
named_classes load_classes(const std::string& which);

/// Refuses the adjustments that are for bending alone, if the classes are for tension.
void check_adjustments(const timber_request& request, const named_classes& classes);

/// Their title, and the number of their sources.
field_tree class_fields(const named_classes& classes);

}  // namespace latewood::cli
