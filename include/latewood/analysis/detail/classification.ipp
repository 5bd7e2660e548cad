#pragma once

#include <latewood/analysis/classification.hpp>
#include <latewood/analysis/detail/timber_tests.ipp>
#include <latewood/design/detail/characteristic_value.ipp>
#include <latewood/detail/special/beta.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <string>
#include <utility>

namespace latewood::detail {

LATEWOOD_LAZY characteristic_estimate value_by_property(grade_property property,
                                                        std::span<const double> values,
                                                        percentile_method method) {
    if (values.empty()) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "no piece has a " + property_name(property));
    }
    if (property != grade_property::stiffness) {
        return characteristic_value(
            values, property == grade_property::density ? percentile_method::normal_fit : method);
    }
    running_moments stiffness;
    for (const double x : values) {
        stiffness.add(x);
    }
    if (!(stiffness.mean > 0)) {
        throw no_estimate(no_estimate::cause::out_of_range, "the mean stiffness is not positive");
    }
    return {stiffness.mean};
}

LATEWOOD_LAZY inline void check_method(const timber_tests& tests, grade_property property,
                                       percentile_method method) {
    check_tests(tests);
    if (property == grade_property::strength && method != percentile_method::order_statistic &&
        tests.survivors() > 0) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "this method needs every piece to be broken");
    }
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(characteristic_estimate, sample_value,
                (const timber_tests& tests, grade_property property, percentile_method method),
                (tests, property, method)) {
    detail::check_method(tests, property, method);
    return detail::value_by_property(property, detail::without_missing(tests[property]), method);
}

LATEWOOD_DEFINE(double, sample_fifth_percentile, (const timber_tests& tests), (tests)) {
    detail::check_tests(tests);
    censored_sample sample;
    for (std::size_t i = 0; i < tests.strength.size(); ++i) {
        if (std::isnan(tests.strength[i])) {
            continue;
        }
        if (tests.broken.empty() || tests.broken[i]) {
            sample.add_exact(tests.strength[i]);
        } else {
            sample.add_above(tests.strength[i]);
        }
    }
    return nonparametric_quantile(sample, 0.05);
}

LATEWOOD_DEFINE(grade_estimate, grade_value,
                (const timber_tests& tests, grade_property property, percentile_method method),
                (tests, property, method)) {
    detail::check_method(tests, property, method);
    std::map<std::size_t, std::vector<double>> groups;
    for (std::size_t i = 0; i < tests[property].size(); ++i) {
        if (!std::isnan(tests[property][i])) {
            groups[tests.sub_sample.empty() ? 0 : tests.sub_sample[i]].push_back(
                tests[property][i]);
        }
    }
    if (groups.empty()) {
        groups[0] = {};  // which is refused below, with the reason
    }
    std::vector<sub_sample_estimate> estimates;
    std::vector<en384::sub_sample> parts;
    for (const auto& [label, values] : groups) {
        try {
            estimates.push_back(
                {detail::value_by_property(property, values, method), label, values.size()});
        } catch (const no_estimate& error) {
            throw no_estimate(error.reason(), (groups.size() > 1 ? "in one sub-sample, " : "") +
                                                  std::string(error.what()));
        }
        parts.push_back({values.size(), estimates.back().value});
    }
    return {en384::combine(property, parts), estimates};
}

LATEWOOD_DEFINE(percentile_check, check_percentile,
                (std::span<const double> values, double percentile), (values, percentile)) {
    constexpr double share = 0.05;
    constexpr double test_level = 0.05;
    detail::require_finite("the percentile", percentile);
    const std::vector<double> present = detail::without_missing(values);
    const auto below =
        std::count_if(present.begin(), present.end(), [=](double x) { return x < percentile; });
    return {present.size(), static_cast<std::size_t>(below),
            detail::binomial_at_least(static_cast<double>(below),
                                      static_cast<double>(present.size()), share) < test_level};
}

LATEWOOD_DEFINE(timber_tests, at_moisture,
                (timber_tests tests, grade_property property, std::span<const double> moisture,
                 const moisture_line& line),
                (std::move(tests), property, moisture, line)) {
    detail::check_tests(tests);
    detail::require(moisture.size() == tests.strength.size(), "the number of moisture contents",
                    moisture.size(), "be that of the strengths");
    std::vector<double>& values = tests[property];
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] =
            std::isnan(values[i] + moisture[i]) ? std::nan("") : line(values[i], moisture[i]);
    }
    return tests;
}

}  // namespace latewood
