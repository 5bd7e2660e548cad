#pragma once

/// \file
/// The Fréchet distribution, which Boost.Math lacks.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/gamma.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/functions.hpp>

#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

namespace latewood {

/// A model of a peak load with a heavy tail, also called extreme value type II:
/// P(X ≤ x) = exp(−(x/scale)^−shape) for x > 0.
template <std::floating_point Real = double>
class frechet_distribution : public detail::from_logarithms<frechet_distribution<Real>, Real>,
                             public detail::smooth_formula {
public:
    /// The distribution with this positive shape and scale.
    frechet_distribution(Real shape, Real scale)
        : shape_(detail::require_positive("the Frechet shape", shape)),
          scale_(detail::require_positive("the Frechet scale", scale)) {}

    /// The distribution with this mean and a coefficient of variation from 1e-6 to 100.
    [[nodiscard]] static frechet_distribution from_mean_cv(Real mean, Real cv) {
        detail::require_positive("the mean", mean);
        detail::require(cv >= 1e-6 && cv <= 100, "the CV", cv, "lie between 1e-6 and 100");
        const auto wanted = static_cast<double>(cv);
        const auto excess = [wanted](double log_above_two) {
            return std::log(wanted / variation(2 + std::exp(log_above_two)));
        };
        const auto shape = static_cast<Real>(
            2 + std::exp(detail::increasing_root(excess, -std::log(wanted), 0.25, 1e-15)));
        return {shape, mean / std::tgamma(1 - 1 / shape)};
    }

    /// The distribution with this coefficient of variation whose p-quantile is `value`.
    [[nodiscard]] static frechet_distribution from_cv_and_quantile(Real cv, Real p, Real value) {
        return detail::from_cv_and_quantile<frechet_distribution>(cv, p, value);
    }

    /// The shape. The smaller it is, the heavier the tail.
    [[nodiscard]] Real shape() const { return shape_; }
    /// The scale, which is the 36.8th percentile.
    [[nodiscard]] Real scale() const { return scale_; }
    /// The mean, which is infinite for a shape up to 1.
    [[nodiscard]] Real mean() const {
        return shape_ > 1 ? scale_ * std::tgamma(1 - 1 / shape_) : infinity;
    }
    /// The standard deviation, which is infinite for a shape up to 2.
    [[nodiscard]] Real standard_deviation() const {
        return shape_ > 2 ? mean() * variation(shape_) : infinity;
    }

    /// ln P(X ≤ x).
    [[nodiscard]] Real log_cdf(Real x) const { return -std::exp(log_power(x)); }
    /// ln P(X > x).
    [[nodiscard]] Real log_survival(Real x) const {
        return detail::log_probability_from_log_hazard(log_power(x));
    }
    /// The logarithm of the density.
    [[nodiscard]] Real log_pdf(Real x) const {
        return x <= 0 || std::isinf(x) ? -infinity
                                       : detail::log_ratio(shape_, x) + log_power(x) + log_cdf(x);
    }
    /// The x whose normal score is z.
    [[nodiscard]] Real from_normal_score(Real z) const {
        return scale_ * std::exp(-detail::gauss::log_hazard(-z) / shape_);
    }

private:
    static constexpr Real infinity = std::numeric_limits<Real>::infinity();

    /// The CV: √(Γ(1 − 2/shape)/Γ(1 − 1/shape)² − 1), from Γ − 1 so that a small one keeps its
    /// digits.
    template <class Number>
    static Number variation(Number shape) {
        using wide = std::conditional_t<sizeof(Number) <= sizeof(double), double, long double>;
        const auto log_gamma = [shape](Number r) {
            return std::log1p(static_cast<Number>(detail::gamma_less_one<wide>(-r / shape)));
        };
        return std::sqrt(std::expm1(log_gamma(2) - 2 * log_gamma(1)));
    }

    /// ln (x/scale)^−shape.
    [[nodiscard]] Real log_power(Real x) const {
        return x <= 0 ? infinity : -shape_ * detail::log_ratio(x, scale_);
    }

    Real shape_;
    Real scale_;
};

/// The Fréchet distribution in `double`.
using frechet = frechet_distribution<double>;

}  // namespace latewood
