#pragma once

/// \file
/// The limits of a grading machine, and their yields: what `latewood settings` asks.

#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/model_settings.hpp>
#include <latewood/analysis/report_evidence.hpp>
#include <latewood/analysis/reported_lots.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/inference/strength_predictor.hpp>

#include <array>
#include <cstdint>

namespace latewood {

/// What the machine read of each piece, and the grades that it is to sort.
struct settings_question {
    /// Each predictor's name, and its value for every piece. A piece with a NaN is left out.
    std::vector<std::pair<std::string, std::vector<double>>> predictors;
    std::vector<strength_class> grades;  ///< In any order, each with what is required of it.
    /// Whether those are strength classes, in MPa and kg/m³. If not, they are in the data's units.
    bool classes = false;
    /// The probability that new timber meets a grade's requirement, if chance is allowed for.
    std::optional<double> confidence = {};
    std::uint64_t seed = 0;  ///< Of the search for a mixture.
    /// Whether the machine sorts by each piece's predicted 5% bound, and not by least squares.
    bool by_bound = false;
};

namespace reported {

/// A grade, and its setting.
struct machine_grade : grade_setting {
    std::string name = {};       ///< As in the question.
    grade_values required = {};  ///< In the data's units.
    /// The yield by the indicating property that was not asked for. With one predictor the two
    /// sort alike, so it is then given only beside the bound.
    outcome<double> other_yield =
        outcome<double>::because("there is one predictor", no_estimate::cause::not_requested);
};

}  // namespace reported

/// A machine's settings. Limits are on the indicating property, which rises with strength.
struct settings_answer {
    std::vector<std::string> predictors;               ///< Their names.
    adjusted_tests adjusted;                           ///< The pieces that have every predictor.
    indicating_property indicator;                     ///< What the predictors combine to.
    machine_calibration calibration;                   ///< Those pieces, for further questions.
    bool classes = false;                              ///< As asked.
    std::optional<double> confidence = {};             ///< As asked.
    std::vector<caution> cautions = {};                ///< To be read first.
    std::array<outcome<double>, 3> units = {};         ///< Those that are known, and possible.
    std::vector<reported::machine_grade> grades = {};  ///< From the top down.
    /// The settings by joint models, the best on held-out pieces first.
    std::vector<reported::by_method<modelled_settings>> models = {};
    std::optional<reported::lots> lots = {};  ///< Of all the pieces, if they have lots or weights.
    /// If the machine sorts by the predicted bound, its model. The indicator then has no formula.
    std::optional<strength_predictor> bound_model = {};

    /// Whether there is one predictor, which falls with strength.
    [[nodiscard]] bool falls() const {
        return indicator.coefficients.size() == 1 && indicator.coefficients[0] < 0;
    }
    /// A value of the indicating property as the machine reads it.
    [[nodiscard]] double reading(double value) const { return falls() ? 0 - value : value; }
};

namespace detail::questions {

LATEWOOD_PUBLIC settings_answer answer_to(const test_data& data, const settings_question& question,
                                          const executor_view& where);

}  // namespace detail::questions

/// Sets the machine. The data's grades play no part.
template <executor Executor = serial>
[[nodiscard]] settings_answer analyse(const test_data& data, const settings_question& question,
                                      const Executor& where = {}) {
    return detail::questions::answer_to(data, question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const settings_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/settings.ipp>
#endif
