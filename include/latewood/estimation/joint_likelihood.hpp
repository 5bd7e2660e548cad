#pragma once

/// \file
/// The log-likelihood of a joint model, given each kind of sample of pairs.

#include <latewood/detail/sum.hpp>
#include <latewood/estimation/detail/joint_likelihood.hpp>
#include <latewood/population/population.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/machine_grade_sample.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cstddef>

namespace latewood {

/// The sum of the logarithms of the joint density, for a model with a `log_pdf(piece)`.
template <joint_model Model>
[[nodiscard]] double log_likelihood(const Model& model, const paired_sample& pairs) {
    detail::compensated_sum total;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        total.add(model.log_pdf(pairs[i]));
    }
    return total.value();
}

/// The same for a population, one margin at a time.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] double log_likelihood(const population<Stiffness, Strength, Copula>& mill,
                                    const paired_sample& pairs) {
    return detail::score_pairs(mill, pairs).log_likelihood;
}

/// Each piece adds the density of what was measured, times the probability of the rest given that.
template <class Stiffness, class Strength, class Copula>
[[nodiscard]] double log_likelihood(const population<Stiffness, Strength, Copula>& mill,
                                    const censored_pairs& pairs) {
    const detail::scored_measurements first(mill.stiffness(), pairs.stiffness());
    const detail::scored_measurements second(mill.strength(), pairs.strength());
    detail::compensated_sum total;
    total.add(first.log_likelihood + second.log_likelihood);
    for (std::size_t i = 0; i < pairs.size() && total.value() > -detail::infinity; ++i) {
        total.add(detail::log_dependence(mill.copula(), first.scores[i],
                                         pairs.stiffness()[i].exact(), second.scores[i],
                                         pairs.strength()[i].exact()));
    }
    return total.value();
}

/// The log-likelihood of a mill run, given that every piece lies within the grade's limits.
template <joint_model Model, class Pairs>
[[nodiscard]] double log_likelihood(const Model& mill, const machine_grade_sample<Pairs>& sample) {
    const double pieces = log_likelihood(mill, sample.pairs());
    const auto [lower, upper] = sample.limits();
    return pieces == -detail::infinity
               ? pieces
               : pieces - static_cast<double>(sample.size()) *
                              detail::log_probability_between(mill.stiffness(), lower, upper);
}

}  // namespace latewood
