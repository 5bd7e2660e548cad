#pragma once

/// \file
/// The survival Gumbel copula, under which weak pieces go together more than strong ones.

#include <latewood/copula/detail/scores.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>

#include <cmath>

namespace latewood {

/// The copula with P(U > u, V > v) = exp(−T), where T = (A^(1/δ) + B^(1/δ))^δ joins the cumulative
/// hazards A = −ln(1 − u) and B = −ln(1 − v).
///
/// With Weibull margins it gives the bivariate Weibull of "Forest Products Laboratory Contributions
/// to the Use of Weibull Distribution in Wood Engineering". Its lower tails are dependent and its
/// upper tails are not. Kendall's τ is 1 − δ.
class survival_gumbel_copula {
public:
    /// Swapping the variables changes nothing.
    static constexpr bool exchangeable = true;

    /// `delta` lies above 0, which is perfect dependence, and up to 1, which is independence.
    explicit survival_gumbel_copula(double delta)
        : delta_(
              detail::require(delta > 0 && delta <= 1, "delta", delta, "be above 0 and at most 1")),
          log_rest_(std::log1p(-delta)) {}

    /// The parameter δ.
    [[nodiscard]] double delta() const { return delta_; }

    /// P(V ≤ v | U = u).
    [[nodiscard]] double conditional_cdf(double v, double u) const {
        return detail::gauss::cdf(
            conditional_score(detail::closed_score("v", v), detail::open_score("u", u)));
    }

    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double u, double v) const {
        return log_pdf_at_scores(detail::open_score("u", u), detail::open_score("v", v));
    }

    /// `conditional_cdf` with arguments and result as normal scores: y for V and x for U.
    [[nodiscard]] double conditional_score(double y, double x) const {
        if (std::isinf(y)) {
            return y;
        }
        const double log_a = detail::gauss::log_hazard(x);
        const double log_b = detail::gauss::log_hazard(y);
        return detail::score_of_log_hazard(
            log_conditional_hazard(log_a, log_log1p((log_b - log_a) / delta_)));
    }

    /// The y at which `conditional_score(y, x)` is z.
    [[nodiscard]] double from_conditional_score(double z, double x) const;

    /// `log_pdf` with its arguments as normal scores. The density is
    /// exp(A + B − T) · (A·B)^(1/δ − 1) · T^(1 − 2/δ) · (T + 1/δ − 1).
    [[nodiscard]] double log_pdf_at_scores(double x, double y) const {
        // Written about the larger hazard, so that no large terms cancel.
        const double high = detail::gauss::log_hazard(std::fmax(x, y));
        const double low = detail::gauss::log_hazard(std::fmin(x, y));
        const double l = std::log1p(std::exp((low - high) / delta_));
        return std::exp(low) - std::exp(high) * std::expm1(delta_ * l) +
               (1 - delta_) / delta_ * (low - high) + (delta_ - 2) * l +
               detail::log_add(delta_ * l, log_rest_ - std::log(delta_) - high);
    }

private:
    /// ln(exp(eᵃ) − 1).
    static double log_expm1(double a) {
        return std::exp(a) + detail::log_probability_from_log_hazard(a);
    }

    /// ln ln(1 + eᵃ), its inverse.
    static double log_log1p(double a) {
        constexpr double linear_below = -50;  // ln(1 + x) is x to the last digit
        return a < linear_below ? a : std::log(detail::log_add(0.0, a));
    }

    /// With L = ln(1 + (B/A)^(1/δ)), −ln P(V > v | u) = A·(exp(δL) − 1) + (1 − δ)·L. Both terms are
    /// positive, so both tails keep their digits.
    [[nodiscard]] double log_conditional_hazard(double log_a, double log_l) const {
        return detail::log_add(log_a + log_expm1(std::log(delta_) + log_l), log_rest_ + log_l);
    }

    double delta_;
    double log_rest_;  // ln(1 − δ)
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/copula/detail/survival_gumbel.ipp>
#endif
