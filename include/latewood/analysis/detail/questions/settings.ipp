#pragma once

#include <latewood/analysis/detail/questions/joint_fits.ipp>
#include <latewood/analysis/detail/questions/lots.ipp>
#include <latewood/analysis/detail/questions/timber.ipp>
#include <latewood/analysis/settings_question.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

namespace latewood::detail::questions {

/// The grades from the top down, in the data's units.
inline std::vector<strength_class> ordered_grades(const settings_question& asked,
                                                  const std::array<outcome<double>, 3>& units) {
    std::vector<strength_class> grades = asked.grades;
    for (strength_class& grade : grades) {
        if (std::ranges::count(grades, grade.name, &strength_class::name) > 1) {
            throw invalid_input("the grade " + grade.name + " is asked for twice");
        }
        grade_values sizes;
        for (const grade_property property : grade_properties) {
            const outcome<double>& unit = units.at(static_cast<std::size_t>(property));
            if (asked.classes && !unit && grade.required[property]) {
                throw invalid_input(grade.name + " requires a " + property_name(property) +
                                    ", but " + unit.reason());
            }
            sizes[property] = unit ? std::optional(*unit) : std::nullopt;
        }
        grade.required = asked.classes ? class_requirement(grade, sizes) : grade.required;
    }
    std::ranges::sort(grades, [](const strength_class& a, const strength_class& b) {
        return ranks_below(b.required, a.required) ||
               (!ranks_below(a.required, b.required) && a.name < b.name);
    });
    return grades;
}

/// Gives each piece the reading by a regression that has not seen its lot.
inline void hold_out_lots(const std::vector<std::vector<double>>& readings,
                          const std::vector<double>& strengths,
                          const std::vector<std::size_t>& lots, indicating_property& indicator) {
    constexpr std::size_t parts = 20;  // each regression then has nearly all the pieces
    const std::vector<std::size_t> part_of = folds_by_lot(lots, parts, 0);
    for (std::size_t part = 0; readings.size() > 1 && std::ranges::count(part_of, part) > 0;
         ++part) {
        const auto outside = [&](std::size_t i) { return part_of[i] != part; };
        std::vector<std::vector<double>> others;
        for (const std::vector<double>& values : readings) {
            others.push_back(chosen(values, outside));
        }
        const auto fitted =
            attempt([&] { return combine_predictors(others, chosen(strengths, outside)); });
        for (std::size_t i = 0; fitted && i < strengths.size(); ++i) {
            if (!outside(i)) {
                indicator.held_out[i] = fitted->intercept;
                for (std::size_t j = 0; j < readings.size(); ++j) {
                    indicator.held_out[i] += fitted->coefficients[j] * readings[j][i];
                }
            }
        }
    }
}

struct bound_indicator {
    strength_predictor model;
    indicating_property indicator;
};

/// Each piece's predicted 5% bound, since that is the percentile which grades require.
inline bound_indicator predicted_bounds(const std::vector<std::string>& names,
                                        const std::vector<std::vector<double>>& readings,
                                        const timber_tests& tests, const test_data& pieces) {
    constexpr double probability = 0.05;
    std::vector<predictor_column> columns;
    for (std::size_t j = 0; j < names.size(); ++j) {
        columns.push_back({names[j], readings[j]});
    }
    std::vector<measurement> strengths;
    for (const double load : tests.strength) {
        const bool broken = tests.broken.empty() || tests.broken[strengths.size()];
        strengths.push_back(broken ? measurement(load) : measurement::above(load));
    }
    const learnt_predictor learnt =
        learn_predictor({strengths, std::move(columns), pieces.lot, pieces.weight});
    std::vector<double> bounds(strengths.size());
    predict_bounds(learnt.model,
                   std::vector<std::span<const double>>(readings.begin(), readings.end()),
                   probability, bounds);
    const indicating_property alone = combine_predictors({&bounds, 1}, tests.strength);
    indicating_property found{0, {},     std::fmax(alone.coefficients[0] * alone.correlation, 0.0),
                              1, bounds, {}};
    const double residual = learnt.model.residual_at(probability);
    for (const auto [location, log_scale] : learnt.held_out) {
        found.held_out.push_back(std::exp(location + std::exp(log_scale) * residual));
    }
    return {learnt.model, std::move(found)};
}

inline void fit_machine_models(const std::vector<grade_values>& required, std::uint64_t seed,
                               const executor_view& where, settings_answer& whole) {
    const machine_calibration& tested = whole.calibration;
    // The check on held-out pieces judges the fit, so few starts will do.
    const mixture_search search = search_for(whole.indicator.values.size(), 4, seed);
    whole.models = {
        {"gaussian_weibull", "Gaussian-Weibull",
         attempt([&] { return model_settings<gaussian_weibull>(tested, required, where); })},
        {"normal_mixture", "normal mixture", attempt([&] {
             return model_settings<bivariate_normal_mixture>(tested, required, where, search);
         })}};
    const outcome<modelled_settings>& first = whole.models[0].found;
    const outcome<modelled_settings>& second = whole.models[1].found;
    if (second && (!first || second->log_score > first->log_score)) {
        std::swap(whole.models[0], whole.models[1]);
    }
}

inline caution shortfall(const settings_answer& whole, const reported::machine_grade& grade) {
    constexpr std::array names{"a 5th percentile", "a mean stiffness", "a characteristic density"};
    std::string text = "no setting meets the requirement";
    text += whole.confidence ? " with " + to_text(100 * *whole.confidence) + "% confidence" : "";
    text += grade.yield_alone > 0 ? " among the pieces that the grades above leave" : "";
    if (!grade.closest) {
        return {caution::cause::requirement_unmet,
                text + (whole.lots ? ", since the pieces or their lots are too few"
                                   : ", since the pieces are too few"),
                {},
                "",
                grade.name};
    }
    const grade_property lacking = grade.governing.value_or(grade_property::strength);
    const double required = grade.required[lacking].value_or(0);
    const double reached = grade.closest->fraction * required;
    const double limit = whole.reading(grade.closest->limit);
    return {caution::cause::requirement_unmet,
            text + ". The best that can be reached is " +
                names.at(static_cast<std::size_t>(lacking)) + " of " + rough_text(reached) +
                " instead of " + rough_text(required) + ", at a limit of about " +
                rough_text(limit) + " and with a yield of " +
                rough_text(100 * grade.closest->yield) + "%",
            {{"reached", reached},
             {"required", required},
             {"limit", limit},
             {"yield", grade.closest->yield}},
            "",
            grade.name};
}

inline void add_cautions(settings_answer& whole) {
    doubt_moisture(whole.adjusted, whole.cautions);
    bool any_set = false;
    for (const reported::machine_grade& grade : whole.grades) {
        any_set = any_set || grade.accepted;
        if (!grade.accepted) {
            whole.cautions.push_back(shortfall(whole, grade));
        }
    }
    if (const double p = whole.indicator.p_value; p > tail_record::significance) {
        whole.cautions.push_back(
            {caution::cause::no_relation,
             "these pieces show no relation between what the machine reads and "
             "strength (p-value " +
                 rough_text(p) + ")",
             {{"p_value", p}},
             "predictor"});
    }
    if (any_set && !whole.confidence) {
        whole.cautions.push_back({caution::cause::tuned_limit,
                                  "a limit that is tuned on these pieces falls short on new timber "
                                  "about half of the time. Ask for a confidence to allow for that",
                                  {},
                                  "confidence"});
    }
}

inline field_tree accepted_fields(const settings_answer& whole, const accepted_pieces& kept) {
    field_tree to;
    to.set("limit", whole.reading(kept.limit));
    to.set("n", kept.count);
    to.set("yield", kept.yield);
    to.set("reached", value_fields(kept.reached));
    return to;
}

inline field_tree model_setting_fields(const settings_answer& whole, const model_setting& found) {
    field_tree to;
    if (found.holds && found.accepted) {
        to.set("setting", accepted_fields(whole, *found.accepted));
    } else {
        const bool unsafe = static_cast<double>(found.observed) > found.predicted;
        to.put_lack("setting", !found.accepted ? "finds no limit"
                               : found.refuted ? (unsafe ? "predicts too few" : "predicts too many")
                               : found.decisive ? "fails for a grade above"
                                                : "too few pieces to tell");
    }
    to.set("held_out", found.held_out);
    to.set("observed", found.observed);
    to.set("predicted", found.predicted);
    to.set("p_value", found.held_out > 0 ? field_tree(found.p_value) : field_tree());
    return to;
}

inline field_tree setting_fields(const settings_answer& whole, std::size_t index) {
    const reported::machine_grade& grade = whole.grades[index];
    field_tree to;
    to.set("name", grade.name);
    to.set("required", value_fields(grade.required));
    to.set("met", grade.accepted.has_value());
    to.merge(accepted_fields(whole, grade.accepted.value_or(accepted_pieces{})));
    if (!grade.accepted) {
        to.put_lack("limit", "no setting meets the requirement");
        to.put_lack("reached", "no setting meets the requirement");
    }
    to["yields"].put("least_squares", whole.bound_model ? grade.other_yield : outcome(grade.yield));
    to["yields"].put("predicted_bound",
                     whole.bound_model ? outcome(grade.yield) : grade.other_yield);
    to.set("yield_alone", grade.yield_alone);
    to.set("takes_from_next", grade.takes_from_next);
    to.set("governing",
           grade.governing ? field_tree(property_name(*grade.governing)) : field_tree());
    if (grade.closest) {
        to.set("best", accepted_fields(whole, *grade.closest));
        to["best"].set("fraction", grade.closest->fraction);
    } else {
        to.put_lack("best", grade.accepted ? "the requirement is met" : "too few pieces");
    }
    for (const auto& model : whole.models) {
        to["models"].put(model.key, model.found, [&](const modelled_settings& found) {
            return model_setting_fields(whole, found.grades[index]);
        });
    }
    return to;
}

LATEWOOD_PUBLIC settings_answer answer_to(const test_data& data, const settings_question& question,
                                          const executor_view& where) {
    require(!question.grades.empty(), "the number of grades", 0.0, "be at least 1");
    all_adjusted(data);
    std::vector<const std::vector<double>*> needed{&data.conditions.depth, &data.conditions.span,
                                                   &data.conditions.load_spacing};
    for (const auto& [name, values] : question.predictors) {
        require(values.size() == data.strength.size(), "the number of values of " + name,
                values.size(), "be that of the strengths");
        needed.push_back(&values);
    }
    const auto complete = [&](std::size_t i) {
        return std::ranges::none_of(needed, [i](const auto* values) {
            return !values->empty() && std::isnan((*values)[i]);
        });
    };
    std::vector<std::string> names;
    std::vector<std::vector<double>> readings;
    for (const auto& [name, values] : question.predictors) {
        names.push_back(name);
        readings.push_back(chosen(values, complete));
    }
    const test_data pieces = rows_of(data, complete);
    const adjusted_tests adjusted = at_reference_conditions(pieces, pieces.conditions);
    indicating_property by_squares = combine_predictors(readings, adjusted.tests.strength);
    hold_out_lots(readings, adjusted.tests.strength, pieces.lot, by_squares);
    const bool compared = question.by_bound || names.size() > 1;
    const auto by_bound =
        compared
            ? attempt([&] { return predicted_bounds(names, readings, adjusted.tests, pieces); })
            : outcome<bound_indicator>();
    indicating_property indicator = question.by_bound ? by_bound->indicator : by_squares;
    // The bound was fitted to these strengths, so its own p-value would be too small.
    indicator.p_value = by_squares.p_value;
    settings_answer whole{names,
                          adjusted,
                          indicator,
                          {indicator, adjusted.tests, pieces.lot, pieces.weight},
                          question.classes,
                          question.confidence,
                          swap_cautions(data)};
    whole.units = units_of(data, whole.cautions);
    if (has_lots(data)) {
        whole.lots = lots_in(in_lots(adjusted.tests.strength, pieces.lot, pieces.weight), data,
                             whole.cautions, true);
    }
    const std::vector<strength_class> grades = ordered_grades(question, whole.units);
    std::vector<grade_values> required(grades.size());
    std::ranges::transform(grades, required.begin(), &strength_class::required);
    for (const grade_setting& one : whole.calibration.settings(required, question.confidence)) {
        const strength_class& grade = grades[whole.grades.size()];
        whole.grades.push_back({one, grade.name, grade.required});
    }
    if (question.by_bound) {
        whole.bound_model = by_bound->model;
    }
    const auto others = attempt([&] {
        return machine_calibration(question.by_bound ? by_squares : by_bound->indicator,
                                   adjusted.tests, pieces.lot, pieces.weight)
            .settings(required, question.confidence);
    });
    for (std::size_t i = 0; compared && i < required.size(); ++i) {
        whole.grades[i].other_yield = attempt([&] { return (*others)[i].yield; });
    }
    fit_machine_models(required, question.seed, where, whole);
    add_cautions(whole);
    return whole;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const settings_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("n", answer.indicator.values.size());
    to.set("confidence", answer.confidence);
    if (answer.lots) {
        to.set("lots", lot_fields(*answer.lots));
    }
    std::vector<applied_factor> factors = answer.adjusted.factors;
    if (const double allowance = 1 / en384::stiffness_divisor; answer.classes) {
        factors.push_back({"stiffness_allowance", grade_property::stiffness, allowance, allowance});
    }
    to.set("factors", {factors, factor_fields});
    field_tree& indicator = to["indicating_property"];
    indicator.set("predictors", answer.predictors);
    indicator.set("method", answer.bound_model ? "predicted_bound" : "least_squares");
    if (!answer.bound_model) {
        indicator.set("intercept", answer.indicator.intercept);
        indicator.set("coefficients",
                      answer.falls() ? std::vector{1.0} : answer.indicator.coefficients);
    }
    indicator.set("accepts", answer.falls() ? "at_or_below" : "at_or_above");
    indicator.set("correlation", answer.reading(answer.indicator.correlation));
    indicator.set("p_value", answer.indicator.p_value);
    for (std::size_t i = 0; i < answer.grades.size(); ++i) {
        to["grades"].append() = setting_fields(answer, i);
    }
    return to;
}

}  // namespace latewood
