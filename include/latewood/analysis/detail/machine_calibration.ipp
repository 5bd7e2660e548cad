#pragma once

#include <latewood/analysis/detail/limit_search.ipp>
#include <latewood/analysis/detail/timber_tests.ipp>
#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/design/detail/strength_class.ipp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace latewood {

LATEWOOD_CORE machine_calibration::machine_calibration(const indicating_property& indicator,
                                                       const timber_tests& tests)
    : machine_calibration(indicator, tests, std::span<const std::size_t>{}) {}

LATEWOOD_CORE machine_calibration::machine_calibration(const indicating_property& indicator,
                                                       const timber_tests& tests,
                                                       std::span<const std::size_t> lots,
                                                       std::span<const double> weights)
    : pieces_(sorted(indicator.values, tests, lots, weights)),
      held_out_(sorted(indicator.held_out, tests, lots, weights)), survivors_(tests.survivors()),
      search_among_(detail::search_among) {
    for (const grade_property property : grade_properties) {
        if (!tests[property].empty()) {
            measured_.push_back(property);
        }
    }
}

LATEWOOD_PUBLIC std::vector<grade_setting> machine_calibration::settings(
    std::span<const grade_values> grades, std::optional<double> confidence) const {
    std::vector<grade_setting> found;
    double upper = detail::infinity;
    for (std::size_t i = 0; i < grades.size(); ++i) {
        if (i > 0 && found.back().accepted) {
            found.back().takes_from_next = yield(grades[i], confidence, upper);
            upper = found.back().accepted.value_or(accepted_pieces{}).limit;
        }
        grade_setting one = setting(grades[i], confidence, upper);
        if (i > 0 && found.back().accepted) {
            found.back().takes_from_next -= one.yield;
        }
        found.push_back(one);
    }
    return found;
}

LATEWOOD_PUBLIC std::optional<double> machine_calibration::limit(const grade_values& required,
                                                                 std::optional<double> confidence,
                                                                 double upper) const {
    check(required);
    return search(confidence, upper)(required);
}

LATEWOOD_PUBLIC double machine_calibration::yield(const grade_values& required,
                                                  std::optional<double> confidence,
                                                  double upper) const {
    const std::optional<double> lower = limit(required, confidence, upper);
    return lower ? share(band(pieces_, *lower, upper)) : 0;
}

LATEWOOD_PUBLIC accepted_pieces machine_calibration::between(double lower, double upper) const {
    const auto kept = band(pieces_, lower, upper);
    accepted_pieces found{lower, kept.size(), share(kept), {}};
    for (const grade_property property : measured_) {
        std::vector<double> values;
        detail::running_moments moments;
        for (const detail::indicated_piece& one : kept) {
            if (const double x = detail::member_for(one, property); !std::isnan(x)) {
                values.push_back(x);
                moments.add(x);
            }
        }
        if (property == grade_property::stiffness && !values.empty()) {
            found.reached[property] = moments.mean;
        } else if (values.size() >= detail::least_accepted) {
            found.reached[property] = nonparametric_quantile(values, detail::weak_share);
        }
    }
    return found;
}

LATEWOOD_CORE machine_calibration::piece_list machine_calibration::sorted(
    std::span<const double> indicator, const timber_tests& tests, std::span<const std::size_t> lots,
    std::span<const double> weights) {
    detail::check_tests(tests);
    detail::require_data("the indicating property", indicator);
    detail::require_data("the strength", tests.strength);
    detail::require(indicator.size() == tests.strength.size(), "the number of readings",
                    indicator.size(), "be that of the strengths");
    const auto at = [](const std::vector<double>& values, std::size_t i) {
        return values.empty() ? std::nan("") : values[i];
    };
    detail::check_lots(indicator.size(), lots, weights);
    const bool weighted =
        std::ranges::any_of(weights, [&](double x) { return x != weights.front(); });
    std::map<std::size_t, std::uint32_t> numbers;
    piece_list pieces;
    pieces.reserve(indicator.size());
    for (std::size_t i = 0; i < indicator.size(); ++i) {
        detail::indicated_piece& one = pieces.emplace_back(detail::indicated_piece{
            indicator[i], tests.strength[i], at(tests.stiffness, i), at(tests.density, i)});
        one.original = static_cast<std::uint32_t>(i);
        if (!lots.empty() || weighted) {
            one.lot = numbers.try_emplace(lots.empty() ? i : lots[i], numbers.size()).first->second;
        }
    }
    if (weighted) {
        // Drawn in the order of strength, the weak pieces keep their weight.
        std::ranges::sort(pieces, {},
                          [](const auto& one) { return std::pair(one.strength, one.indicator); });
        std::vector<double> in_order;
        for (const detail::indicated_piece& one : pieces) {
            in_order.push_back(weights[one.original]);
        }
        const piece_list all = std::exchange(pieces, {});
        for (const std::size_t i : detail::even_draws(in_order)) {
            pieces.push_back(all[i]);
        }
    }
    std::sort(pieces.begin(), pieces.end(), [](const auto& a, const auto& b) {
        return std::tie(a.indicator, a.strength) > std::tie(b.indicator, b.strength);
    });
    return pieces;
}

LATEWOOD_CORE void machine_calibration::check(const grade_values& required) const {
    detail::check_requirement(required);
    for (const grade_property property : grade_properties) {
        if (required[property] && std::count(measured_.begin(), measured_.end(), property) == 0) {
            throw invalid_input("a " + property_name(property) +
                                " is required, but none was measured");
        }
    }
}

LATEWOOD_CORE detail::lowest_limit machine_calibration::search(std::optional<double> confidence,
                                                               double upper) const {
    if (confidence) {
        // Beyond this the binomial recurrences lose their relative accuracy.
        constexpr double greatest_confidence = 1 - 1e-6;
        detail::require(*confidence >= 0.5 && *confidence <= greatest_confidence, "the confidence",
                        *confidence, "lie from 0.5 to 0.999999");
    }
    return search_among_(band(confidence ? held_out_ : pieces_, -detail::infinity, upper),
                         confidence);
}

LATEWOOD_CORE grade_setting machine_calibration::setting(const grade_values& required,
                                                         std::optional<double> confidence,
                                                         double upper) const {
    grade_setting found;
    found.yield_alone = yield(required, confidence);
    const detail::lowest_limit lowest = search(confidence, upper);
    if (const std::optional<double> lower = lowest(required)) {
        found.accepted = between(*lower, upper);
        found.yield = found.accepted->yield;
    } else {
        found.closest = closest(lowest, required, upper);
        if (found.closest) {
            found.governing =
                detail::margin_against(found.closest->reached, {"", required}).tightest;
        }
        return found;
    }
    double highest = (confidence ? held_out_ : pieces_).back().indicator;
    for (const grade_property property : grade_properties) {
        grade_values alone;
        alone[property] = required[property];
        const double own = alone[property] ? lowest(alone).value_or(detail::infinity) : highest;
        if (own > highest) {
            highest = own;
            found.governing = property;
        }
    }
    return found;
}

LATEWOOD_CORE std::optional<closest_setting> machine_calibration::closest(
    const detail::lowest_limit& lowest, const grade_values& required, double upper) const {
    constexpr double least_fraction = 1e-12;
    constexpr int halvings = 45;  // leave the fraction right to twelve digits
    const auto limit_at = [&](double fraction) {
        grade_values eased = required;
        for (const grade_property property : grade_properties) {
            if (std::optional<double>& value = eased[property]) {
                *value *= fraction;
            }
        }
        return lowest(eased);
    };
    double met = least_fraction;
    double missed = 1;
    for (int i = 0; i < halvings; ++i) {
        const double middle = std::sqrt(met * missed);
        (limit_at(middle) ? met : missed) = middle;
    }
    const std::optional<double> lower = limit_at(met);
    if (!lower) {
        return std::nullopt;
    }
    const closest_setting found{between(*lower, upper), met};
    // A limit from held-out readings may leave too few pieces for a percentile.
    const bool whole = std::all_of(
        grade_properties.begin(), grade_properties.end(),
        [&](grade_property property) { return !required[property] || found.reached[property]; });
    return whole ? std::optional(found) : std::nullopt;
}

LATEWOOD_DEFINE(grade_values, class_requirement,
                (const strength_class& wanted, const grade_values& units), (wanted, units)) {
    detail::check_requirement(wanted.required);
    grade_values required;
    for (const grade_property property : grade_properties) {
        if (const std::optional<double>& value = wanted.required[property]) {
            const double unit = detail::require_positive("the unit of " + property_name(property),
                                                         units[property].value_or(std::nan("")));
            required[property] =
                *value / unit *
                (property == grade_property::stiffness ? en384::stiffness_divisor : 1);
        }
    }
    return required;
}

}  // namespace latewood
