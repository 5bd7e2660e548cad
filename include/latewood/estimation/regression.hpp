#pragma once

/// \file
/// The regression of strength on predictors, in any location–scale family. On the family's axis,
/// strength is location(x) + scale(x) · ε, and ε has the family's standard distribution.

#include <latewood/core/covariance_matrix.hpp>
#include <latewood/estimation/detail/regression/piece_likelihoods.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/strength_relation.hpp>
#include <latewood/sample/regression_sample.hpp>

#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace latewood {

/// One estimated coefficient.
struct regression_coefficient {
    /// "intercept", a number's name, that with " curvature", or like "species=fir".
    std::string name;
    bool of_spread = false;     ///< Whether it adds to the logarithm of the scale.
    double estimate = 0;        ///< In the predictor's own unit.
    double standard_error = 0;  ///< It allows for lots and weights. From one lot it is infinite.
};

/// The figures of a regression, whatever its family.
struct regression_estimates {
    std::vector<regression_coefficient> coefficients;  ///< The location's, then the spread's.
    /// Of the coefficients: the inverse of the observed information, or with lots or weights the
    /// sandwich estimate from the lots' scores, times G/(G − 1) for G lots. From fewer than ten
    /// lots that is too unsure, so no standard error is then less than for independent pieces.
    covariance_matrix covariance;
    double log_likelihood = 0;           ///< Of the strengths, in their own unit.
    std::vector<measurement> residuals;  ///< Each piece's ε, censored as its strength is.

    /// The coefficient of the location with this name, or else that of the spread.
    [[nodiscard]] regression_coefficient coefficient(std::string_view name,
                                                     bool of_spread = false) const {
        for (const regression_coefficient& one : coefficients) {
            if (one.name == name && one.of_spread == of_spread) {
                return one;
            }
        }
        throw invalid_input("the regression has no coefficient " + std::string(name) +
                            (of_spread ? " of the spread" : " of the location"));
    }
};

/// A relation in its family, which gives each piece a distribution.
template <location_scale_family Family>
struct regression_model : strength_relation {
    Family family;  ///< The family that was fitted.

    /// The strength of a piece with these predictors, if the coefficients are taken as true.
    [[nodiscard]] typename Family::model_type operator()(std::span<const double> piece) const {
        return detail::model_on_line(family, at(piece));
    }
};

/// A regression's figures and its model.
template <location_scale_family Family>
struct relation_fit : regression_estimates {
    regression_model<Family> model;  ///< The fitted model.
};

struct regression;

namespace detail {

/// `held_out`, if it is given, gets each piece's line by the fit without its lot, or without itself
/// if there are not two lots.
LATEWOOD_CORE std::pair<regression_estimates, strength_relation> solve_regression(
    const regression_problem& problem, const regression& form,
    std::vector<location_and_spread>* held_out = nullptr);

}  // namespace detail

/// The estimator for a `regression_sample`: `fit<weibull>(sample, regression{.curves = true})`. It
/// maximises the likelihood, and throws `no_estimate` if that has no maximum.
struct regression {
    /// Whether the logarithm of the scale follows the predictors too, as the location does.
    bool varying_spread = true;
    /// Whether the effect of each number may bend, between its 10th and 90th percentiles.
    bool curves = false;
    /// Whether curvatures and changes of spread are drawn towards zero by weak normal priors. They
    /// keep a few pieces from giving a corner of the data no spread at all.
    bool shrinkage = false;

    /// Fits the family to the sample.
    template <location_scale_family Family>
    [[nodiscard]] relation_fit<Family> operator()(const Family& models,
                                                  const regression_sample& sample) const {
        static_assert(detail::check_density<typename Family::model_type>());
        const detail::piece_likelihoods<Family> likelihoods(models, sample);
        auto [estimates, relation] = detail::solve_regression(likelihoods.problem(), *this);
        return {std::move(estimates), {std::move(relation), models}};
    }
};

/// `fit<weibull>(sample)`, with or without a policy: the same with `regression{}`.
template <model_family Family, censoring_policy Policy = no_censoring>
[[nodiscard]] auto fit(const Family& models, const regression_sample& sample,
                       const Policy& policy = {}) {
    return fit(models, sample, policy, regression{});
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/regression/solve.ipp>
#endif
