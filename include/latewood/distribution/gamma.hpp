#pragma once

/// \file
/// The gamma distribution, on Boost.Math's incomplete gamma functions.

#include <latewood/detail/special/gamma.hpp>
#include <latewood/detail/special/log_gamma.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/functions.hpp>

#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

namespace latewood {

/// A model of a sustained live load, with a density in proportion to x^(shape − 1) · exp(−x/scale).
template <std::floating_point Real = double>
class gamma_distribution : public detail::from_logarithms<gamma_distribution<Real>, Real> {
public:
    /// The distribution with this positive shape and scale.
    gamma_distribution(Real shape, Real scale)
        : shape_(detail::require_positive("the gamma shape", shape)),
          scale_(detail::require_positive("the gamma scale", scale)) {}

    /// The distribution with this positive mean and coefficient of variation.
    [[nodiscard]] static gamma_distribution from_mean_cv(Real mean, Real cv) {
        const Real square = detail::require_positive("the CV", cv) * cv;
        return {1 / square, detail::require_positive("the mean", mean) * square};
    }

    /// The distribution with this coefficient of variation whose p-quantile is `value`.
    [[nodiscard]] static gamma_distribution from_cv_and_quantile(Real cv, Real p, Real value) {
        return detail::from_cv_and_quantile<gamma_distribution>(cv, p, value);
    }

    /// The shape, which is 1 over the square of the CV.
    [[nodiscard]] Real shape() const { return shape_; }
    /// The scale.
    [[nodiscard]] Real scale() const { return scale_; }
    /// The mean.
    [[nodiscard]] Real mean() const { return shape_ * scale_; }
    /// The standard deviation.
    [[nodiscard]] Real standard_deviation() const { return std::sqrt(shape_) * scale_; }
    /// It is smooth, and has the error of the incomplete gamma function.
    [[nodiscard]] static latewood::regularity regularity() { return {.relative_error = 1e-11}; }

    /// ln P(X ≤ x).
    [[nodiscard]] Real log_cdf(Real x) const { return log_tail(x / scale_, false); }
    /// ln P(X > x).
    [[nodiscard]] Real log_survival(Real x) const { return log_tail(x / scale_, true); }

    /// The logarithm of the density.
    [[nodiscard]] Real log_pdf(Real x) const {
        if (x < 0 || std::isinf(x)) {
            return -infinity;
        }
        const Real rise = shape_ == 1 ? 0 : (shape_ - 1) * detail::log_ratio(x, scale_);
        return rise - x / scale_ - detail::log_gamma(shape_) - std::log(scale_);
    }

    /// The x whose normal score is z.
    [[nodiscard]] Real from_normal_score(Real z) const {
        const Real tail = detail::gauss::cdf(-std::abs(z));
        if (!(tail > (std::numeric_limits<Real>::min)())) {
            return z < 0 ? 0 : infinity;
        }
        return scale_ * static_cast<Real>(detail::inverse_gamma_tail<wide>(shape_, tail, !(z < 0)));
    }

private:
    static constexpr Real infinity = std::numeric_limits<Real>::infinity();

    using wide = std::conditional_t<sizeof(Real) <= sizeof(double), double, long double>;

    /// From the tail beyond the mean, which is the smaller one or nearly so.
    [[nodiscard]] Real log_tail(Real t, bool upper) const {
        const bool beyond = t > shape_;
        Real outer = 0;
        if (t > 0 && t < infinity) {
            outer = static_cast<Real>(detail::gamma_tail<wide>(shape_, t, beyond));
        }
        if (beyond != upper) {
            return std::log1p(-outer);
        }
        const bool underflows = outer < (std::numeric_limits<Real>::min)() && t > 0 && t < infinity;
        return underflows ? log_far_tail(t) : std::log(outer);
    }

    /// The series of the lower tail, or the asymptotic one of the upper. Where a tail underflows,
    /// the terms of either fall below the last digit.
    [[nodiscard]] Real log_far_tail(Real t) const {
        const bool beyond = t > shape_;
        Real term = beyond ? 1 / t : 1 / shape_;
        Real sum = 0;
        for (Real k = 1; sum + term != sum; ++k) {
            sum += term;
            term *= beyond ? (shape_ - k) / t : t / (shape_ + k);
        }
        return shape_ * std::log(t) - t - detail::log_gamma(shape_) + std::log(sum);
    }

    Real shape_;
    Real scale_;
};

/// The gamma distribution in `double`.
using gamma = gamma_distribution<double>;

}  // namespace latewood
