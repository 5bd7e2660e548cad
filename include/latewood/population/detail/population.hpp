#pragma once

/// \file
/// The private part of `population/population.hpp`.

#include <latewood/distribution/functions.hpp>
#include <latewood/population/detail/laws.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace latewood {
class predictive_tail;
}  // namespace latewood

namespace latewood::detail {

/// The tested pieces that broke at a strength over stiffness up to `strain`, and a model's count.
struct strain_count {
    double strain;
    double observed;
    double predicted;
};

/// What a population keeps of the pairs that it was learnt from, which for most is nothing.
template <class Strength>
class learnt_from {};

template <>
class learnt_from<predictive_tail> {
public:
    /// \cond INTERNAL
    /// The count that contradicts it, if one does.
    friend const std::optional<strain_count>& misfit_of(const learnt_from& model) {
        return model.misfit_;
    }
    friend void set_misfit(learnt_from& model, strain_count count) { model.misfit_ = count; }
    /// \endcond

private:
    std::optional<strain_count> misfit_;
};

/// An infinite score, from the very end of a margin's range, as the farthest finite one.
inline double finite_score(double score) {
    return std::isinf(score) ? std::copysign(38, score) : score;
}

/// A joint model in which each variable is a rising function of its own normal score. Simulation
/// then clears most members on that scale, without ever computing their strength.
template <class Stiffness, class Strength, class Law>
struct latent_form {
    Stiffness stiffness;
    Strength strength;
    Law law;
};

/// The operations of a `joint_model` that follow from its latent form.
template <class Stiffness, class Strength, class Law>
class latent_model {
public:
    /// How many independent standard normals one piece takes.
    static constexpr std::size_t dimension = Law::dimension;

    /// The piece that these independent standard normals stand for.
    [[nodiscard]] piece from_normal_scores(std::span<const double, dimension> z) const {
        const piece scores = form_.law.scores(z);
        return {value_at_score(form_.stiffness, scores.stiffness),
                value_at_score(form_.strength, scores.strength)};
    }

    /// The normal score of `strength` among the pieces of this `stiffness`.
    [[nodiscard]] double conditional_score(double strength, double stiffness) const {
        return form_.law.conditional_score(score_of(form_.strength, strength),
                                           finite_score(score_of(form_.stiffness, stiffness)));
    }

    friend const latent_form<Stiffness, Strength, Law>& latent(const latent_model& model) {
        return model.form_;
    }

protected:
    latent_model(Stiffness stiffness, Strength strength, Law law)
        : form_{std::move(stiffness), std::move(strength), std::move(law)} {}

private:
    latent_form<Stiffness, Strength, Law> form_;
};

}  // namespace latewood::detail
