#pragma once

/// \file
/// The maximum of a regression's likelihood, its errors, and its lines for pieces that are held
/// out.

#include <latewood/estimation/detail/regression/likelihood.ipp>
#include <latewood/sample/detail/lot_design.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Calls `visit` with the indices of each lot's pieces, or of each piece if there are no lots.
LATEWOOD_LAZY void for_each_lot(std::span<const std::size_t> lots, std::size_t pieces,
                                function_ref<void(std::span<const std::size_t>)> visit) {
    std::vector<std::size_t> order(pieces);
    std::iota(order.begin(), order.end(), std::size_t{0});
    if (!lots.empty()) {
        std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            return std::pair(lots[a], a) < std::pair(lots[b], b);
        });
    }
    for (std::size_t first = 0, last = 1; first < pieces; first = last++) {
        while (last < pieces && !lots.empty() && lots[order[last]] == lots[order[first]]) {
            ++last;
        }
        visit(std::span(order).subspan(first, last - first));
    }
}

template <class... Empty>
class regression_solution {
public:
    regression_solution(const regression_problem& problem, const regression& form)
        : problem_(problem), likelihood_(problem, form) {
        constexpr int most_iterations = 200;  // a heavily censored sample takes some dozens
        const maximum optimum =
            maximise_exactly([&](std::span<const double> point) { return likelihood_(point); },
                             likelihood_.start, most_iterations);
        if (optimum.outcome != maximum::kind::found) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "the regression's likelihood has no maximum that can be found: too "
                              "few pieces broke, at some values of the predictors, to show their "
                              "strength and its spread");
        }
        point_ = optimum.point;
        inverse_ = optimum.covariance();
        log_likelihood_ = likelihood_.move_to(point_);
    }

    [[nodiscard]] regression_estimates estimates() const {
        const matrix to_own = to_own_units();
        const auto in_own_units = [&](const matrix& covariance) {
            return product(to_own, product(covariance, transposed(to_own)));
        };
        const bool plain = problem_.sample.lots().empty() && problem_.sample.weights().empty();
        std::size_t lots = problem_.sample.size();
        const matrix independent = in_own_units(inverse_);
        const matrix covariance = plain ? independent : in_own_units(sandwich(lots));
        regression_estimates found{{}, to_eigen(covariance), log_likelihood_, residuals()};
        const std::vector<double> values = coefficients();
        for (std::size_t j = 0; j < values.size(); ++j) {
            const double variance = lots < 2 ? infinity
                                    : lots < lot_design::least_lots
                                        ? std::fmax(covariance(j, j), independent(j, j))
                                        : covariance(j, j);
            const auto at = static_cast<Eigen::Index>(j);
            found.covariance(at, at) = variance;
            found.coefficients.push_back(
                {column_of(j).name, j >= likelihood_.locations, values[j], std::sqrt(variance)});
        }
        return found;
    }

    [[nodiscard]] strength_relation relation() const {
        strength_relation found = likelihood_.design.relation;
        const std::vector<double> values = coefficients();
        for (std::size_t j = 0; j < values.size(); ++j) {
            using enum design_column::kind;
            const design_column& column = column_of(j);
            location_and_spread& term =
                column.role == intercept ? found.intercept
                : column.role == slope   ? found.effects[column.predictor].slope
                : column.role == curvature
                    ? found.effects[column.predictor].curvature
                    : found.effects[column.predictor].levels[column.level].adds;
            (j < likelihood_.locations ? term.location : term.log_scale) = values[j];
        }
        return found;
    }

    /// One Newton step from the maximum, without the lot. With the information H, and the lot's
    /// share of it L and its score g, that step is −(H − L)⁻¹ g. A few terms of the series in H⁻¹ L
    /// stand for the inverse: they need no factorisation, and stay finite where the lot alone
    /// decides a coefficient.
    [[nodiscard]] std::vector<location_and_spread> held_out() const {
        constexpr int further_terms = 2;
        std::span<const std::size_t> lots = problem_.sample.lots();
        if (std::all_of(lots.begin(), lots.end(),
                        [&](std::size_t lot) { return lot == lots[0]; })) {
            lots = {};
        }
        const piece_derivatives& by = likelihood_.slopes;
        std::vector<location_and_spread> lines(problem_.sample.size());
        for_each_lot(lots, lines.size(), [&](std::span<const std::size_t> lot) {
            std::vector<double> step(point_.size());
            for (int term = 0; term <= further_terms; ++term) {
                std::vector<double> score(step.size());  // the lot's own, after the step so far
                for (const std::size_t i : lot) {
                    const auto [m, s] = likelihood_.change(i, step);
                    likelihood_.add_gradient(i,
                                             {by.m[i] + by.mm[i] * m + by.ms[i] * s,
                                              by.s[i] + by.ms[i] * m + by.ss[i] * s},
                                             score);
                }
                step = times(-1, product(inverse_, score));
            }
            for (const std::size_t i : lot) {
                const auto [m, s] = likelihood_.change(i, step);
                lines[i] = {likelihood_.location[i] + m, likelihood_.log_scale[i] + s};
            }
        });
        return lines;
    }

private:
    [[nodiscard]] const design_column& column_of(std::size_t coefficient) const {
        return likelihood_.design.columns[coefficient % likelihood_.locations];
    }

    /// The derivatives of the coefficients by the point.
    [[nodiscard]] matrix to_own_units() const {
        matrix map(point_.size(), point_.size());
        for (std::size_t j = 0; j < point_.size(); ++j) {
            const bool of_location = j < likelihood_.locations;
            map(j, j) = (of_location ? likelihood_.unit : 1) / column_of(j).unit;
            map(of_location ? 0 : likelihood_.locations, j) -= column_of(j).centre * map(j, j);
        }
        return map;
    }

    [[nodiscard]] std::vector<double> coefficients() const {
        std::vector<double> values = product(to_own_units(), point_);
        values[0] += likelihood_.origin.location;
        values[likelihood_.locations] += likelihood_.origin.log_scale;
        return values;
    }

    [[nodiscard]] matrix sandwich(std::size_t& lots) const {
        matrix sum(point_.size(), point_.size());
        lots = 0;
        for_each_lot(problem_.sample.lots(), problem_.sample.size(),
                     [&](std::span<const std::size_t> lot) {
                         std::vector<double> score(point_.size());
                         for (const std::size_t i : lot) {
                             likelihood_.add_gradient(
                                 i, {likelihood_.slopes.m[i], likelihood_.slopes.s[i]}, score);
                         }
                         for (std::size_t j = 0; j < score.size(); ++j) {
                             add_times(sum.row(j), score[j], score);
                         }
                         ++lots;
                     });
        add_times(sum.entries(), lots > 1 ? 1 / static_cast<double>(lots - 1) : 0, sum.entries());
        return product(inverse_, product(sum, inverse_));
    }

    [[nodiscard]] std::vector<measurement> residuals() const {
        std::vector<measurement> found;
        found.reserve(problem_.on_axis.size());
        for (const auto [lower, upper] : problem_.on_axis) {
            const double location = likelihood_.location[found.size()];
            const double precision = std::exp(-likelihood_.log_scale[found.size()]);
            const double low = (lower - location) * precision;
            const double high = (upper - location) * precision;
            found.push_back(low < high ? measurement::between(low, high) : measurement(low));
        }
        return found;
    }

    const regression_problem& problem_;
    regression_likelihood<Empty...> likelihood_;
    std::vector<double> point_;
    matrix inverse_;  // of the information
    double log_likelihood_ = 0;
};

LATEWOOD_CORE std::pair<regression_estimates, strength_relation> solve_regression(
    const regression_problem& problem, const regression& form,
    std::vector<location_and_spread>* held_out) {
    const regression_solution<> solution(problem, form);
    if (held_out != nullptr) {
        *held_out = solution.held_out();
    }
    return {solution.estimates(), solution.relation()};
}

}  // namespace latewood::detail
