// The tables of EN 338, and a user's own.

#include "commands/common/timber.hpp"
#include "paths.hpp"

namespace latewood::cli {
namespace {

/// Fills in one property of each class, if the table has a column whose name starts with it.
bool read_requirement(table& file, const heading& column_of, grade_property property,
                      std::vector<strength_class>& classes) {
    if (!match_key(column_of.name).starts_with(property_name(property))) {
        return false;
    }
    const quantity_kind kind = kind_of(property);
    const column<double> read = file.positive_numbers(std::to_string(column_of.number));
    const std::optional<known_unit> unit = read.heading.unit.empty()
                                               ? unit_in_title(read.heading.name, kind)
                                               : unit_named(read.heading.unit, kind);
    if (!unit) {
        throw input_error("the column " + read.heading.name +
                          " needs a unit in its header: one of " + unit_names(kind) + ".");
    }
    for (std::size_t row = 0; row < classes.size(); ++row) {
        if (const std::optional<double>& value = read.values[row]) {
            if (classes[row].required[property]) {
                throw input_error("two columns give a " + property_name(property) + ".");
            }
            try {
                check_timber_unit(property, std::array{*value}, unit->size);
            } catch (const no_estimate& error) {
                throw input_error("line " + std::to_string(file.line(row)) + ": " + error.what() +
                                  ".");
            }
            classes[row].required[property] = *value * unit->size;
        }
    }
    return true;
}

std::vector<strength_class> read_classes(table file) {
    const std::vector<heading> columns = file.headings();
    const label_column names = file.labels(std::to_string(columns.front().number));
    std::vector<strength_class> classes;
    for (std::size_t row = 0; row < file.rows(); ++row) {
        if (names.values[row] != row) {  // labels are numbered as they first appear
            throw input_error("line " + std::to_string(file.line(row)) +
                              ": each class needs a name of its own, in the first column.");
        }
        classes.push_back({names.labels[row], {}});
    }
    for (std::size_t i = 1; i < columns.size(); ++i) {
        // A column that was passed over could hold a requirement.
        if (std::ranges::none_of(grade_properties, [&](grade_property property) {
                return read_requirement(file, columns[i], property, classes);
            })) {
            throw input_error("the column " + columns[i].name +
                              " must be named strength, stiffness or density, with its unit.");
        }
    }
    for (std::size_t row = 0; row < classes.size(); ++row) {
        if (!classes[row].required.strength) {
            throw input_error("line " + std::to_string(file.line(row)) +
                              ": each class needs a strength.");
        }
    }
    return classes;
}

}  // namespace

named_classes load_classes(const std::string& which) {
    const std::string key = match_key(which);
    const auto standard = [](class_series series, const std::string& timber) {
        const class_table found = en338_classes(series);
        return named_classes{found, found.origin.standard + ", " + timber,
                             series == class_series::t};
    };
    if (key.empty() || key == "c") {
        return standard(class_series::c, "softwoods in bending");
    }
    if (key == "d") {
        return standard(class_series::d, "hardwoods in bending");
    }
    if (key == "t") {
        return standard(class_series::t, "softwoods in tension");
    }
    try {
        return {{read_classes(read_table(which))}, text_of(path_of(which).filename())};
    } catch (const input_error& error) {
        throw input_error(option("classes", which) + ": " + error.what());
    }
}

}  // namespace latewood::cli
