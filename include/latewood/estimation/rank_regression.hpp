#pragma once

/// \file
/// The estimator that fits a line to the probability plot.

#include <latewood/detail/linear/line.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/estimation/location_scale.hpp>
#include <latewood/estimation/search_space.hpp>
#include <latewood/sample/detail/ranks.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood {

/// A fit by rank regression. Regression's own standard errors do not hold for ordered data, so
/// there are none.
template <class Model>
struct regression_fit {
    Model model;                     ///< The fitted model.
    std::vector<double> parameters;  ///< The estimates, in the family's order.
    double log_likelihood = 0;       ///< The log-likelihood of the model, which is not the maximum.
    double r_squared = 0;  ///< The share of the failures' variance, on the axis, that it explains.
};

/// Least squares of the failures on the model's quantiles at their plotting positions: for a
/// Weibull, of ln x on ln(−ln(1 − p)). The errors are taken in x, and the positions count the whole
/// sample. A family without an axis of its own is fitted on ln x if it is positive, or else on x.
struct rank_regression {
    /// The probability of each rank. The default is the papers'.
    plotting_position position = plotting_position::median_rank();
    /// Parameters that are not estimated.
    std::vector<fixed_parameter> fixed = {};

    /// Fits the family to the measured failures, whose ranks the censoring must leave known.
    template <model_family Family>
    [[nodiscard]] auto operator()(const Family& models, const censored_sample& all) const {
        const detail::telling_pieces pieces(all);
        const censored_sample& sample = *pieces;
        detail::require_plotting_offset(position.offset);
        detail::require(sample.size() > 0, "the number of pieces", sample.size(), "be at least 1");
        const detail::search_space space(models.parameters(), models.start(sample), fixed);
        const auto failures = detail::adjusted_ranks(sample, "rank regression");
        require_enough(failures, space.size());

        const auto axis = axis_of(models, space);
        std::vector<double> probability;
        std::vector<double> observed;
        for (const auto [strength, rank] : failures) {
            probability.push_back(position(rank, static_cast<double>(sample.size())));
            observed.push_back(axis(strength));
            detail::require(std::isfinite(observed.back()), "a strength", strength,
                            "be positive for this family");
        }
        const detail::rough_moments spread =
            detail::rough_moments_on([](double x) { return x; }, censored_sample(observed));
        const auto unexplained = [&](const std::vector<double>& values) {
            const auto model = models.make(values);
            double sum = 0;
            for (std::size_t i = 0; i < observed.size(); ++i) {
                const double fitted = axis(detail::in_double(quantile, model, probability[i]));
                sum += std::pow((observed[i] - fitted) / spread.deviation, 2);
            }
            return sum;
        };

        std::vector<double> values = line_through(models, probability, observed);
        if (values.empty()) {
            const detail::maximum best =
                space.search([&](const std::vector<double>& at) { return -unexplained(at) / 2; });
            space.require_found(best);
            values = space.values(best.point);
        }
        const auto model = models.make(values);
        return regression_fit<typename Family::model_type>{
            model, values, log_likelihood(model, sample),
            1 - unexplained(values) / static_cast<double>(observed.size())};
    }

private:
    LATEWOOD_CORE static void require_enough(const std::vector<detail::ranked_failure>& failures,
                                             std::size_t free);

    template <class Family>
    static auto axis_of(const Family& models, const detail::search_space& space) {
        if constexpr (location_scale_family<Family>) {
            return [&models](double x) { return models.axis(x); };
        } else {
            const bool positive = support(models.make(space.start())).lower == 0;
            return [positive](double x) { return positive ? std::log(x) : x; };
        }
    }

    /// The closed form, or nothing if the search is needed.
    template <class Family>
    [[nodiscard]] std::vector<double> line_through(const Family& models,
                                                   std::vector<double> probability,
                                                   const std::vector<double>& observed) const {
        if constexpr (location_scale_family<Family>) {
            if (fixed.empty()) {
                for (double& p : probability) {
                    p = models.standard_quantile(p);
                }
                const detail::fitted_line line(probability, observed);
                return models.from_line(line.intercept, line.slope);
            }
        }
        return {};
    }
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/rank_regression.ipp>
#endif
