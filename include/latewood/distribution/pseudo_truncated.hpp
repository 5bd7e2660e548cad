#pragma once

/// \file
/// The distribution of strength in a grade.

#include <latewood/copula/gaussian.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/detail/selection.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/regularity.hpp>

#include <cmath>
#include <utility>

namespace latewood {

/// The distribution of a variable among the pieces whose grading variable lies in a band.
///
/// Under a Gaussian copula, with s = √(1 − ρ²), y = Φ⁻¹(F(w)) and the band from Φ(a) to Φ(b), the
/// density is f(w) · [Φ((b − ρy)/s) − Φ((a − ρy)/s)] / (Φ(b) − Φ(a)). See Verrill, Evans,
/// Kretschmann and Hatfield, "Reliability Implications in Wood Systems of a Bivariate
/// Gaussian–Weibull Distribution and the Associated Univariate Pseudo-truncated Weibull".
template <class Parent, class Copula = gaussian_copula>
class pseudo_truncated : public detail::from_logarithms<pseudo_truncated<Parent, Copula>> {
    static_assert(detail::check_distribution<Parent>() && detail::check_copula<Copula>());

public:
    /// `dependence` joins the grading variable (its first) to the parent variable (its second).
    pseudo_truncated(Parent parent, Copula dependence, const quantile_band& band)
        : parent_(std::move(parent)), selection_(std::move(dependence), band) {}

    /// The distribution before grading.
    [[nodiscard]] const Parent& parent() const { return parent_; }
    /// The dependence on the grading variable.
    [[nodiscard]] const Copula& copula() const { return selection_.copula(); }
    /// The part of the grading variable's range that is kept.
    [[nodiscard]] const quantile_band& band() const { return selection_.band(); }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const {
        return selection_.log_lower(detail::score_of(parent_, x));
    }

    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const {
        return selection_.log_upper(detail::score_of(parent_, x));
    }

    /// Φ⁻¹(P(X ≤ x)).
    [[nodiscard]] double normal_score(double x) const {
        return selection_.normal_score(detail::score_of(parent_, x));
    }

    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const {
        // At an end of the parent's range the weight is its limit, for which a far score stands.
        const double score = detail::score_of(parent_, x);
        const double weight =
            selection_.log_weight(std::isinf(score) ? std::copysign(1e4, score) : score);
        const double density = detail::in_double(latewood::log_pdf, parent_, x);
        return weight == -detail::infinity ? weight : density + weight;
    }

    /// The least x with P(X ≤ x) ≥ p.
    [[nodiscard]] double quantile(double p) const {
        const double z = detail::gauss::quantile(detail::require_probability("p", p));
        return detail::value_at_score(parent_, selection_.from_normal_score(z));
    }

    /// The least x whose normal score reaches z. It suits many calls, as in simulation: the first
    /// tabulates the effect of grading.
    [[nodiscard]] double from_normal_score(double z) const {
        return detail::value_at_score(parent_, selection_.from_normal_score_by_table(z));
    }

    /// The parent's atoms and kinks, and the errors of both the parent and the selection.
    [[nodiscard]] latewood::regularity regularity() const {
        latewood::regularity known = regularity_of(parent_);
        const latewood::regularity own = selection_.accuracy();
        known.relative_error = known.relative_error * own_sensitivity + own.relative_error;
        known.lower_tail_error =
            known.lower_tail_error / band().probability() + own.lower_tail_error;
        known.upper_tail_error =
            known.upper_tail_error / band().probability() + own.upper_tail_error;
        return known;
    }

private:
    /// A graded tail falls faster than its parent's, and magnifies its error by about as much.
    static constexpr double own_sensitivity = 10;

    Parent parent_;
    detail::selection<Copula> selection_;
};

}  // namespace latewood
