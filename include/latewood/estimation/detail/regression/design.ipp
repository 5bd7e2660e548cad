#pragma once

/// \file
/// The columns of a regression, centred and scaled so that no result depends on a unit.

#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/simd/fits.hpp>
#include <latewood/estimation/strength_relation.hpp>
#include <latewood/sample/regression_sample.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::detail {

struct design_column {
    enum class kind { intercept, slope, curvature, level };

    kind role;
    std::string name;
    std::vector<double> values;  // (the term − centre) / unit
    std::size_t predictor = 0;
    std::size_t level = 0;
    double centre = 0;
    double unit = 1;
};

/// The intercept's column comes first.
LATEWOOD_LAZY class regression_design {
public:
    std::vector<design_column> columns;
    strength_relation relation;  // without its coefficients

    regression_design(const regression_sample& sample, bool curves) {
        columns.push_back({kind::intercept, "intercept", std::vector<double>(sample.size(), 1.0)});
        for (const predictor_column& given : sample.predictors()) {
            relation.effects.push_back({given.name});
            if (given.levels.empty()) {
                add_number(given, curves);
            } else {
                add_category(given, sample);
            }
        }
        measure_region(sample.size());
    }

    /// The columns of one kind, or those of all the others.
    [[nodiscard]] std::vector<const design_column*> those(design_column::kind role,
                                                          bool wanted = true) const {
        std::vector<const design_column*> found;
        for (const design_column& column : columns) {
            if ((column.role == role) == wanted) {
                found.push_back(&column);
            }
        }
        return found;
    }

    /// The factor of the columns' mean products. It refuses columns that follow from the others.
    static cholesky factorised(const std::vector<const design_column*>& some) {
        // A predictor of which the others leave less variance than this is one of them, rounded.
        constexpr double least_new_variance = 1e-9;
        matrix products(some.size(), some.size());
        for (std::size_t j = 0; j < some.size(); ++j) {
            for (std::size_t k = 0; k <= j; ++k) {
                products(j, k) = simd::sum_of_products(some[j]->values, some[k]->values) /
                                 static_cast<double>(some[j]->values.size());
            }
        }
        std::optional<cholesky> factor = cholesky::of(std::move(products), least_new_variance);
        if (!factor) {
            throw no_estimate(no_estimate::cause::flat_likelihood,
                              "one predictor follows from the others, so leave it out");
        }
        return std::move(*factor);
    }

private:
    using kind = design_column::kind;

    /// The work of a fit grows with the square of their number.
    static constexpr std::size_t most_columns = 200;

    void add(design_column column) {
        require(columns.size() < most_columns, "the number of terms up to " + column.name,
                columns.size() + 1, "be at most 200");
        const auto pieces = static_cast<double>(column.values.size());
        column.centre = simd::sum_of_products(column.values, columns[0].values) / pieces;
        column.predictor = relation.effects.size() - 1;
        simd::shift_and_scale(column.values, column.centre, column.unit);
        columns.push_back(std::move(column));
    }

    void add_number(const predictor_column& given, bool curves) {
        predictor_effect& effect = relation.effects.back();
        effect.tested = simd::least_and_greatest(given.values);
        const double width = effect.tested.upper - effect.tested.lower;
        if (!(width > 0)) {
            throw no_estimate(no_estimate::cause::no_spread,
                              given.name + " is the same for all pieces");
        }
        constexpr double widest = 1e100;  // so that a curvature's variance is within `double`
        require(width < widest && width > 1 / widest, "the range of " + given.name, width,
                "lie between 1e-100 and 1e100");
        const auto pieces = static_cast<double>(given.values.size());
        std::vector<double> values = given.values;
        const auto [sum, squares] = simd::shift_and_scale(values, values[0], width);
        const double deviation = width * std::sqrt((squares - sum * sum / pieces) / pieces);
        add({.role = kind::slope, .name = given.name, .values = given.values, .unit = deviation});
        if (curves) {
            add_curve(given, deviation);
        }
    }

    void add_curve(const predictor_column& given, double deviation) {
        predictor_effect& effect = relation.effects.back();
        std::vector<double> values = given.values;
        const auto at_rank = [&](std::size_t rank) {
            const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
            std::nth_element(values.begin(), place, values.end());
            return *place;
        };
        const std::size_t tenth = values.size() / 10;
        const interval bend{at_rank(tenth), at_rank(values.size() - 1 - tenth)};
        const bool three_values = std::any_of(values.begin(), values.end(), [&](double x) {
            return x > effect.tested.lower && x < effect.tested.upper;
        });
        if (three_values && bend.lower < bend.upper) {
            effect.bend = bend;
            for (std::size_t i = 0; i < values.size(); ++i) {
                values[i] = effect.curve(given.values[i]);
            }
            add({.role = kind::curvature,
                 .name = given.name + " curvature",
                 .values = std::move(values),
                 .unit = deviation * deviation});
        }
    }

    void add_category(const predictor_column& given, const regression_sample& sample) {
        std::vector<level_effect>& levels = relation.effects.back().levels;
        for (const std::string& name : given.levels) {
            levels.push_back({name});
        }
        std::vector<bool> occurs(levels.size());
        for (std::size_t i = 0; i < sample.size(); ++i) {
            const auto level = static_cast<std::size_t>(given.values[i]);
            occurs[level] = true;
            levels[level].failures += survived(sample.strengths()[i]) ? 0U : 1U;
        }
        bool first = true;
        for (std::size_t level = 0; level < levels.size(); ++level) {
            const std::string name = given.name + "=" + levels[level].name;
            if (occurs[level] && levels[level].failures == 0) {
                throw no_estimate(no_estimate::cause::boundary,
                                  "no piece with " + name + " broke, so its strength has no limit");
            }
            if (occurs[level] && !std::exchange(first, false)) {
                std::vector<double> values(sample.size());
                for (std::size_t i = 0; i < values.size(); ++i) {
                    values[i] = given.values[i] == static_cast<double>(level) ? 1 : 0;
                }
                add({kind::level, name, std::move(values), 0, level});
            }
        }
    }

    void measure_region(std::size_t pieces) {
        const std::vector<const design_column*> numbers = those(kind::slope);
        const matrix root = factorised(numbers).inverse_lower();
        tested_region& region = relation.region;
        region.centre.resize(relation.effects.size());
        std::vector<double> squares(pieces);
        for (std::size_t j = 0; j < numbers.size(); ++j) {
            region.centre[numbers[j]->predictor] = numbers[j]->centre;
            std::vector<double>& axis = region.axes.emplace_back(relation.effects.size());
            std::vector<double> along(pieces);
            for (std::size_t k = 0; k <= j; ++k) {
                axis[numbers[k]->predictor] = root(j, k) / numbers[k]->unit;
                add_times(along, root(j, k), numbers[k]->values);
            }
            for (std::size_t i = 0; i < pieces; ++i) {
                squares[i] += along[i] * along[i];
            }
        }
        region.radius = std::sqrt(simd::least_and_greatest(squares).upper);
    }
};

}  // namespace latewood::detail
