#pragma once

/// \file
/// The strength class that each grade meets: what `latewood classify` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/classification.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/reported_lots.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/design/allowable_rule.hpp>
#include <latewood/random/detail/executor_view.hpp>

#include <array>

namespace latewood {

/// The classes, and the constants of the two routes.
struct classify_question {
    class_table classes = en338_classes(class_series::c);  ///< In MPa and kg/m³.
    /// For the 5th percentile of strength: the lognormal, or with survivors the order statistic,
    /// unless it is given.
    std::optional<percentile_method> method = {};
    double divisor = customary_divisor;                ///< For the American allowable.
    std::optional<moisture_line> strength_line = {};   ///< For the American route.
    std::optional<moisture_line> stiffness_line = {};  ///< Likewise.
    std::optional<property> to_2x8 = {};               ///< Likewise: see `adjustment_rules`.
};

namespace reported {

/// A grade by the American route, after the lines for moisture if there are any.
struct american_values {
    outcome<double> fifth_percentile;  ///< Of the sample.
    outcome<double> tolerance_limit;   ///< The order statistic.
    outcome<double> allowable;         ///< That over the divisor.
    outcome<double> mean_stiffness;    ///< Of the sample.
};

/// All that is found of one grade, in the data's units. Arrays of three go by `grade_properties`.
struct classified_grade {
    std::string name;        ///< As in the data.
    std::size_t pieces = 0;  ///< How many it has.
    /// As tested, by each of `classify_answer::methods`.
    std::array<outcome<characteristic_estimate>, 4> strengths = {};
    outcome<characteristic_estimate> stiffness = {};     ///< As tested.
    outcome<characteristic_estimate> density = {};       ///< As tested.
    std::vector<applied_factor> factors = {};            ///< What adjusted its pieces.
    std::array<outcome<grade_estimate>, 3> values = {};  ///< Adjusted and combined.
    outcome<class_assignment> assignment = {};           ///< Its class.
    outcome<class_assignment> ceiling = {};              ///< That by the properties that are known.
    american_values american = {};                       ///< By the other route.
    std::optional<reported::lots> lots = {};  ///< As tested, if the data have lots or weights.
};

}  // namespace reported

/// Each grade's characteristic values and class.
struct classify_answer {
    /// The methods for the 5th percentile of strength.
    static constexpr std::array methods{
        percentile_method::lognormal_fit, percentile_method::normal_fit,
        percentile_method::sample_percentile, percentile_method::order_statistic};

    percentile_method method = methods[0];                ///< The one on which the classes rest.
    double divisor = customary_divisor;                   ///< As asked.
    std::vector<caution> cautions = {};                   ///< To be read first.
    std::array<outcome<double>, 3> units = {};            ///< Those that are known, and possible.
    std::vector<applied_factor> factors = {};             ///< Over all the pieces.
    std::vector<std::string> sub_samples = {};            ///< As in the data.
    std::vector<reported::classified_grade> grades = {};  ///< In the order of the data.
};

namespace detail::questions {

LATEWOOD_PUBLIC classify_answer answer_to(const test_data& data, const classify_question& question,
                                          const executor_view& where);

}  // namespace detail::questions

/// Answers the question. Throws `no_estimate` if no grade has a characteristic strength.
template <executor Executor = serial>
[[nodiscard]] classify_answer analyse(const test_data& data, const classify_question& question,
                                      const Executor& where = {}) {
    return detail::questions::answer_to(data, question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const classify_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/classify.ipp>
#endif
