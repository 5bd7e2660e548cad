#pragma once

/// \file
/// The Gaussian copula of two variables.

#include <latewood/copula/detail/scores.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <cmath>

namespace latewood {

/// The dependence of two variables whose normal scores are bivariate normal.
class gaussian_copula {
public:
    /// Swapping the variables changes nothing.
    static constexpr bool exchangeable = true;

    /// `correlation` is that of the normal scores, from −1 to 1. The limits have no density.
    explicit gaussian_copula(double correlation)
        : rho_(detail::require(std::abs(correlation) <= 1, "the correlation", correlation,
                               "lie between -1 and 1")),
          residual_(std::sqrt((1 - rho_) * (1 + rho_))), log_residual_(std::log(residual_)) {}

    /// The correlation of the normal scores.
    [[nodiscard]] double correlation() const { return rho_; }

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
        const double excess = y - rho_ * x;
        if (residual_ == 0) {
            return excess < 0 ? -detail::infinity : detail::infinity;
        }
        return excess / residual_;
    }

    /// The y at which `conditional_score(y, x)` is z.
    [[nodiscard]] double from_conditional_score(double z, double x) const {
        return rho_ * x + residual_ * z;
    }

    /// `log_pdf` with its arguments as normal scores.
    [[nodiscard]] double log_pdf_at_scores(double x, double y) const {
        detail::require(residual_ > 0, "the correlation", rho_,
                        "lie strictly between -1 and 1 for a density to exist");
        const double z = (y - rho_ * x) / residual_;
        return (y - z) * (y + z) / 2 - log_residual_;
    }

private:
    double rho_;
    double residual_;
    double log_residual_;
};

}  // namespace latewood
