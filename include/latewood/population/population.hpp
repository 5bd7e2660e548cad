#pragma once

/// \file
/// A mill run: two margins joined by a copula.

#include <latewood/copula/gaussian.hpp>
#include <latewood/copula/survival_gumbel.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/population/detail/laws.hpp>
#include <latewood/population/detail/population.hpp>

#include <utility>

namespace latewood {

/// The joint distribution of stiffness and strength before grading.
template <class Stiffness, class Strength, class Copula = gaussian_copula>
class population : public detail::latent_model<Stiffness, Strength, detail::copula_law<Copula>>,
                   public detail::learnt_from<Strength> {
    static_assert(detail::check_distribution<Stiffness>() &&
                  detail::check_distribution<Strength>() && detail::check_copula<Copula>());

public:
    /// Joins two margins. The copula's first variable is stiffness.
    population(Stiffness stiffness, Strength strength, Copula dependence)
        : population::latent_model(std::move(stiffness), std::move(strength),
                                   {std::move(dependence), quantile_band{0, 1}}) {}

    /// The distribution of stiffness.
    [[nodiscard]] const Stiffness& stiffness() const { return latent(*this).stiffness; }
    /// The distribution of strength.
    [[nodiscard]] const Strength& strength() const { return latent(*this).strength; }
    /// Their dependence.
    [[nodiscard]] const Copula& copula() const { return latent(*this).law.copula(); }

    /// The logarithm of the joint density.
    [[nodiscard]] double log_pdf(piece at) const {
        const double margins = detail::in_double(latewood::log_pdf, stiffness(), at.stiffness) +
                               detail::in_double(latewood::log_pdf, strength(), at.strength);
        if (margins == -detail::infinity) {
            return margins;
        }
        return margins + detail::log_pdf_at_scores(
                             copula(),
                             detail::finite_score(detail::score_of(stiffness(), at.stiffness)),
                             detail::finite_score(detail::score_of(strength(), at.strength)));
    }
};

/// Normal stiffness and Weibull strength under a Gaussian copula: the papers' model of a mill run.
using gaussian_weibull = population<normal, weibull, gaussian_copula>;

/// Two normal margins under a Gaussian copula.
using bivariate_normal = population<normal, normal, gaussian_copula>;

/// Two Weibull margins with P(X > x, Y > y) = exp(−[(x/θ₁)^(β₁/δ) + (y/θ₂)^(β₂/δ)]^δ). Where it
/// describes two strengths of one piece, `stiffness()` is the first of them.
using bivariate_weibull = population<weibull, weibull, survival_gumbel_copula>;

}  // namespace latewood
