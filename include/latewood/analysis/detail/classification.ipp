#pragma once

#include <latewood/analysis/classification.hpp>
#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/analysis/detail/timber_tests.ipp>
#include <latewood/design/detail/characteristic_value.ipp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/tolerance.hpp>
#include <latewood/sample/detail/lot_design.hpp>
#include <latewood/sample/lots.hpp>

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

/// The values that some pieces have, with their lots and weights.
struct present_values {
    std::vector<double> values;
    std::vector<std::size_t> lots;
    std::vector<double> weights;

    present_values() = default;

    LATEWOOD_LAZY present_values(std::span<const double> all, const piece_origins& from) {
        for (std::size_t i = 0; i < all.size(); ++i) {
            add(all[i], from, i);
        }
    }

    void add(double value, const piece_origins& from, std::size_t piece) {
        if (!std::isnan(value)) {
            values.push_back(value);
            lots.insert(lots.end(), from.lots.empty() ? 0 : 1,
                        from.lots.empty() ? 0 : from.lots[piece]);
            weights.insert(weights.end(), from.weights.empty() ? 0 : 1,
                           from.weights.empty() ? 0 : from.weights[piece]);
        }
    }

    LATEWOOD_LAZY [[nodiscard]] censored_sample sample() const {
        return in_lots(values, lots, weights);
    }
};

LATEWOOD_LAZY characteristic_estimate value_in_lots(grade_property property,
                                                    const present_values& pieces,
                                                    percentile_method method) {
    const characteristic_estimate plain = value_by_property(property, pieces.values, method);
    const censored_sample sample =
        pieces.lots.empty() && pieces.weights.empty() ? censored_sample{} : pieces.sample();
    if (lots_of(sample) == nullptr) {
        return plain;
    }
    const std::span<const double> even = sample_parts(sample).singles;
    characteristic_estimate found = value_by_property(property, even, method);
    if (property == grade_property::stiffness) {
        double mean = 0;
        for (const lot_piece& one : lots_of(sample)->pieces) {
            mean += one.strength.lower * (one.weight / static_cast<double>(even.size()));
        }
        return {mean};
    }
    method = property == grade_property::density ? percentile_method::normal_fit : method;
    if (method == percentile_method::order_statistic) {
        return {tolerance_limit<nonparametric>(sample, {}),
                static_cast<double>(rank_of_limit(sample, {}))};
    }
    // Each bound lies k times some spread below a centre, on the method's own axis.
    const bool logarithmic = method == percentile_method::lognormal_fit;
    const auto axis = [=](double x) { return logarithmic ? std::log(x) : x; };
    running_moments moments;
    for (const double x : even) {
        moments.add(axis(x));
    }
    const bool fitted = method != percentile_method::sample_percentile;
    const double centre = fitted ? moments.mean : nonparametric_quantile(even, 0.05);
    const double limit =
        !fitted ? centre - (centre - found.value) * std::sqrt(design_effect(lots_of(sample), 0.05))
        : logarithmic ? tolerance_limit<lognormal>(sample, {})
                      : tolerance_limit<normal>(sample, {});
    need(limit > 0, "the lots differ so widely that this method's bound is not positive");
    if (limit < found.value) {
        return {limit, found.factor * (centre - axis(limit)) / (centre - axis(found.value))};
    }
    return found;
}

LATEWOOD_CORE characteristic_estimate sample_value_of(const timber_tests& tests,
                                                      const piece_origins& from,
                                                      grade_property property,
                                                      percentile_method method) {
    check_method(tests, property, method);
    return value_in_lots(property, present_values(tests[property], from), method);
}

LATEWOOD_CORE grade_estimate grade_value_of(const timber_tests& tests, const piece_origins& from,
                                            grade_property property, percentile_method method) {
    check_method(tests, property, method);
    std::map<std::size_t, present_values> groups;
    for (std::size_t i = 0; i < tests[property].size(); ++i) {
        if (!std::isnan(tests[property][i])) {
            groups[tests.sub_sample.empty() ? 0 : tests.sub_sample[i]].add(tests[property][i], from,
                                                                           i);
        }
    }
    if (groups.empty()) {
        groups[0] = {};  // which is refused below, with the reason
    }
    std::vector<sub_sample_estimate> estimates;
    std::vector<en384::sub_sample> parts;
    for (auto& [label, pieces] : groups) {
        // A lot that is a whole sub-sample is what the standard's own factor allows for.
        if (groups.size() > 1 &&
            std::ranges::count(pieces.lots, pieces.lots.empty() ? 0 : pieces.lots.front()) ==
                std::ssize(pieces.lots)) {
            pieces.lots.clear();
        }
        try {
            estimates.push_back(
                {value_in_lots(property, pieces, method), label, pieces.values.size()});
        } catch (const no_estimate& error) {
            throw no_estimate(error.reason(), (groups.size() > 1 ? "in one sub-sample, " : "") +
                                                  std::string(error.what()));
        }
        parts.push_back({pieces.values.size(), estimates.back().value});
    }
    return {en384::combine(property, parts), estimates};
}

LATEWOOD_CORE percentile_check percentile_check_of(std::span<const double> values,
                                                   const piece_origins& from, double percentile) {
    constexpr double share = 0.05;
    constexpr double test_level = 0.05;
    require_finite("the percentile", percentile);
    const censored_sample sample = present_values(values, from).sample();
    const auto below = static_cast<double>(std::ranges::count_if(
        sample_parts(sample).singles, [=](double x) { return x < percentile; }));
    const clustered_count weak{static_cast<double>(sample.size()), share,
                               design_effect(lots_of(sample), share)};
    return {sample.size(), static_cast<std::size_t>(below),
            1 - weak.at_most(below - 1) < test_level};
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(characteristic_estimate, sample_value,
                (const timber_tests& tests, grade_property property, percentile_method method),
                (tests, property, method)) {
    return detail::sample_value_of(tests, {}, property, method);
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
    return detail::grade_value_of(tests, {}, property, method);
}

LATEWOOD_DEFINE(percentile_check, check_percentile,
                (std::span<const double> values, double percentile), (values, percentile)) {
    return detail::percentile_check_of(values, {}, percentile);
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
