#pragma once

#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/random/detail/executor_view.ipp>
#include <latewood/sample/detail/survivors.hpp>

#include <cmath>
#include <optional>

namespace latewood::detail {

/// The interval between the fractional ranks that miss the p-quantile equally often. There is none
/// if the pieces are too few, if survivors blur those ranks, or if ties leave it no width.
LATEWOOD_LAZY std::optional<interval_estimate> rank_interval(const censored_sample& all, double p,
                                                             double level) {
    const telling_pieces pieces(all, telling_pieces::early);
    const censored_sample& sample = *pieces;
    const auto size = static_cast<double>(sample.size());
    const auto strength_at = [&](double chance_below) {
        auto excess = [&](double rank) { return chance_below - binomial_at_least(rank, size, p); };
        constexpr double tolerance = 1e-9;  // of a rank
        const double rank =
            root_between(excess, {0, excess(0)}, {size + 1, excess(size + 1)}, tolerance);
        return nonparametric_quantile(sample, rank / (size + 1));
    };
    const double miss = miss_of({level});
    const auto found = attempt([&] {
        return interval_estimate{{strength_at(1 - miss), strength_at(miss)},
                                 nonparametric_quantile(sample, p)};
    });
    if (!found || !(found->lower < found->estimate && found->estimate < found->upper)) {
        return std::nullopt;
    }
    bool blurred = false;
    sample.for_each(
        [&](const observation& row) { blurred |= !row.exact() && row.lower < found->upper; });
    require_positive("a strength", found->lower);
    return blurred ? std::nullopt : std::optional(*found);
}

/// A sample's percentile at its own level, and at the higher one that a ratio needs.
struct percentile_limits {
    sample_percentile own;
    interval_estimate for_ratio;

    LATEWOOD_LAZY percentile_limits(const censored_sample& sample,
                                    const comparison_options& options, double pair_level) {
        const double p = options.probability;
        const auto narrow = rank_interval(sample, p, options.level);
        const auto wide = rank_interval(sample, p, pair_level);
        if (narrow && wide) {
            own = {*narrow, true};
            for_ratio = *wide;
        } else {
            const predictive_tail tail(sample);
            own = {confidence_interval(tail, quantile_at{p}, {options.level}), false};
            for_ratio = confidence_interval(tail, quantile_at{p}, {pair_level});
        }
    }
};

/// On the scale of logarithms, the distances to the two samples' limits add in squares, each on its
/// own side. This is the method of variance estimates recovery.
inline interval_estimate recovered_ratio(const interval_estimate& over,
                                         const interval_estimate& under) {
    const auto reach = [&](double limit_over, double limit_under) {
        return std::exp(std::hypot(std::log(limit_over / over.estimate),
                                   std::log(limit_under / under.estimate)));
    };
    const double ratio = over.estimate / under.estimate;
    return {{ratio / reach(over.lower, under.upper), ratio * reach(over.upper, under.lower)},
            ratio,
            over.warning == inference_warning::none ? under.warning : over.warning};
}

LATEWOOD_CORE sample_comparison comparison_of(const std::vector<censored_sample>& samples,
                                              const comparison_options& options,
                                              const executor_view& where) {
    require_open_probability("the percentile's probability", options.probability);
    require_open_probability("the confidence level", options.level);
    const auto count = static_cast<double>(samples.size());
    require(count >= 2, "the number of samples", count, "be at least 2");
    const double pair_level = 1 - (1 - options.level) / (count * (count - 1) / 2);
    sample_comparison found;
    std::vector<outcome<percentile_limits>> limits(samples.size());
    run_all(where, samples.size(), [&](std::size_t i) {
        limits[i] = attempt([&] { return percentile_limits(samples[i], options, pair_level); });
    });
    for (const outcome<percentile_limits>& one : limits) {
        found.percentiles.push_back(attempt([&] { return one->own; }));
    }
    for (std::size_t first = 0; first < limits.size(); ++first) {
        for (std::size_t second = first + 1; second < limits.size(); ++second) {
            const auto ratio = [&] {
                return recovered_ratio(limits[second]->for_ratio, limits[first]->for_ratio);
            };
            found.contrasts.push_back({first, second, attempt(ratio)});
        }
    }
    return found;
}

}  // namespace latewood::detail
