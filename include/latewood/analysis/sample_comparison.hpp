#pragma once

/// \file
/// Whether mills, years or treatments differ at a low percentile, or in their means.

#include <latewood/analysis/outcome.hpp>
#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/random/detail/executor_view.hpp>

#include <cstddef>
#include <ranges>
#include <vector>

namespace latewood {

/// Where samples are compared, and how surely.
struct comparison_options {
    double probability = 0.05;  ///< The probability below the percentile.
    double level = 0.95;        ///< The chance that the intervals of all the ratios hold at once.
    /// Which limits the ratios have. With an upper one alone, a pair differs only if the second
    /// sample is the weaker.
    sides side = sides::both;
};

/// One sample's percentile, with a two-sided interval of its own at the stated level.
struct sample_percentile : interval_estimate {
    /// Whether it comes from the sorted strengths. If not, from the `predictive_tail`.
    bool nonparametric = true;
};

/// Two samples side by side.
struct sample_contrast {
    std::size_t first = 0;             ///< The index of one sample.
    std::size_t second = 0;            ///< That of a later one.
    outcome<interval_estimate> ratio;  ///< The second's figure over the first's.

    /// Whether the interval leaves out 1.
    [[nodiscard]] bool differs() const { return ratio && !ratio->contains(1); }
};

/// Several samples side by side.
struct sample_comparison {
    std::vector<outcome<sample_percentile>> percentiles;  ///< One for each sample.
    std::vector<sample_contrast> contrasts;               ///< One for each pair.
};

/// The means of several samples side by side.
struct mean_comparison {
    /// One for each sample, with a two-sided interval of its own at the stated level.
    std::vector<outcome<interval_estimate>> means;
    std::vector<sample_contrast> contrasts;  ///< One for each pair.
};

namespace detail {

template <class Samples>
std::vector<censored_sample> as_samples(const Samples& samples) {
    std::vector<censored_sample> all;
    for (const auto& data : samples) {
        all.push_back(as_sample(data));
    }
    return all;
}

LATEWOOD_CORE mean_comparison means_of(const std::vector<censored_sample>& samples,
                                       const confidence& wanted);

LATEWOOD_CORE sample_comparison comparison_of(const std::vector<censored_sample>& samples,
                                              const comparison_options& options,
                                              const executor_view& where);

}  // namespace detail

/// Compares two or more independent samples, each of positive values or a `censored_sample`. A
/// sample that is too small gets its reason, and leaves the others standing. The level is shared
/// among the pairs by Bonferroni's rule.
template <std::ranges::sized_range Samples, executor Executor = serial>
    requires sample_or_values<std::ranges::range_value_t<Samples>>
[[nodiscard]] sample_comparison compare_samples(const Samples& samples,
                                                const comparison_options& options = {},
                                                const Executor& where = {}) {
    return detail::comparison_of(detail::as_samples(samples), options, where);
}

/// Compares the means of such samples by Welch's test, on the scale of logarithms. A sample with
/// survivors has no mean. With lots the errors come from how the lots differ, and a lot that has
/// the same number in two samples is taken to be the same.
template <std::ranges::sized_range Samples>
    requires sample_or_values<std::ranges::range_value_t<Samples>>
[[nodiscard]] mean_comparison compare_means(const Samples& samples, const confidence& wanted = {}) {
    return detail::means_of(detail::as_samples(samples), wanted);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/sample_comparison.ipp>
#endif
