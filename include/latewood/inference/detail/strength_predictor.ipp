#pragma once

#include <latewood/detail/simd/bounds.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/inference/strength_predictor.hpp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

namespace latewood::detail {

/// The pieces each of whose levels has a failure. Such a level's strength could be any, however
/// high, so its survivors say nothing of the rest.
LATEWOOD_LAZY std::vector<std::size_t> pieces_of_tested_levels(const regression_sample& sample) {
    std::vector<bool> kept(sample.size(), true);
    for (const predictor_column& column : sample.predictors()) {
        std::vector<bool> broke(column.levels.size());
        const auto level = [&](std::size_t i) {
            return static_cast<std::size_t>(column.values[i]);
        };
        for (std::size_t i = 0; i < kept.size() && !broke.empty(); ++i) {
            broke[level(i)] = broke[level(i)] || !survived(sample.strengths()[i]);
        }
        for (std::size_t i = 0; i < kept.size() && !broke.empty(); ++i) {
            kept[i] = kept[i] && broke[level(i)];
        }
    }
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        if (kept[i]) {
            indices.push_back(i);
        }
    }
    return indices;
}

/// exp(ε), which is a standard exponential if the regression is true. A tail takes only failures
/// and survivors, so a piece that broke within a range stands at its median there.
LATEWOOD_LAZY measurement hazard_of(interval on_axis, location_and_spread line) {
    constexpr double farthest = 300;  // keeps the ratio of any two within `double`
    const auto hazard = [&](double y) {
        const double residual = (y - line.location) * std::exp(-line.log_scale);
        return std::exp(std::fmin(std::fmax(residual, -farthest), farthest));
    };
    const double low = hazard(on_axis.lower);
    return on_axis.upper == infinity
               ? measurement::above(low)
               : measurement(low - std::log1p(std::expm1(low - hazard(on_axis.upper)) / 2));
}

/// The tail at round probabilities, so that the usual bounds are not interpolated.
LATEWOOD_LAZY std::vector<residual_quantile> tabulated_residuals(const predictive_tail& tail) {
    constexpr std::array thousandths{1,   2,   3,   5,   7,   10,  15,  20,  25,  30,  40,  50,
                                     60,  80,  100, 125, 150, 200, 250, 300, 350, 400, 450, 500,
                                     550, 600, 650, 700, 750, 800, 850, 900, 950, 975, 990, 999};
    std::vector<residual_quantile> table;
    const auto add = [&](double p) {
        const double hazard = tail.quantile(p);
        if (std::isnormal(hazard)) {
            if (!table.empty() && !(std::log(hazard) > table.back().residual)) {
                table
                    .pop_back();  // of residuals that tie, the greatest probability is the true one
            }
            table.push_back({p, std::log(hazard)});
        }
    };
    for (const double power : {1e12, 1e11, 1e10, 1e9, 1e8, 1e7, 1e6, 1e5, 1e4}) {
        for (const double digit : {1.0, 2.0, 5.0}) {
            add(digit / power);
        }
    }
    for (const int count : thousandths) {
        add(count / 1000.0);
    }
    return table;
}

LATEWOOD_CORE learnt_predictor learn_predictor(const regression_sample& sample) {
    // docs/validation/pieces.md shows how the bounds fare from so few.
    constexpr std::size_t least_failures = 20;
    const auto failures = static_cast<std::size_t>(
        std::count_if(sample.strengths().begin(), sample.strengths().end(),
                      [](const measurement& one) { return !survived(one); }));
    if (failures < least_failures) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "predicting a piece's strength needs 20 broken pieces, but there are " +
                              std::to_string(failures));
    }
    const std::vector<std::size_t> kept = pieces_of_tested_levels(sample);
    const regression_sample used = pieces_at(sample, kept);
    const family<weibull> models;
    const piece_likelihoods likelihoods(models, used);
    const regression_problem problem = likelihoods.problem();
    std::vector<location_and_spread> lines;
    auto [estimates, relation] =
        solve_regression(problem, {.curves = true, .shrinkage = true}, &lines);

    std::vector<location_and_spread> held_out(sample.size(), {std::nan(""), std::nan("")});
    std::vector<measurement> hazards;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        held_out[kept[i]] = lines[i];
        hazards.push_back(hazard_of(problem.on_axis[i], lines[i]));
    }
    return {{std::move(relation),
             tabulated_residuals(deep_tail(sample_in_lots(hazards, {}, used.weights())))},
            std::move(estimates.coefficients),
            std::move(held_out)};
}

LATEWOOD_LAZY void check_relation(const strength_relation& relation) {
    const auto check_pair = [](const std::string& name, location_and_spread term) {
        require_data(name, std::array{term.location, term.log_scale});
    };
    const auto check_range = [](const std::string& name, interval ends) {
        require(std::isfinite(ends.upper - ends.lower) && ends.lower <= ends.upper,
                "the upper end of " + name, ends.upper, "be finite, and not below the lower");
    };
    check_pair("the intercept", relation.intercept);
    for (const predictor_effect& effect : relation.effects) {
        check_pair("the slope of " + effect.name, effect.slope);
        check_pair("the curvature of " + effect.name, effect.curvature);
        check_range("the tested range of " + effect.name, effect.tested);
        check_range("the bend of " + effect.name, effect.bend);
        for (const level_effect& level : effect.levels) {
            check_pair("the effect of " + effect.name + "=" + level.name, level.adds);
        }
    }
    const tested_region& region = relation.region;
    for (const std::vector<double>& axis : region.axes) {
        for (const std::vector<double>* list : {&axis, &region.centre}) {
            require(list->size() == relation.effects.size(), "the size of the tested region",
                    list->size(), "be the number of predictors");
            require_data("the tested region", *list);
        }
    }
    require(region.radius >= 0, "the tested region's radius", region.radius, "not be negative");
}

LATEWOOD_LAZY residual_line line_through(const std::vector<residual_quantile>& table) {
    require(table.size() >= 2, "the number of residuals", table.size(), "be at least 2");
    residual_line line;
    for (const auto [probability, residual] : table) {
        const double w = residual_line::log_hazard_of(
            require_open_probability("a residual's probability", probability));
        require_finite("a residual", residual);
        if (!line.residuals.empty()) {
            require(w > line.log_hazards.back(), "a residual's probability", probability,
                    "lie above the one before it");
            require(residual > line.residuals.back(), "a residual", residual,
                    "lie above the one before it");
        }
        line.log_hazards.push_back(w);
        line.residuals.push_back(residual);
    }
    return line;
}

LATEWOOD_LAZY void add_effect(const predictor_effect& effect, std::span<const double> values,
                              std::span<double> locations, std::span<double> log_scales) {
    if (effect.levels.empty()) {
        const double half = (effect.bend.upper - effect.bend.lower) / 2;
        simd::add_curved_term({effect.tested,
                               effect.bend.lower + half,
                               half,
                               {effect.slope.location, effect.slope.log_scale},
                               {effect.curvature.location, effect.curvature.log_scale}},
                              values, locations, log_scales);
        return;
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        const level_effect* level = effect.level(values[i]);
        locations[i] +=
            level != nullptr ? level->adds.location : std::numeric_limits<double>::quiet_NaN();
        log_scales[i] += level != nullptr ? level->adds.log_scale : 0;
    }
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_CORE strength_predictor::strength_predictor(const regression_sample& sample)
    : strength_predictor(detail::learn_predictor(sample).model) {}

LATEWOOD_CORE strength_predictor::strength_predictor(strength_relation relation,
                                                     std::vector<residual_quantile> residuals)
    : parts_([&] {
          detail::check_relation(relation);
          detail::residual_line line = detail::line_through(residuals);
          return std::make_shared<const parts>(
              parts{std::move(relation), std::move(residuals), std::move(line)});
      }()) {}

LATEWOOD_DEFINE(void, predict_bounds,
                (const strength_predictor& predictor,
                 std::span<const std::span<const double>> columns, double probability,
                 std::span<double> bounds),
                (predictor, columns, probability, bounds)) {
    const strength_relation& relation = predictor.relation();
    const double residual = predictor.residual_at(probability);
    detail::require(columns.size() == relation.effects.size(), "the number of columns",
                    columns.size(), "be that of the predictors");
    for (const std::span<const double> column : columns) {
        detail::require(column.size() == bounds.size(), "the length of a column", column.size(),
                        "be that of the bounds");
    }
    constexpr std::size_t multiple = detail::simd::point_multiple;
    constexpr std::size_t part = 64 * multiple;  // stays in the nearest cache
    // NOLINTBEGIN(*-member-init): clearing them would double the time of a small block
    alignas(64) std::array<double, part> locations;
    alignas(64) std::array<double, part> log_scales;
    // NOLINTEND(*-member-init)
    for (std::size_t first = 0; first < bounds.size(); first += part) {
        const std::size_t count = (std::min)(part, bounds.size() - first);
        for (std::size_t i = 0; i < count; i += multiple) {
            std::fill_n(&locations[i], multiple, relation.intercept.location);
            std::fill_n(&log_scales[i], multiple, relation.intercept.log_scale);
        }
        for (std::size_t j = 0; j < columns.size(); ++j) {
            detail::add_effect(relation.effects[j], columns[j].subspan(first, count), locations,
                               log_scales);
        }
        detail::simd::write_bounds(locations, log_scales, residual, bounds.subspan(first, count));
    }
}

}  // namespace latewood
