// Yield against requirement, and the pieces with the limits drawn in.

#include "commands/settings/plots.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

plot yield_plot(const timber_file& file, const settings_answer& whole, grade_property property) {
    constexpr std::size_t steps = 120;
    const auto only = [property](double value) {
        grade_values required;
        required[property] = value;
        return required;
    };
    // From what the whole mill run reaches to the most that any limit does, and every grade.
    std::vector<double> shown;
    std::vector<landmark> grades;
    for (const reported::machine_grade& grade : whole.grades) {
        if (const std::optional<double>& value = grade.required[property]) {
            shown.push_back(*value);
            grades.push_back({grade.name, *value});
        }
    }
    const double beyond =
        std::fmax(shown.front(), 2 * extent_with_margin(whole.adjusted.tests[property]).upper);
    if (const auto best = whole.calibration.settings(std::array{only(beyond)})[0].closest) {
        shown.push_back(best->fraction * beyond);
    }
    const double lowest =
        *std::min_element(whole.indicator.values.begin(), whole.indicator.values.end());
    shown.push_back(whole.calibration.between(lowest).reached[property].value_or(shown.front()));

    const std::string statistic = property == grade_property::stiffness ? "mean" : "5th percentile";
    plot figure{"Yield against the required " + property_name(property),
                "The share of all pieces that one grade would take, with this requirement alone.",
                {statistic + " of " + file.title(property), extent_with_margin(shown)},
                {"yield (%)", {0, 105}},
                {},
                grades};
    const auto add_curve = [&](const std::string& name, std::optional<double> confidence) {
        series curve{name, mark::line, figure.layers.size() + 1, {}};
        for (const double x : spread_over(figure.x, steps)) {
            if (x > 0) {
                curve.points.push_back({x, 100 * whole.calibration.yield(only(x), confidence)});
            }
        }
        figure.layers.push_back(curve);
    };
    add_curve("on these pieces", std::nullopt);
    if (whole.confidence) {
        add_curve("on new timber, with " + percent(*whole.confidence) + " confidence",
                  whole.confidence);
    }
    return figure;
}

plot limits_plot(const timber_file& file, const settings_answer& whole) {
    const timber_tests& tests = whole.adjusted.tests;
    std::vector<series> layers{{"broken pieces", mark::cloud, 0, {}},
                               {"unbroken", mark::cloud, 5, {}},
                               {"required 5th percentile", mark::segments, 2, {}}};
    std::vector<double> readings;
    for (std::size_t i = 0; i < tests.strength.size(); ++i) {
        readings.push_back(whole.reading(whole.indicator.values[i]));
        layers[tests.broken[i] ? 0 : 1].points.push_back({readings.back(), tests.strength[i]});
    }
    plot figure{"The pieces and the limits",
                "Each grade reaches from its limit to that of the grade above it.",
                {indicator_name(whole), extent_with_margin(readings)},
                {file.data.strength, extent_with_margin(tests.strength)}};
    double end = whole.falls() ? figure.x.range.lower : figure.x.range.upper;
    for (const reported::machine_grade& grade : whole.grades) {
        if (const std::optional<accepted_pieces>& kept = grade.accepted) {
            const double limit = whole.reading(kept->limit);
            figure.landmarks.push_back({"limit of " + grade.name, limit});
            if (const std::optional<double>& strength = grade.required.strength) {
                layers[2].points.insert(layers[2].points.end(),
                                        {{limit, *strength}, {end, *strength}});
            }
            end = limit;
        }
    }
    std::erase_if(layers, [](const series& one) { return one.points.empty(); });
    figure.layers = layers;
    return figure;
}

}  // namespace

std::string indicator_name(const settings_answer& whole) {
    return whole.bound_model              ? "predicted 5% bound"
           : whole.predictors.size() == 1 ? whole.predictors[0]
                                          : "indicating property";
}

plot_row plot_machine(const timber_file& file, const settings_answer& whole) {
    plot_row all{limits_plot(file, whole)};
    for (const grade_property property : grade_properties) {
        if (std::ranges::any_of(whole.grades, [=](const reported::machine_grade& grade) {
                return grade.required[property].has_value();
            })) {
            all.push_back(yield_plot(file, whole, property));
        }
    }
    return all;
}

}  // namespace latewood::cli
