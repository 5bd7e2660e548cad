#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/timber_tests.hpp>

#include <cmath>
#include <iterator>

namespace latewood::detail {

inline void require_one_for_each(const std::string& name, std::size_t entries, std::size_t pieces) {
    require(entries == 0 || entries == pieces, "the number of " + name, entries,
            "be 0 or that of the strengths");
}

inline void check_tests(const timber_tests& tests) {
    const std::size_t pieces = tests.strength.size();
    require_one_for_each("statuses", tests.broken.size(), pieces);
    require_one_for_each("sub-sample labels", tests.sub_sample.size(), pieces);
    for (const grade_property property : grade_properties) {
        require_one_for_each("values of " + property_name(property), tests[property].size(),
                             pieces);
        // A stiffness that was converted from the global one may be negative.
        const double bound = property == grade_property::stiffness ? -infinity : 0;
        require_each(
            property_name(property), tests[property],
            [=](double x) { return std::isnan(x) || (x > bound && x < infinity); },
            bound < 0 ? "be finite" : "be positive and finite");
    }
}

LATEWOOD_LAZY inline std::vector<double> without_missing(std::span<const double> values) {
    std::vector<double> present;
    std::copy_if(values.begin(), values.end(), std::back_inserter(present),
                 [](double x) { return !std::isnan(x); });
    return present;
}

/// Multiplies each value by `factor(piece)`, which is NaN if the piece's conditions are not known.
template <class Factor>
void apply_factor(adjusted_tests& to, const char* name, grade_property property, Factor factor) {
    applied_factor applied{name, property, infinity, -infinity};
    std::vector<double>& values = to.tests[property];
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!std::isnan(values[i])) {
            const double ratio = factor(i);
            values[i] *= ratio;
            applied.least = std::fmin(applied.least, ratio);
            applied.greatest = std::fmax(applied.greatest, ratio);
        }
    }
    if (applied.least <= applied.greatest) {
        to.factors.push_back(applied);
    }
}

LATEWOOD_LAZY void adjust_for_size(adjusted_tests& to, const test_conditions& at) {
    if (!at.depth.empty()) {
        apply_factor(to, "depth", grade_property::strength, [&](std::size_t i) {
            return std::isnan(at.depth[i]) ? at.depth[i] : 1 / en384::depth_factor(at.depth[i]);
        });
    }
    if (!at.span.empty()) {
        apply_factor(to, "length", grade_property::strength, [&](std::size_t i) {
            const double spacing = at.load_spacing.empty() ? at.span[i] / 3 : at.load_spacing[i];
            return std::isnan(at.span[i] + spacing)
                       ? std::nan("")
                       : 1 / en384::length_factor(at.depth[i], at.span[i], spacing);
        });
    }
}

LATEWOOD_LAZY void adjust_to_2x8(adjusted_tests& to, const test_conditions& at, property test) {
    const bool by_length = test != property::compression;
    if (test == property::stiffness || at.depth.empty() || (by_length && at.span.empty())) {
        throw invalid_input("the adjustment to 2x8 is of a strength, and needs the depths and, "
                            "unless it is in compression, the spans");
    }
    apply_factor(to, "size_to_2x8", grade_property::strength, [&](std::size_t i) {
        const double depth = at.depth[i];
        const double span = by_length ? at.span[i] : two_by_eight.length;
        if (std::isnan(depth + span)) {
            return std::nan("");
        }
        // These catch inches that were taken for millimetres, and most feet taken for inches.
        require(depth >= 25 && depth <= 500, "the depth in mm", depth,
                "lie between 25 and 500, as that of dimension lumber does");
        require(!by_length || (span >= 4 * depth && span <= 100 * depth), "the span in depths",
                span / depth, "lie between 4 and 100. Check the units of both");
        return size_factor(test, {two_by_eight.thickness, depth, span}, two_by_eight);
    });
}

LATEWOOD_LAZY void adjust_by_line(adjusted_tests& to, const test_conditions& at,
                                  grade_property property,
                                  const std::optional<moisture_line>& line) {
    if (!line) {
        return;
    }
    if (at.moisture.empty()) {
        throw invalid_input("a line for moisture needs the pieces' moisture contents");
    }
    apply_factor(to, "moisture_line", property, [&](std::size_t i) {
        const double value = to.tests[property][i];
        return std::isnan(at.moisture[i]) ? at.moisture[i] : (*line)(value, at.moisture[i]) / value;
    });
}

LATEWOOD_CORE void check_floor(const timber_tests& tests, grade_property property,
                               const std::optional<moisture_line>& line) {
    constexpr double least_share = 0.01;  // a floor in MPa among values in psi is 0.7% of its due
    if (!line || line->threshold == 0) {
        return;
    }
    std::vector<double> values = without_missing(tests[property]);
    if (!values.empty()) {
        std::sort(values.begin(), values.end());
        const double median = values[(values.size() - 1) / 2];
        require(line->threshold < values.back() && line->threshold > least_share * median,
                "the floor of the line for " + property_name(property), line->threshold,
                "be 0 or in the unit of the values, whose median is " + rough_text(median));
    }
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(adjusted_tests, at_reference_conditions,
                (const timber_tests& tests, const test_conditions& at), (tests, at)) {
    return adjust_tests(tests, at, {});
}

LATEWOOD_DEFINE(adjusted_tests, adjust_tests,
                (const timber_tests& tests, const test_conditions& at,
                 const adjustment_rules& rules),
                (tests, at, rules)) {
    detail::check_tests(tests);
    const std::size_t pieces = tests.strength.size();
    detail::require_one_for_each("depths", at.depth.size(), pieces);
    detail::require_one_for_each("spans", at.span.size(), pieces);
    detail::require_one_for_each("load spacings", at.load_spacing.size(), pieces);
    detail::require_one_for_each("moisture contents", at.moisture.size(), pieces);
    if (at.span.size() > at.depth.size() || at.load_spacing.size() > at.span.size()) {
        throw invalid_input("a load spacing needs a span, and a span needs a depth");
    }
    adjusted_tests adjusted{tests, {}};
    detail::adjust_by_line(adjusted, at, grade_property::strength, rules.strength_line);
    detail::adjust_by_line(adjusted, at, grade_property::stiffness, rules.stiffness_line);
    if (rules.to_2x8) {
        detail::adjust_to_2x8(adjusted, at, *rules.to_2x8);
    } else {
        detail::adjust_for_size(adjusted, at);
    }
    if (!at.moisture.empty() && rules.european()) {
        for (const grade_property property : {grade_property::stiffness, grade_property::density}) {
            detail::apply_factor(adjusted, "moisture", property, [&](std::size_t i) {
                const double moisture = at.moisture[i];
                return std::isnan(moisture) ? moisture : en384::moisture_factor(property, moisture);
            });
        }
        adjusted.beyond_moisture_range = static_cast<std::size_t>(
            std::count_if(at.moisture.begin(), at.moisture.end(), [](double moisture) {
                return moisture < en384::least_moisture || moisture > en384::greatest_moisture;
            }));
    }
    if (at.global_stiffness_unit) {
        const double unit = detail::require_positive("the unit", *at.global_stiffness_unit);
        detail::apply_factor(adjusted, "global_to_local", grade_property::stiffness,
                             [&](std::size_t i) {
                                 const double global = unit * adjusted.tests.stiffness[i];
                                 return en384::local_stiffness(global) / global;
                             });
    }
    detail::check_floor(tests, grade_property::strength, rules.strength_line);
    detail::check_floor(tests, grade_property::stiffness, rules.stiffness_line);
    return adjusted;
}

LATEWOOD_DEFINE(void, check_timber_unit,
                (grade_property property, std::span<const double> values, double unit),
                (property, values, unit)) {
    // Each range is far wider than the classes of EN 338, and narrower than a factor of 1000.
    constexpr grade_values least{2, 1000, 80};
    constexpr grade_values greatest{250, 50'000, 1600};
    std::vector<double> present = detail::without_missing(values);
    if (present.empty()) {
        return;
    }
    const auto middle = present.begin() + static_cast<std::ptrdiff_t>(present.size() / 2);
    std::nth_element(present.begin(), middle, present.end());
    const double median = *middle * detail::require_positive("the unit", unit);
    if (median < least[property] || median > greatest[property]) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "in the stated unit the " + property_name(property) + " is far too " +
                              (median < least[property] ? "low" : "high") + " for timber");
    }
}

}  // namespace latewood
