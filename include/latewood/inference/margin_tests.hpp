#pragma once

/// \file
/// Tests of fit for both margins of a joint model.

#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/sample/pair_resampler.hpp>

#include <concepts>
#include <cstdint>

namespace latewood {

/// The tests of a joint fit's two margins.
struct margin_tests {
    fit_tests stiffness;  ///< Those of the stiffnesses.
    fit_tests strength;   ///< Those of the strengths.
};

namespace detail {

template <class Lumber>
statistics margin_statistics(const Lumber& lumber, const paired_sample& pairs, bool of_strength) {
    return of_strength
               ? fit_statistics(tested_model(lumber.strength()), as_sample(pairs.strength()))
               : fit_statistics(tested_model(lumber.stiffness()), as_sample(pairs.stiffness()));
}

template <class Mill>
statistics margin_statistics(const Mill& mill, const machine_grade_sample<paired_sample>& sample,
                             bool of_strength) {
    return margin_statistics(graded(mill, sample.limits()), sample.pairs(), of_strength);
}

template <class Sample>
concept complete_pairs = std::same_as<Sample, paired_sample> ||
                         std::same_as<Sample, machine_grade_sample<paired_sample>>;

}  // namespace detail

/// Tests each margin of a fit to a mill run, or those that a fit to one machine grade implies for
/// that grade. Pairs are simulated from the fitted model, and each sample is fitted jointly anew.
template <model_family Family, detail::complete_pairs Sample, executor Executor = serial>
[[nodiscard]] margin_tests goodness_of_fit(const likelihood_fit<Family, Sample>& fitted,
                                           const refits& plan = {}, const Executor& where = {}) {
    const resampler<Sample> simulate(fitted.sample);
    const auto tests_of = [&](bool of_strength) {
        refits half = plan;
        if (plan.progress) {
            half.progress = [&](std::uint64_t done, std::uint64_t total) {
                plan.progress(done + (of_strength ? total : 0), 2 * total);
            };
        }
        const auto task = [&](random_stream stream) {
            const auto again = detail::refit(fitted, simulate(fitted.model, stream));
            return detail::margin_statistics(again.model, again.sample, of_strength);
        };
        return detail::tests_from(
            detail::margin_statistics(fitted.model, fitted.sample, of_strength),
            detail::replicate(half, where, task));
    };
    return {tests_of(false), tests_of(true)};
}

}  // namespace latewood
