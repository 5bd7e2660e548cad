#pragma once

/// \file
/// Bootstrap intervals for any quantity of any maximum likelihood fit.

#include <latewood/inference/intervals.hpp>
#include <latewood/inference/refits.hpp>
#include <latewood/sample/censored_resampler.hpp>

#include <cstdint>

namespace latewood {

/// Where the bootstrap's samples come from.
enum class resampling {
    model,   ///< From the fitted model, under the sample's own censoring.
    pieces,  ///< From the sample's own pieces, with replacement.
};

/// Asks for limits from refits to new samples.
struct bootstrap {
    std::uint64_t replicates = 1999;      ///< How many samples to draw.
    std::uint64_t seed = 0;               ///< The same seed gives the same result on any executor.
    resampling from = resampling::model;  ///< Where they come from.
    /// Whether each refit's error is measured in its own standard errors (the bootstrap t). If
    /// not, the limits are percentiles of the refits: less accurate, but one value of the
    /// quantity a refit in place of 2k + 1 for k parameters.
    bool studentised = true;
    progress_callback progress = {};  ///< Told the replicates done and planned.
    stop_token stop = {};             ///< Ends the run with `cancelled`.
};

/// A bootstrap interval, with the number of refits that failed.
struct bootstrap_estimate : interval_estimate, refit_count {};

namespace detail {

template <class Fit, class Problem, executor Executor>
bootstrap_estimate bootstrap_interval(const Fit& fitted, const Problem& problem_for,
                                      const confidence& wanted, const bootstrap& method,
                                      const Executor& where);

}  // namespace detail

/// An interval for `what` by the bootstrap. The fit's kind of sample needs a `resampler`. Under
/// one proof load the number of failures is held, and the limits err on the wide side.
template <class Family, class Sample, class What, executor Executor = serial>
[[nodiscard]] bootstrap_estimate confidence_interval(const likelihood_fit<Family, Sample>& fitted,
                                                     const What& what, const confidence& wanted,
                                                     const bootstrap& method,
                                                     const Executor& where = {}) {
    const auto problem_for = [&](const likelihood_fit<Family, Sample>& one) {
        return detail::problem_of(one, detail::scaled_for(one, what));
    };
    return detail::bootstrap_interval(fitted, problem_for, wanted, method, where);
}

}  // namespace latewood

#include <latewood/inference/detail/bootstrap.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/bootstrap.ipp>
#endif
