#pragma once

/// \file
/// A file of tests, as the library takes it and as a result describes it.

#include "commands/common/units.hpp"
#include "read/specimens.hpp"

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/test_data.hpp>

namespace latewood::cli {

/// The units of strength, stiffness and density, where they are known.
using property_units = std::array<std::optional<known_unit>, 3>;

/// A file that has been read.
struct tested_file {
    data_set data;  ///< Its titles end in their units, where those are known.
    property_units units = {};
    findings remarks = {};

    /// The columns of strength, stiffness and grade.
    [[nodiscard]] test_data tests() const;
    /// A further column's value for each piece.
    [[nodiscard]] std::vector<double> values_of(const further_values& column) const;
    /// What a table calls the column of grades.
    [[nodiscard]] std::string grade_heading() const;
    /// What a sentence calls a grade: "Quality 2", or "All pieces".
    [[nodiscard]] std::string grade_title(const std::string& name) const;
    /// A result that has the file's remarks, the library's cautions, and the fields of both.
    /// `group` is "grade" or "species".
    [[nodiscard]] result begin(const std::string& title, const std::vector<caution>& cautions,
                               const field_tree& fields, const std::string& group = "grade") const;
};

/// Settles the units of what was read. Nothing is adjusted.
tested_file as_tested(data_set data, const stated_units& stated);

/// Reads the file, settles its units, and adjusts its pieces as `from.adjust` asks.
tested_file load_tests(const source& from, const stated_units& stated);

/// What was read, and what was missing.
field_tree input_fields(const data_set& data, const std::string& group);

/// Each unit's name, or why it has none.
field_tree unit_fields(const property_units& units);

/// The units that the options give, for a command that reads no file.
property_units units_given(const stated_units& stated);

/// A sentence on the unit of stresses, which is that of the strength.
std::string unit_in_words(const property_units& units);

/// Appends the library's cautions, each under `prefix` and its subject, or with no subject if
/// `prefix` is empty. Of many with one cause, only the first are in full.
void add_cautions(const std::vector<caution>& cautions, const std::string& prefix, findings& to);

}  // namespace latewood::cli
