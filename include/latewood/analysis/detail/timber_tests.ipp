#pragma once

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

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(adjusted_tests, at_reference_conditions,
                (const timber_tests& tests, const test_conditions& at), (tests, at)) {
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
    detail::adjust_for_size(adjusted, at);
    if (!at.moisture.empty()) {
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
