#pragma once

/// \file
/// Tests of fit for both margins of a joint model.

#include <latewood/inference/detail/margin_tests.hpp>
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

/// Pairs with no censored value, from a mill run or from one machine grade.
template <class Sample>
concept complete_pairs = std::same_as<Sample, paired_sample> ||
                         std::same_as<Sample, machine_grade_sample<paired_sample>>;

/// Tests each margin of a fit to a mill run, or those that a fit to one machine grade implies for
/// that grade. Pairs are simulated from the fitted model, and each sample is rounded as the data
/// were and fitted jointly anew.
template <model_family Family, complete_pairs Sample, executor Executor = serial>
[[nodiscard]] margin_tests goodness_of_fit(const likelihood_fit<Family, Sample>& fitted,
                                           const refits& plan = {}, const Executor& where = {}) {
    const detail::pair_rounding data(fitted.sample);
    const auto smoothed =
        data.disturbs_tests() ? detail::refit(fitted, data.smoothed(fitted.sample)) : fitted;
    const resampler<Sample> simulate(smoothed.sample);
    const auto tests_of = [&](bool of_strength) {
        refits half = plan;
        if (plan.progress) {
            half.progress = [&](std::uint64_t done, std::uint64_t total) {
                plan.progress(done + (of_strength ? total : 0), 2 * total);
            };
        }
        const auto task = [&](random_stream stream) {
            const auto again = detail::refit(fitted, data.spread(simulate(smoothed.model, stream)));
            return detail::margin_statistics(again.model, again.sample, of_strength);
        };
        return detail::tests_from(
            {detail::margin_statistics(fitted.model, fitted.sample, of_strength),
             detail::margin_statistics(smoothed.model, smoothed.sample, of_strength)},
            of_strength ? data.strength : data.stiffness, detail::replicate(half, where, task));
    };
    return {tests_of(false), tests_of(true)};
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/margin_tests.ipp>
#endif
