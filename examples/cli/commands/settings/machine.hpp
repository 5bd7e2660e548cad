#pragma once

/// \file
/// The figures of `settings`.

#include "commands/settings.hpp"
#include "commands/timber/timber.hpp"

#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/analysis/model_settings.hpp>

#include <optional>
#include <string>
#include <vector>

namespace latewood::cli::sawmill {

/// A joint model's settings.
struct machine_model {
    std::string key;
    std::string name;
    outcome<modelled_settings> found;
};

/// All that `settings` finds. Limits are on the indicating property, which rises with strength.
struct machine_report {
    std::vector<std::string> predictors;  ///< Their titles.
    adjusted_tests adjusted;              ///< The pieces that have every predictor.
    indicating_property indicator;
    machine_calibration calibration;
    std::optional<named_classes> classes = {};  ///< If the grades are classes.
    std::vector<std::string> names = {};        ///< Of the grades, from the top down.
    std::vector<grade_values> required = {};    ///< In the file's units.
    std::vector<grade_setting> grades = {};
    std::vector<machine_model> models = {};  ///< The best on held-out pieces first.

    /// Whether there is one predictor, which falls with strength.
    [[nodiscard]] bool falls() const {
        return predictors.size() == 1 && indicator.coefficients[0] < 0;
    }
    /// A value of the indicating property as the machine reads it.
    [[nodiscard]] double reading(double value) const { return falls() ? 0 - value : value; }
    /// What the machine reads.
    [[nodiscard]] std::string reading_name() const {
        return predictors.size() == 1 ? predictors[0] : "indicating property";
    }
};

/// Throws `invalid_input` unless the request names at least one grade, and each in full.
void check_grades(const settings_request& request);

/// Sets the machine.
machine_report set_machine(const settings_request& request, const timber_file& file,
                           const settings& how);

/// Yield against each required property, and the pieces with the limits.
plot_row plot_machine(const settings_request& request, const timber_file& file,
                      const machine_report& whole);

}  // namespace latewood::cli::sawmill
