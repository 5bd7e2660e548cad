#pragma once

/// \file
/// The joint fit of both margins and their copula: to a mill run or to one machine grade, with
/// complete or censored values.

#include <latewood/estimation/copula_families.hpp>
#include <latewood/estimation/detail/population_family.hpp>
#include <latewood/estimation/detail/solvers/bivariate_weibull.hpp>
#include <latewood/estimation/detail/solvers/gaussian_weibull.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/joint_likelihood.hpp>
#include <latewood/sample/pair_censoring.hpp>
#include <latewood/sample/pair_resampler.hpp>

#include <concepts>
#include <optional>

namespace latewood {

/// Populations. The parameters are those of stiffness and of strength, with the prefixes
/// `stiffness_` and `strength_`, and then those of the copula.
template <class Stiffness, class Strength, class Copula>
struct family<population<Stiffness, Strength, Copula>>
    : detail::population_family<Stiffness, Strength, Copula> {};

/// The Gaussian–Weibull, which has a solver of its own for complete pairs.
template <std::same_as<normal> Normal>
struct family<population<Normal, weibull, gaussian_copula>>
    : detail::population_family<Normal, weibull, gaussian_copula> {
    using family::population_family::solve;

    /// The maximum for a mill run.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(const paired_sample& pairs) {
        return detail::solve_gaussian_weibull(pairs, {-detail::infinity, detail::infinity});
    }

    /// The maximum for one machine grade.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(
        const machine_grade_sample<paired_sample>& sample) {
        return detail::solve_gaussian_weibull(sample.pairs(),
                                              {sample.limits().lower, sample.limits().upper});
    }
};

/// The bivariate Weibull, which has a solver of its own for complete pairs.
template <std::same_as<weibull> Weibull>
struct family<population<Weibull, weibull, survival_gumbel_copula>>
    : detail::population_family<Weibull, weibull, survival_gumbel_copula> {
    using family::population_family::solve;

    /// The maximum for a mill run.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(const paired_sample& pairs) {
        return detail::solve_bivariate_weibull(pairs);
    }
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/population_family.ipp>
#endif
