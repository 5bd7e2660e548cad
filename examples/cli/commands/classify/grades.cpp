// Asks the library for each grade's characteristic values and class.

#include "commands/classify/classify.hpp"

#include <algorithm>

namespace latewood::cli::sawmill {
namespace {

using property_values = by_property<outcome<grade_estimate>>;

/// The class on the properties that the table requires. With `known_only`, on those of them that
/// have a value and a unit.
class_assignment class_of(const property_values& values, const timber_file& file,
                          std::vector<strength_class> classes, bool known_only) {
    grade_values converted;
    std::string lacks;
    for (const grade_property property : grade_properties) {
        const auto value =
            attempt([&] { return file.units[property]->size * values[property]->value; });
        if (value) {
            converted[property] = *value;
        } else if (known_only && property != grade_property::strength) {
            for (strength_class& one : classes) {
                one.required[property].reset();
            }
        } else if (std::ranges::any_of(classes, [&](const strength_class& one) {
                       return one.required[property].has_value();
                   })) {
            const std::string& reason =
                file.units[property] ? values[property].reason() : file.units[property].reason();
            if (lacks.find(reason) == std::string::npos) {
                lacks += (lacks.empty() ? "" : "; ") + reason;
            }
        }
    }
    insist(lacks.empty(), lacks);
    return assign_class(converted, classes);
}

american_values american_route(const classify_request& request, const timber_file& file,
                               const specimens& pieces) {
    const auto tested = [&](grade_property property, std::optional<moisture_line> line) {
        timber_tests tests = file.tests(pieces);
        if (!line) {
            return tests;
        }
        line->range = request.line_range;
        const std::vector<double> moisture = file.values("moisture", pieces);
        try {
            return at_moisture(std::move(tests), property, moisture, *line);
        } catch (const invalid_input& error) {
            const std::string reason = error.what();
            throw invalid_input(reason.ends_with("source states") ? reason + ", with --line-range"
                                                                  : reason);
        }
    };
    const auto strengths =
        attempt([&] { return tested(grade_property::strength, request.strength_line); });
    american_values found;
    found.fifth_percentile = attempt([&] { return sample_fifth_percentile(*strengths); });
    found.tolerance_limit = attempt([&] {
        return sample_value(*strengths, grade_property::strength,
                            percentile_method::order_statistic)
            .value;
    });
    found.allowable = attempt([&] { return *found.tolerance_limit / request.divisor; });
    found.mean_stiffness = attempt([&] {
        return sample_value(tested(grade_property::stiffness, request.stiffness_line),
                            grade_property::stiffness)
            .value;
    });
    return found;
}

void check_line_range(const classify_request& request) {
    if (!request.line_range) {
        return;
    }
    if (!request.strength_line && !request.stiffness_line) {
        throw invalid_input("--line-range needs --strength-line or --stiffness-line");
    }
    for (const auto& line : {request.strength_line, request.stiffness_line}) {
        if (line && !(request.line_range->contains(line->reference) &&
                      request.line_range->upper < line->vanishing)) {
            throw invalid_input("--line-range must hold each line's TO, and stop below its END");
        }
    }
}

classified_grade classify_grade(const classify_request& request, const timber_file& file,
                                const classification& whole, const specimens& pieces) {
    classified_grade grade;
    grade.n = pieces.size();
    const timber_tests tested = file.tests(pieces);
    for (std::size_t i = 0; i < method_names.size(); ++i) {
        grade.strengths.at(i) = attempt([&] {
            return sample_value(tested, grade_property::strength, method_names.at(i).method);
        });
    }
    grade.stiffness = attempt([&] { return sample_value(tested, grade_property::stiffness); });
    grade.density = attempt([&] { return sample_value(tested, grade_property::density); });

    const adjusted_tests adjusted = file.adjusted(file.having({"sub_sample"}, pieces));
    grade.factors = adjusted.factors;
    for (const grade_property property : grade_properties) {
        grade.values[property] =
            attempt([&] { return grade_value(adjusted.tests, property, whole.method.method); });
        grade.checks[property] = attempt([&] {
            insist(property != grade_property::stiffness, "a mean is no percentile");
            const grade_estimate& value = *grade.values[property];
            return check_percentile(adjusted.tests[property],
                                    (std::min)(value.weighted_mean, value.cap));
        });
    }
    const std::vector<strength_class>& classes = whole.classes.classes;
    grade.assignment = attempt([&] { return class_of(grade.values, file, classes, false); });
    grade.ceiling = attempt([&] { return class_of(grade.values, file, classes, true); });
    grade.by_order_statistic = attempt([&] {
        property_values values = grade.values;
        values[grade_property::strength] = grade_value(adjusted.tests, grade_property::strength,
                                                       percentile_method::order_statistic);
        return class_of(values, file, classes, false);
    });
    grade.american = american_route(request, file, pieces);
    return grade;
}

}  // namespace

classification classify_grades(const classify_request& request, const timber_file& file,
                               named_classes classes) {
    check_line_range(request);
    classification whole;
    whole.classes = std::move(classes);
    const bool all_broke = count_broken(file.data.pieces) == file.data.pieces.size();
    const std::string fallback = all_broke ? "lognormal" : "order-statistic";
    for (const method_name& one : method_names) {
        if (one.option == (request.method.empty() ? fallback : request.method)) {
            whole.method = one;
        }
    }
    const adjusted_tests adjusted = file.adjusted(file.data.pieces);
    whole.factors = adjusted.factors;
    whole.beyond_moisture_range = adjusted.beyond_moisture_range;
    const std::vector<specimens> groups = by_group(file.data);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        whole.grades.push_back(classify_grade(request, file, whole, groups[i]));
        whole.grades.back().name = file.data.groups[i];
    }
    return whole;
}

}  // namespace latewood::cli::sawmill
