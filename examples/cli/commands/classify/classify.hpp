#pragma once

/// \file
/// The figures of `classify`.

#include "commands/timber/timber.hpp"

#include <latewood/analysis/classification.hpp>

#include <array>
#include <string>
#include <vector>

namespace latewood::cli::sawmill {

/// A method for the 5th percentile, and its names.
struct method_name {
    percentile_method method;
    const char* option;
    const char* key;
};

inline constexpr std::array<method_name, 4> method_names{
    {{percentile_method::lognormal_fit, "lognormal", "lognormal"},
     {percentile_method::normal_fit, "normal", "normal"},
     {percentile_method::sample_percentile, "nonparametric", "nonparametric"},
     {percentile_method::order_statistic, "order-statistic", "order_statistic"}}};

/// A grade by the American route.
struct american_values {
    outcome<double> fifth_percentile;
    outcome<double> tolerance_limit;
    outcome<double> allowable;
    outcome<double> mean_stiffness;
};

/// All that is found of one grade. Figures are in the file's units.
struct classified_grade {
    std::string name;
    std::size_t n = 0;
    std::array<outcome<characteristic_estimate>, 4> strengths;  ///< As tested, by each method.
    outcome<characteristic_estimate> stiffness;                 ///< As tested.
    outcome<characteristic_estimate> density;                   ///< As tested.
    std::vector<applied_factor> factors;
    by_property<outcome<grade_estimate>> values;    ///< Adjusted and combined.
    by_property<outcome<percentile_check>> checks;  ///< Of those, before the penalty.
    outcome<class_assignment> assignment;
    outcome<class_assignment> ceiling;             ///< By the properties that are known.
    outcome<class_assignment> by_order_statistic;  ///< With that method for strength.
    american_values american;
};

/// All that `classify` finds.
struct classification {
    method_name method = method_names[0];
    named_classes classes;
    std::vector<classified_grade> grades;
    std::vector<applied_factor> factors;  ///< Over the whole file.
    std::size_t beyond_moisture_range = 0;
};

/// Classifies each grade of the file.
classification classify_grades(const classify_request& request, const timber_file& file,
                               named_classes classes);

}  // namespace latewood::cli::sawmill
