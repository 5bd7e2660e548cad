#pragma once

/// \file
/// Probabilities with their errors.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace latewood {

/// The reliability index β = −Φ⁻¹(p) of a failure probability p.
[[nodiscard]] inline double reliability_index(double probability) {
    return -detail::gauss::quantile(detail::require_probability("the probability", probability));
}

/// The failure probability Φ(−β) of a reliability index β.
[[nodiscard]] inline double probability_at_index(double index) {
    return detail::gauss::cdf(-detail::require_number("the reliability index", index));
}

/// A computed probability.
struct probability_estimate {
    double value = 0;  ///< The probability.
    double error = 0;  ///< Its absolute error: the quadrature's estimate, or a standard error.

    /// The reliability index β = −Φ⁻¹(value).
    [[nodiscard]] double reliability_index() const { return -detail::gauss::quantile(value); }
};

/// Why a sampled probability is not trustworthy.
enum class sampling_doubt {
    none,               ///< It is trustworthy.
    too_few_failures,   ///< Too few samples failed, or none.
    too_few_survivals,  ///< Nearly all samples failed, or all.
    uneven_weights,     ///< A few samples carry much of the estimate.
    search_unfinished,  ///< The search for ways to fail ran out of calls, or kept finding more.
    missed_mode,        ///< The pilot saw failures of a kind that the samples do not reach.
};

/// A probability from sampling. If no failure was seen, `value` is 0, and `error` and the upper end
/// of `confidence` are a 95% upper bound.
struct sampled_probability : probability_estimate {
    interval confidence;              ///< A 95% interval for the probability.
    std::uint64_t samples = 0;        ///< The samples that the estimate rests on.
    std::uint64_t pilot_samples = 0;  ///< Further samples, from which importance sampling learnt.
    std::uint64_t failures = 0;       ///< How many of `samples` failed.
    double effective_failures = 0;    ///< How many failures of equal weight they stand for.
    bool trustworthy = false;         ///< Whether `error` can be relied on; if not, see `reason()`.
    bool cancelled = false;           ///< Whether a stop request ended the run early.
    std::uint64_t calls = 0;          ///< The evaluations of the limit state, the pilot's included.
    sampling_doubt doubt = sampling_doubt::none;  ///< Why the result is not trustworthy.
    /// Whether a `call_budget` made the search for ways to fail less thorough. The error may still
    /// be `trustworthy` for the ways that were found, but a small further one is more easily
    /// missed.
    bool search_shortened = false;

    /// The doubt in words, with what to do about it. Empty if there is none.
    [[nodiscard]] std::string_view reason() const;
};

/// A sampled probability of a `series_system` or `parallel_system`.
struct system_probability : sampled_probability {
    /// For each part, the share of the system's failures in which that part fails. Parts can fail
    /// together, so the sum can exceed 1.
    std::vector<double> shares;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/probability.ipp>
#endif
