#pragma once

/// \file
/// The families of mixtures of populations.

#include <latewood/estimation/detail/mixture/completed_pairs.hpp>
#include <latewood/estimation/detail/population_mixture_family.hpp>
#include <latewood/estimation/mixture_family.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/population/mixture_grading.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace latewood {

/// Each piece adds the logarithm of the weighted sum of its likelihoods under the populations.
template <class... Types>
[[nodiscard]] double log_likelihood(const population_mixture<Types...>& mills,
                                    const censored_pairs& pairs) {
    std::vector<double> terms(pairs.size(), -detail::infinity);
    for (std::size_t k = 0; k < mills.components().size(); ++k) {
        const double log_weight = std::log(mills.weights()[k]);
        detail::with_component(mills.components()[k], [&](const auto& mill) {
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                terms[i] = detail::log_add(
                    terms[i], log_weight + detail::log_likelihood_of(mill, pairs.stiffness()[i],
                                                                     pairs.strength()[i]));
            }
        });
    }
    detail::compensated_sum total;
    for (const double term : terms) {
        total.add(term);
    }
    return total.value();
}

/// Mixtures of populations, for the complete or censored pairs of a whole mill run. Components of
/// one type are numbered from the weakest.
template <class... Types>
struct family<population_mixture<Types...>>
    : detail::mixture_family<population_mixture<Types...>, Types...> {
    using family::mixture_family::mixture_family;

    /// The best maximum that the `mixture_search` finds.
    [[nodiscard]] std::optional<likelihood_maximum> solve(const paired_sample& pairs) const {
        return this->best_of(fastest_problem(pairs), pairs.size());
    }

    /// The same if there is one, or else a first guess.
    [[nodiscard]] std::vector<double> start(const paired_sample& pairs) const {
        return this->start_of(fastest_problem(pairs), pairs.size());
    }

    /// The best maximum for censored pairs, such as those of a proof-tested mill run.
    [[nodiscard]] std::optional<likelihood_maximum> solve(const censored_pairs& pairs) const {
        return this->best_of(fastest_problem(pairs), pairs.size());
    }

    /// The same if there is one, or else a first guess.
    [[nodiscard]] std::vector<double> start(const censored_pairs& pairs) const {
        return this->start_of(fastest_problem(pairs), pairs.size());
    }

private:
    [[nodiscard]] detail::mixture_problem fastest_problem(const censored_pairs& pairs) const {
        detail::mixture_problem task =
            this->problem(pairs, detail::completed_pairs(pairs, this->seed()));
        detail::mixture_shortcut<Types...>::apply(task, pairs, this->count());
        return task;
    }

    [[nodiscard]] detail::mixture_problem fastest_problem(const paired_sample& pairs) const {
        detail::mixture_problem task = this->problem(pairs, pairs);
        detail::mixture_shortcut<Types...>::apply(task, pairs, this->count());
        return task;
    }
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/population_mixture_family.ipp>
#endif
