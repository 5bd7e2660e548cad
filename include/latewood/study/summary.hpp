#pragma once

/// \file
/// What a study found: every estimate, every failure, and the figures that sum them up.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace latewood {

/// One estimate of one quantity, beside the truth.
struct study_estimate {
    /// The estimate.
    double value = 0;
    /// The true value. It may differ between samples, as does the true probability of failure at
    /// an allowable that is itself estimated.
    double truth = 0;
    /// An interval that should hold the truth, if the estimator gives one.
    std::optional<interval> confidence = {};

    /// truth / value. For a failure probability, a ratio above 1 is an error on the unsafe side.
    [[nodiscard]] double ratio() const { return truth == value ? 1 : truth / value; }
};

/// A figure from a limited number of replicates.
struct study_figure {
    double value = 0;  ///< The figure.
    double error = 0;  ///< Its standard error, which is infinite after a single replicate.
};

namespace detail {

/// A share of the replicates. Its error adds one success and one failure, to stay above zero.
inline study_figure share_of(std::ptrdiff_t hits, std::size_t trials) {
    const auto n = static_cast<double>(trials);
    const double p = (static_cast<double>(hits) + 1) / (n + 2);
    return {static_cast<double>(hits) / n, trials > 1 ? std::sqrt(p * (1 - p) / n) : infinity};
}

}  // namespace detail

/// One estimator's estimates of one quantity. Figures are over the fits that succeeded, and throw
/// `no_estimate` if none did.
struct quantity_summary {
    std::string name;                       ///< The quantity's name.
    std::vector<study_estimate> estimates;  ///< The estimates, in the order of the replicates.

    /// The mean of the estimates.
    [[nodiscard]] study_figure mean() const;

    /// The standard deviation of the estimates, of which it needs two.
    [[nodiscard]] study_figure standard_deviation() const;

    /// The mean of estimate − truth.
    [[nodiscard]] study_figure bias() const;

    /// The root mean square of estimate − truth.
    [[nodiscard]] study_figure rmse() const;

    /// The share of the estimates whose interval holds the truth; nothing if none has an interval.
    /// If only some have, the others count as misses.
    [[nodiscard]] std::optional<study_figure> coverage() const;

    /// The p-quantile of truth / estimate, interpolated at i/(n + 1).
    [[nodiscard]] study_figure ratio_quantile(double p) const;

    /// The share of the estimates whose truth / estimate lies in the range, ends included.
    [[nodiscard]] study_figure ratio_share(interval range) const;

private:
    static double error_of(const study_estimate& e) { return e.value - e.truth; }

    LATEWOOD_CORE void require_estimates(std::size_t least = 1) const;

    LATEWOOD_CORE [[nodiscard]] std::vector<double> each(double (*of)(const study_estimate&)) const;

    template <class Test>
    [[nodiscard]] study_figure share(Test holds) const {
        return detail::share_of(std::count_if(estimates.begin(), estimates.end(), holds),
                                estimates.size());
    }
};

/// The fits of one estimator that failed for one cause.
struct study_failure {
    /// The cause of the `no_estimate`, or nothing if the sample was refused as `invalid_input`.
    std::optional<no_estimate::cause> cause;
    std::uint64_t count = 0;            ///< How many fits failed so.
    std::uint32_t first_replicate = 0;  ///< The first of them: its sample's stream is {seed, this}.
    std::string message;                ///< What that one said.
};

/// How one estimator fared.
struct estimator_summary {
    std::string name;                          ///< The estimator's name.
    std::vector<quantity_summary> quantities;  ///< Its quantities, in its own order.
    std::uint64_t failed = 0;                  ///< The replicates in which it gave no estimate.
    std::vector<study_failure> failures;       ///< Those by cause, in order of first appearance.

    /// The quantity of this name.
    [[nodiscard]] const quantity_summary& operator[](std::string_view quantity) const;
};

/// How each estimator fared on the same samples.
struct study_result {
    std::vector<estimator_summary> estimators;  ///< In the order in which they were given.
    std::uint64_t replicates = 0;               ///< The samples that were drawn and fitted.
    bool cancelled = false;                     ///< Whether a stop request ended the study early.

    /// The estimator of this name.
    [[nodiscard]] const estimator_summary& operator[](std::string_view estimator) const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/study/detail/summary.ipp>
#endif
