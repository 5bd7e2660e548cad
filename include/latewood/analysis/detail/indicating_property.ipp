#pragma once

#include <latewood/analysis/indicating_property.hpp>
#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/linear/matrix.ipp>
#include <latewood/detail/special/beta.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

namespace latewood::detail {

/// Values less their mean, scaled to a length of 1.
struct unit_column {
    double mean = 0;
    double length = 0;
    std::vector<double> values;

    LATEWOOD_LAZY unit_column(const std::string& name, std::span<const double> given) {
        require_data(name, given);
        for (const double x : given) {
            mean += (x - given[0]) / static_cast<double>(given.size());
        }
        mean += given[0];
        for (const double x : given) {
            values.push_back(x - mean);
        }
        length = length_of(values);
        if (!(length > 0)) {
            throw no_estimate(no_estimate::cause::no_spread, name + " is the same for all pieces");
        }
        values = times(1 / length, values);
    }
};

LATEWOOD_LAZY cholesky factorised_correlations(const std::vector<unit_column>& columns) {
    // A predictor of which the others leave less variance than this is one of them, rounded.
    constexpr double least_new_variance = 1e-9;
    matrix correlations(columns.size(), columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            correlations(i, j) = dot(columns[i].values, columns[j].values);
        }
    }
    const std::optional<cholesky> factor = cholesky::of(correlations, least_new_variance);
    if (!factor) {
        throw no_estimate(no_estimate::cause::flat_likelihood,
                          "one predictor follows from the others, so leave it out");
    }
    return *factor;
}

/// Leaving a piece out moves its prediction by its residual times h/(1 − h), for the leverage h.
LATEWOOD_LAZY std::vector<double> held_out_predictions(const std::vector<unit_column>& columns,
                                                       const cholesky& factor,
                                                       std::span<const double> strengths,
                                                       std::vector<double> fitted) {
    // Nearer to 1 than this, the piece alone decides a coefficient, and the rest cannot predict it.
    constexpr double greatest_leverage = 1 - 1e-8;
    const double lowest = *std::min_element(fitted.begin(), fitted.end());
    std::vector<double> row(columns.size());
    for (std::size_t i = 0; i < fitted.size(); ++i) {
        for (std::size_t j = 0; j < columns.size(); ++j) {
            row[j] = columns[j].values[i];
        }
        factor.solve_lower(row);
        const double leverage = 1 / static_cast<double>(fitted.size()) + dot(row, row);
        fitted[i] = leverage > greatest_leverage
                        ? lowest
                        : fitted[i] - (strengths[i] - fitted[i]) * leverage / (1 - leverage);
    }
    return fitted;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(indicating_property, combine_predictors,
                (std::span<const std::vector<double>> predictors,
                 std::span<const double> strengths),
                (std::move(predictors), strengths)) {
    detail::require(!predictors.empty(), "the number of predictors", 0, "be at least 1");
    if (strengths.size() < predictors.size() + 2) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "an indicating property needs two more pieces than predictors");
    }
    const detail::unit_column strength("the strength", strengths);
    std::vector<detail::unit_column> columns;
    std::vector<double> correlations;
    for (const std::vector<double>& predictor : predictors) {
        const std::string name = "predictor " + std::to_string(columns.size() + 1);
        detail::require(predictor.size() == strengths.size(), "the size of " + name,
                        predictor.size(), "be the number of strengths");
        correlations.push_back(
            detail::dot(columns.emplace_back(name, predictor).values, strength.values));
    }
    const detail::cholesky factor = detail::factorised_correlations(columns);
    std::vector<double> slopes = correlations;
    factor.solve(slopes);

    indicating_property found;
    const double explained = std::clamp(detail::dot(slopes, correlations), 0.0, 1.0);
    const auto count = static_cast<double>(columns.size());
    found.correlation = std::sqrt(explained);
    found.p_value = detail::beta_tail(
        count / 2, (static_cast<double>(strengths.size()) - count - 1) / 2, explained, true);
    if (columns.size() == 1) {
        found.coefficients = {slopes[0] < 0 ? -1.0 : 1.0};
        found.values = found.held_out = detail::times(found.coefficients[0], predictors[0]);
        return found;
    }
    found.intercept = strength.mean;
    for (std::size_t j = 0; j < columns.size(); ++j) {
        found.coefficients.push_back(slopes[j] * strength.length / columns[j].length);
        found.intercept -= found.coefficients[j] * columns[j].mean;
    }
    found.values.assign(strengths.size(), found.intercept);
    for (std::size_t j = 0; j < columns.size(); ++j) {
        detail::add_times(found.values, found.coefficients[j], predictors[j]);
    }
    found.held_out = detail::held_out_predictions(columns, factor, strengths, found.values);
    return found;
}

}  // namespace latewood
