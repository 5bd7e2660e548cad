#pragma once

/// \file
/// The grades that are sorted from a mill run.

#include <latewood/distribution/pseudo_truncated.hpp>
#include <latewood/distribution/truncated.hpp>
#include <latewood/population/population.hpp>

#include <concepts>
#include <utility>

namespace latewood {

/// Machine grading, by quantiles of the mill run's stiffness.
struct by_stiffness {
    quantile_band band;  ///< The part of the stiffness distribution that is kept.
};

/// Machine grading, by limits in the unit of stiffness.
struct stiffness_between {
    double lower = -detail::infinity;  ///< The least stiffness that is kept.
    double upper = detail::infinity;   ///< The greatest stiffness that is kept.
};

/// Visual grading, by quantiles of an unseen normal variable that stands for appearance.
struct by_appearance {
    quantile_band band;            ///< The part of that variable's distribution that is kept.
    double stiffness_correlation;  ///< Its correlation with the normal score of stiffness.
    double strength_correlation;   ///< Its correlation with the normal score of strength.
};

/// The pieces of a mill run that grading keeps; `graded` makes one. It is a `joint_model`.
template <class GradeStiffness, class GradeStrength, class Law>
class grade : public detail::latent_model<
                  std::remove_cvref_t<decltype(std::declval<GradeStiffness>().parent())>,
                  std::remove_cvref_t<decltype(std::declval<GradeStrength>().parent())>, Law> {
public:
    /// The distribution of stiffness in the grade.
    [[nodiscard]] const GradeStiffness& stiffness() const { return stiffness_; }
    /// The distribution of strength in the grade.
    [[nodiscard]] const GradeStrength& strength() const { return strength_; }
    /// The share of the mill run that the grade holds.
    [[nodiscard]] double yield() const { return strength_.band().probability(); }

    /// \cond INTERNAL
    grade(GradeStiffness stiffness, GradeStrength strength, Law law)
        : grade::latent_model(stiffness.parent(), strength.parent(), std::move(law)),
          stiffness_(std::move(stiffness)), strength_(std::move(strength)) {}
    /// \endcond

private:
    GradeStiffness stiffness_;
    GradeStrength strength_;
};

namespace detail {

template <class Stiffness, class Strength, class Copula>
auto machine_grade(const population<Stiffness, Strength, Copula>& mill, truncated<Stiffness> kept) {
    const quantile_band band = kept.band();
    return grade{std::move(kept),
                 pseudo_truncated<Strength, Copula>{mill.strength(), mill.copula(), band},
                 copula_law<Copula>{mill.copula(), band}};
}

}  // namespace detail

/// The machine grade between two quantiles of stiffness.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] auto graded(const population<Stiffness, Strength, Copula>& mill,
                          const by_stiffness& rule) {
    return detail::machine_grade(mill, truncated<Stiffness>{mill.stiffness(), rule.band});
}

/// The machine grade between two values of stiffness.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] auto graded(const population<Stiffness, Strength, Copula>& mill,
                          const stiffness_between& rule) {
    return detail::machine_grade(mill,
                                 truncated<Stiffness>{mill.stiffness(), rule.lower, rule.upper});
}

/// The visual grade. Its three correlations must form a positive definite matrix.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] auto graded(const population<Stiffness, Strength, Copula>& mill,
                          const by_appearance& rule) {
    static_assert(
        std::derived_from<Copula, gaussian_copula>,
        "latewood: by_appearance is defined by correlations, so it needs a Gaussian copula");
    const gaussian_copula with_stiffness{rule.stiffness_correlation};
    const gaussian_copula with_strength{rule.strength_correlation};
    return grade{pseudo_truncated<Stiffness>{mill.stiffness(), with_stiffness, rule.band},
                 pseudo_truncated<Strength>{mill.strength(), with_strength, rule.band},
                 detail::appearance_law{rule.band, rule.stiffness_correlation,
                                        rule.strength_correlation, mill.copula().correlation()}};
}

}  // namespace latewood
