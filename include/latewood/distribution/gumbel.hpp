#pragma once

/// \file
/// The Gumbel distribution of largest values.

#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/functions.hpp>

#include <cmath>
#include <concepts>
#include <limits>

namespace latewood {

/// The usual model of a peak load: P(X ≤ x) = exp(−exp(−(x − location)/scale)).
template <std::floating_point Real = double>
class gumbel_distribution : public detail::from_logarithms<gumbel_distribution<Real>, Real>,
                            public detail::smooth_formula {
public:
    /// The distribution with this mode and positive scale.
    gumbel_distribution(Real location, Real scale)
        : location_(detail::require_finite("the Gumbel location", location)),
          scale_(detail::require_positive("the Gumbel scale", scale)) {}

    /// The distribution with this positive mean and coefficient of variation.
    [[nodiscard]] static gumbel_distribution from_mean_cv(Real mean, Real cv) {
        const Real scale = detail::require_positive("the mean", mean) *
                           detail::require_positive("the CV", cv) / unit_deviation;
        return {mean - euler * scale, scale};
    }

    /// The distribution with this coefficient of variation whose p-quantile is `value`.
    [[nodiscard]] static gumbel_distribution from_cv_and_quantile(Real cv, Real p, Real value) {
        return detail::from_cv_and_quantile<gumbel_distribution>(cv, p, value);
    }

    /// The location, which is the mode.
    [[nodiscard]] Real location() const { return location_; }
    /// The scale.
    [[nodiscard]] Real scale() const { return scale_; }
    /// The mean.
    [[nodiscard]] Real mean() const { return location_ + euler * scale_; }
    /// The standard deviation.
    [[nodiscard]] Real standard_deviation() const { return unit_deviation * scale_; }

    /// ln P(X ≤ x).
    [[nodiscard]] Real log_cdf(Real x) const { return -std::exp(shortfall(x)); }

    /// ln P(X > x).
    [[nodiscard]] Real log_survival(Real x) const {
        return detail::log_probability_from_log_hazard(shortfall(x));
    }

    /// The logarithm of the density.
    [[nodiscard]] Real log_pdf(Real x) const {
        return std::isinf(x) ? -std::numeric_limits<Real>::infinity()
                             : shortfall(x) + log_cdf(x) - std::log(scale_);
    }

    /// The x whose normal score is z.
    [[nodiscard]] Real from_normal_score(Real z) const {
        return location_ - scale_ * detail::gauss::log_hazard(-z);
    }

private:
    /// The mean and the standard deviation at a scale of 1: Euler's constant, and π/√6.
    static constexpr auto euler = static_cast<Real>(0.577215664901532860606512090082402431L);
    static constexpr auto unit_deviation =
        static_cast<Real>(1.28254983016186409554403635967100641L);
    [[nodiscard]] Real shortfall(Real x) const { return (location_ - x) / scale_; }

    Real location_;
    Real scale_;
};

/// The Gumbel distribution in `double`.
using gumbel = gumbel_distribution<double>;

}  // namespace latewood
