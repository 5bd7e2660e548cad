#pragma once

/// \file
/// Repeated sampling from a known population, to see how estimators really behave.

#include <latewood/distribution/draw.hpp>
#include <latewood/random/control.hpp>
#include <latewood/sample/paired_sample.hpp>
#include <latewood/study/detail/study.hpp>
#include <latewood/study/summary.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood {

/// The size of a study, and its controls.
struct study_plan {
    std::size_t sample_size = 400;    ///< The pieces in each sample.
    std::uint64_t replicates = 1000;  ///< The number of samples.
    std::uint64_t seed = 0;           ///< Sample r is drawn from `random_stream{seed, r}`.
    progress_callback progress = {};  ///< Told the replicates done and planned.
    stop_token stop = {};             ///< Ends the study early, with the result so far.
};

/// One way of estimating some quantities from a sample.
template <class Sample = std::vector<double>>
struct study_estimator {
    std::string name;                     ///< Its name in the result.
    std::vector<std::string> quantities;  ///< The names of what it estimates.
    /// Gives one estimate for each quantity. The fit counts as failed if this throws `no_estimate`
    /// or `invalid_input`, or gives a number that is not finite. It may be called concurrently.
    std::function<std::vector<study_estimate>(const Sample&)> estimate;
};

/// What a study draws its samples from: a distribution, which gives a `std::vector<double>`; a
/// joint model, which gives a `paired_sample`; or a function of the sample size and a stream.
template <class S>
concept study_source =
    distribution<S> || joint_model<S> || std::invocable<const S&, std::size_t, random_stream>;

namespace detail {

template <study_source Source>
auto study_sample(const Source& source, std::size_t size, random_stream stream) {
    if constexpr (distribution<Source> || joint_model<Source>) {
        return draw(source, size, stream);
    } else {
        return source(size, stream);
    }
}

template <class Sample>
estimator_outcome apply_estimator(const study_estimator<Sample>& method, const Sample& sample) {
    estimator_outcome outcome;
    try {
        outcome.estimates = method.estimate(sample);
        for (const auto& estimate : outcome.estimates) {
            require_usable(estimate);
        }
    } catch (const no_estimate& error) {
        return {{}, study_failure{error.reason(), 0, 0, error.what()}};
    } catch (const invalid_input& error) {
        return {{}, study_failure{std::nullopt, 0, 0, error.what()}};
    }
    if (outcome.estimates.size() != method.quantities.size()) {
        reject("the number of estimates from \"" + method.name + "\"",
               static_cast<double>(outcome.estimates.size()), "equal that of its quantities");
    }
    return outcome;
}

}  // namespace detail

/// The type of the samples that a study draws from this source.
template <class Source>
using study_sample_t = decltype(detail::study_sample(std::declval<const Source&>(), 0, {}));

/// Draws samples from the source and applies every estimator to each. Failed fits are counted by
/// cause; any other exception reaches the caller. The result does not depend on the executor, and a
/// longer study begins with the replicates of a shorter one.
template <study_source Source, executor Executor = serial>
[[nodiscard]] study_result run_study(
    const Source& source, const std::vector<study_estimator<study_sample_t<Source>>>& estimators,
    const study_plan& plan, const Executor& where = {}) {
    detail::require(!estimators.empty(), "the number of estimators", 0, "be at least 1");
    detail::require(plan.sample_size >= 1 && plan.sample_size <= detail::largest_study_count,
                    "the sample size", plan.sample_size, "lie between 1 and 1e9");
    detail::require(plan.replicates >= 1 && plan.replicates <= detail::largest_study_count,
                    "the number of replicates", plan.replicates, "lie between 1 and 1e9");
    detail::study_accumulator accumulator;
    for (const auto& method : estimators) {
        accumulator.add_estimator(method.name, method.quantities,
                                  static_cast<bool>(method.estimate));
    }
    const auto sample_of = [&](std::uint64_t replicate) {
        return detail::study_sample(source, plan.sample_size,
                                    {plan.seed, static_cast<std::uint32_t>(replicate)});
    };
    const auto task = [&](std::uint64_t replicate, std::uint64_t /*count*/) {
        const auto sample = sample_of(replicate);
        detail::replicate_record record;
        for (std::size_t i = 0; i < estimators.size(); ++i) {
            accumulator.write(i, detail::apply_estimator(estimators[i], sample), record);
        }
        return record;
    };
    const bool completed = detail::run_in_chunks(
        where, {plan.replicates, 1, plan.progress, plan.stop}, task, [&](const auto& record) {
            accumulator.add(record);
            return true;
        });

    study_result result = accumulator.take();
    if (result.replicates == 0) {
        throw cancelled("the study was stopped before its first replicate");
    }
    result.cancelled = !completed;
    // A message has no fixed size, so the first fit to fail for each cause is repeated for it.
    for (std::size_t i = 0; i < estimators.size(); ++i) {
        for (study_failure& failure : result.estimators[i].failures) {
            const auto again =
                detail::apply_estimator(estimators[i], sample_of(failure.first_replicate));
            failure.message = again.failure ? again.failure->message : "";
        }
    }
    return result;
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/study/detail/study.ipp>
#endif
