#pragma once

#include <latewood/estimation/detail/mixture/normal_em.ipp>
#include <latewood/estimation/population_mixture_family.hpp>

#include <utility>

namespace latewood::detail {

LATEWOOD_LAZY inline void use_em(mixture_problem& task, const normal_mixture_em<>& em) {
    task.guess = [em, first = std::move(task.guess)](std::size_t start) {
        return em.iterate(first(start));
    };
    task.log_likelihood = [em](const std::vector<double>& values) {
        return em.log_likelihood(values);
    };
    task.guesses_are_maxima = true;
}

LATEWOOD_CORE void use_normal_em(mixture_problem& task, const paired_sample& pairs,
                                 std::size_t components) {
    use_em(task, normal_mixture_em(pairs, components));
}

LATEWOOD_CORE void use_normal_em(mixture_problem& task, const censored_pairs& pairs,
                                 std::size_t components) {
    use_em(task, normal_mixture_em(pairs, components));
}

}  // namespace latewood::detail
