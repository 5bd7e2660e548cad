#pragma once

/// \file
/// The two-parameter Weibull distribution. Boost.Math's has no logarithmic functions in 1.74, and
/// later ones lose the lower tail.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/detail/weibull.hpp>
#include <latewood/distribution/functions.hpp>

#include <cmath>
#include <concepts>
#include <limits>

namespace latewood {

/// The usual model of strength: P(X ≤ x) = 1 − exp(−(x/scale)^shape) for x > 0.
template <std::floating_point Real = double>
class weibull_distribution : public detail::from_logarithms<weibull_distribution<Real>, Real>,
                             public detail::smooth_formula {
public:
    /// The distribution with this positive shape and scale. The papers' γ is 1/scale.
    weibull_distribution(Real shape, Real scale)
        : shape_(detail::require_positive("the Weibull shape", shape)),
          scale_(detail::require_positive("the Weibull scale", scale)) {}

    /// The distribution with this mean and a coefficient of variation from 1e-8 to 1e4.
    [[nodiscard]] static weibull_distribution from_mean_cv(Real mean, Real cv) {
        detail::require_positive("the mean", mean);
        detail::require(cv >= 1e-8 && cv <= 1e4, "the CV", cv, "lie between 1e-8 and 1e4");
        const auto excess = [cv](double log_shape) {
            const detail::weibull_moments<double> moments(std::exp(log_shape));
            return std::log(static_cast<double>(cv) / moments.cv);
        };
        const double guess = -std::log(std::fmin(static_cast<double>(cv), 5.0));
        const auto shape =
            static_cast<Real>(std::exp(detail::increasing_root(excess, guess, 0.25, 1e-15)));
        return {shape, mean / std::tgamma(1 + 1 / shape)};
    }

    /// The distribution with this coefficient of variation whose p-quantile is `value`.
    [[nodiscard]] static weibull_distribution from_cv_and_quantile(Real cv, Real p, Real value) {
        return detail::from_cv_and_quantile<weibull_distribution>(cv, p, value);
    }

    /// The shape.
    [[nodiscard]] Real shape() const { return shape_; }
    /// The scale, which is the 63.2nd percentile.
    [[nodiscard]] Real scale() const { return scale_; }
    /// The mean.
    [[nodiscard]] Real mean() const { return scale_ * std::tgamma(1 + 1 / shape_); }
    /// The standard deviation.
    [[nodiscard]] Real standard_deviation() const { return mean() * moments().cv; }
    /// The third standardised moment.
    [[nodiscard]] Real skewness() const { return moments().skewness; }
    /// The fourth standardised moment, which is 3 for a normal distribution.
    [[nodiscard]] Real kurtosis() const { return moments().kurtosis; }
    /// The kurtosis less 3, which the papers tabulate.
    [[nodiscard]] Real excess_kurtosis() const { return kurtosis() - 3; }

    /// P(X ≤ x).
    [[nodiscard]] Real cdf(Real x) const { return -std::expm1(log_survival(x)); }
    /// ln P(X > x).
    [[nodiscard]] Real log_survival(Real x) const { return -std::exp(log_hazard(x)); }

    /// ln P(X ≤ x).
    [[nodiscard]] Real log_cdf(Real x) const {
        return detail::log_probability_from_log_hazard(log_hazard(x));
    }

    /// The logarithm of the density.
    [[nodiscard]] Real log_pdf(Real x) const {
        if (x < 0 || std::isinf(x)) {
            return -infinity;
        }
        const Real log_x = detail::log_ratio(x, scale_);
        const Real rise = shape_ == 1 ? 0 : (shape_ - 1) * log_x;
        return detail::log_ratio(shape_, scale_) + rise - std::exp(shape_ * log_x);
    }

    /// The x with P(X ≤ x) = p.
    [[nodiscard]] Real quantile(Real p) const {
        return scale_ * std::pow(-std::log1p(-detail::require_probability("p", p)), 1 / shape_);
    }

    /// The x whose normal score is z.
    [[nodiscard]] Real from_normal_score(Real z) const {
        return scale_ * std::exp(detail::gauss::log_hazard(z) / shape_);
    }

private:
    static constexpr Real infinity = std::numeric_limits<Real>::infinity();

    /// ln (x/scale)^shape.
    [[nodiscard]] Real log_hazard(Real x) const {
        return x <= 0 ? -infinity : shape_ * detail::log_ratio(x, scale_);
    }

    [[nodiscard]] detail::weibull_moments<Real> moments() const {
        return detail::weibull_moments<Real>(shape_);
    }

    Real shape_;
    Real scale_;
};

/// The Weibull distribution in `double`.
using weibull = weibull_distribution<double>;

}  // namespace latewood
