#pragma once

#include <latewood/analysis/classify_question.hpp>
#include <latewood/analysis/detail/questions/classify_fields.ipp>
#include <latewood/analysis/detail/questions/lots.ipp>
#include <latewood/analysis/detail/questions/timber.ipp>

namespace latewood::detail::questions {

using property_values = std::array<outcome<grade_estimate>, 3>;

inline piece_origins origins_of(const test_data& data) {
    return {data.lot, data.weight};
}

/// The class on the properties that the table requires. With `known_only`, on those of them that
/// have a value and a unit.
inline class_assignment class_of(const property_values& values,
                                 const std::array<outcome<double>, 3>& units,
                                 std::vector<strength_class> classes, bool known_only) {
    grade_values converted;
    std::string lacks;
    for (const grade_property property : grade_properties) {
        const auto at = static_cast<std::size_t>(property);
        const auto value = attempt([&] {
            const double unit = *units.at(at);
            return unit * values.at(at)->value;
        });
        const auto asks = [&](const strength_class& one) {
            return one.required[property].has_value();
        };
        if (value) {
            converted[property] = *value;
        } else if (known_only && property != grade_property::strength) {
            for (strength_class& one : classes) {
                one.required[property].reset();
            }
        } else if (std::ranges::any_of(classes, asks) &&
                   lacks.find(value.reason()) == std::string::npos) {
            lacks += (lacks.empty() ? "" : "; ") + value.reason();
        }
    }
    need(lacks.empty(), lacks);
    return assign_class(converted, classes);
}

inline reported::american_values american_route(const test_data& pieces,
                                                const classify_question& asked) {
    const auto tested = [&](grade_property property, const std::optional<moisture_line>& line) {
        const timber_tests& tests = pieces;
        return line ? at_moisture(tests, property, pieces.conditions.moisture, *line) : tests;
    };
    const auto strengths = attempt([&] {
        const timber_tests dried = tested(grade_property::strength, asked.strength_line);
        return asked.to_2x8 ? adjust_tests(dried, pieces.conditions, {asked.to_2x8}).tests : dried;
    });
    reported::american_values found;
    found.fifth_percentile = attempt([&] {
        if (pieces.weight.empty()) {
            return sample_fifth_percentile(*strengths);
        }
        test_data weighted = pieces;
        weighted.strength = strengths->strength;
        return nonparametric_quantile(
            strength_sample(pieces_of(rows_of(
                weighted, [&](std::size_t i) { return !std::isnan(weighted.strength[i]); }))),
            0.05);
    });
    found.tolerance_limit = attempt([&] {
        return sample_value_of(*strengths, origins_of(pieces), grade_property::strength,
                               percentile_method::order_statistic)
            .value;
    });
    found.allowable = attempt([&] { return *found.tolerance_limit / asked.divisor; });
    found.mean_stiffness = attempt([&] {
        return sample_value_of(tested(grade_property::stiffness, asked.stiffness_line),
                               origins_of(pieces), grade_property::stiffness, {})
            .value;
    });
    return found;
}

/// Warns if more pieces lie below a fitted 5th percentile than chance allows.
inline void check_percentiles(const timber_tests& tests, const piece_origins& from,
                              const classify_question& asked,
                              const reported::classified_grade& grade, classify_answer& whole) {
    for (const grade_property property : {grade_property::strength, grade_property::density}) {
        const outcome<grade_estimate>& value = grade.values.at(static_cast<std::size_t>(property));
        const auto check = attempt([&] {
            return percentile_check_of(tests[property], from,
                                       (std::min)(value->weighted_mean, value->cap));
        });
        if (!check || !check->overstated) {
            continue;
        }
        const auto met = [](const class_assignment& found) {
            return found.met ? found.met->against.name : "no class";
        };
        const auto otherwise = attempt([&] {
            need(property == grade_property::strength, "");
            property_values values = grade.values;
            values[0] = grade_value_of(tests, from, property, percentile_method::order_statistic);
            const std::string name =
                met(class_of(values, whole.units, asked.classes.classes, false));
            return name == met(*grade.assignment) ? "the same class" : name;
        });
        whole.cautions.push_back(
            {caution::cause::unsafe_model,
             "the 5th percentile of " + property_name(property) + " is too high, since " +
                 std::to_string(check->below) + " of " + std::to_string(check->pieces) +
                 " pieces lie below it" +
                 (otherwise
                      ? ". The order statistic, which assumes no distribution, gives " + *otherwise
                      : ""),
             {{"below", static_cast<double>(check->below)},
              {"pieces", static_cast<double>(check->pieces)}},
             otherwise ? "method" : "",
             grade.name});
    }
}

/// The least that EN 384 asks of a sub-sample (5.1), by the source of `en384`.
inline void check_sizes(const test_data& pieces, const std::string& grade, classify_answer& whole) {
    constexpr std::size_t least = 40;
    constexpr std::size_t most_named = 4;
    std::vector<std::size_t> sizes((std::max)(whole.sub_samples.size(), std::size_t{1}));
    for (std::size_t i = 0; i < pieces.strength.size(); ++i) {
        ++sizes[pieces.sub_sample.empty() ? 0 : pieces.sub_sample[i]];
    }
    std::string thin;
    std::size_t count = 0;
    std::size_t smallest = least;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (sizes[i] > 0 && sizes[i] < least && ++count <= most_named) {
            thin += (thin.empty() ? "" : ", ") +
                    (whole.sub_samples.empty() ? "this one" : whole.sub_samples[i]) + " has " +
                    std::to_string(sizes[i]);
        }
        smallest = sizes[i] > 0 ? (std::min)(smallest, sizes[i]) : smallest;
    }
    if (count > 0) {
        whole.cautions.push_back(
            {caution::cause::too_few_pieces,
             "the factor of EN 384 for the number of sub-samples presumes " +
                 std::to_string(least) + " pieces in each, but " + thin +
                 (count > most_named
                      ? ", and " + std::to_string(count - most_named) + " more have too few"
                      : ""),
             {{"sub_samples", static_cast<double>(count)},
              {"smallest", static_cast<double>(smallest)}},
             "",
             grade});
    }
}

inline void classify_grade(const test_data& data, std::size_t index, const classify_question& asked,
                           classify_answer& whole) {
    const test_data tested =
        rows_of(data, [&](std::size_t i) { return grade_of(data, i) == index; });
    reported::classified_grade grade{data.grades[index], tested.strength.size()};
    for (std::size_t i = 0; i < grade.strengths.size(); ++i) {
        grade.strengths.at(i) = attempt([&] {
            return sample_value_of(tested, origins_of(tested), grade_property::strength,
                                   classify_answer::methods.at(i));
        });
    }
    grade.stiffness = attempt(
        [&] { return sample_value_of(tested, origins_of(tested), grade_property::stiffness, {}); });
    grade.density = attempt(
        [&] { return sample_value_of(tested, origins_of(tested), grade_property::density, {}); });
    grade.american = american_route(tested, asked);

    const test_data sourced = rows_of(tested, [&](std::size_t i) {
        return tested.sub_sample.empty() || tested.sub_sample[i] < data.sub_samples.size();
    });
    const adjusted_tests adjusted = at_reference_conditions(sourced, sourced.conditions);
    grade.factors = adjusted.factors;
    for (const grade_property property : grade_properties) {
        grade.values.at(static_cast<std::size_t>(property)) = attempt([&] {
            return grade_value_of(adjusted.tests, origins_of(sourced), property, whole.method);
        });
    }
    const std::vector<strength_class>& classes = asked.classes.classes;
    grade.assignment = attempt([&] { return class_of(grade.values, whole.units, classes, false); });
    grade.ceiling = attempt([&] { return class_of(grade.values, whole.units, classes, true); });
    check_percentiles(adjusted.tests, origins_of(sourced), asked, grade, whole);
    check_sizes(sourced, grade.name, whole);
    if (has_lots(data) && grade.pieces > 0) {
        std::vector<caution> cautions;
        grade.lots = lots_in(strength_sample(pieces_of(tested)), data, cautions, true);
        add_about(grade.name, cautions, whole.cautions);
    }
    whole.grades.push_back(grade);
}

LATEWOOD_PUBLIC classify_answer answer_to(const test_data& data, const classify_question& question,
                                          const executor_view& /*where*/) {
    require_positive("the divisor", question.divisor);
    if (data.sub_samples.empty() && !data.sub_sample.empty()) {
        throw invalid_input("the sub-samples need their names");
    }
    const adjusted_tests adjusted = all_adjusted(data);
    check_floor(data, grade_property::strength, question.strength_line);
    check_floor(data, grade_property::stiffness, question.stiffness_line);
    classify_answer whole{
        question.method.value_or(data.survivors() == 0 ? percentile_method::lognormal_fit
                                                       : percentile_method::order_statistic),
        question.divisor, swap_cautions(data)};
    whole.units = units_of(data, whole.cautions);
    whole.factors = adjusted.factors;
    whole.sub_samples = data.sub_samples;
    doubt_moisture(adjusted, whole.cautions);
    bool any_strength = false;
    for (std::size_t i = 0; i < data.grades.size(); ++i) {
        classify_grade(data, i, question, whole);
        for (const auto& found : whole.grades.back().strengths) {
            any_strength = any_strength || found;
        }
    }
    need(any_strength,
         "no grade has a characteristic strength: " + whole.grades.front().values.front().reason());
    return whole;
}

}  // namespace latewood::detail::questions
