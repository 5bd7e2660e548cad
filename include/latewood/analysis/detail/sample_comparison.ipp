#pragma once

#include <latewood/analysis/detail/sample_mean.ipp>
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
    const double effect = design_effect(lots_of(sample), p);
    const auto strength_at = [&](double chance_below) {
        // Clopper and Pearson's limit, for as many pieces as the lots and weights are worth.
        auto excess = [&](double rank) {
            return chance_below - binomial_at_least((rank - 1) / effect + 1, size / effect, p);
        };
        need(excess(0) < 0 && excess(size + 1) >= 0, "");
        constexpr double tolerance = 1e-9;  // of a rank
        const double rank =
            root_between(excess, {0, excess(0)}, {size + 1, excess(size + 1)}, tolerance);
        return nonparametric_quantile(sample, rank / (size + 1));
    };
    const double miss = miss_of({level});
    const auto found = attempt([&] {
        return interval_estimate{
            {strength_at(1 - miss), strength_at(miss)},
            nonparametric_quantile(sample, p),
            has_few_lots(sample) ? inference_warning::few_lots : inference_warning::none};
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

/// The two-sided level that each ratio needs, by Bonferroni's rule.
inline double level_of_pairs(std::size_t samples, const confidence& wanted) {
    const auto count = static_cast<double>(samples);
    const double miss = miss_of(wanted);
    require(count >= 2, "the number of samples", count, "be at least 2");
    require(miss < 0.5, "a one-sided confidence level", wanted.level, "lie above 0.5");
    return 1 - 2 * miss / (count * (count - 1) / 2);
}

/// `ratio(first, second)` for each pair, with only the wanted limits.
LATEWOOD_LAZY std::vector<sample_contrast> contrasts_of(
    std::size_t samples, sides side,
    function_ref<interval_estimate(std::size_t, std::size_t)> ratio) {
    std::vector<sample_contrast> contrasts;
    for (std::size_t first = 0; first < samples; ++first) {
        for (std::size_t second = first + 1; second < samples; ++second) {
            contrasts.push_back({first, second, attempt([&] {
                                     interval_estimate found = ratio(first, second);
                                     found.lower = side == sides::upper ? 0 : found.lower;
                                     found.upper = side == sides::lower ? infinity : found.upper;
                                     return found;
                                 })});
        }
    }
    return contrasts;
}

LATEWOOD_CORE sample_comparison comparison_of(const std::vector<censored_sample>& samples,
                                              const comparison_options& options,
                                              const executor_view& where) {
    require_open_probability("the percentile's probability", options.probability);
    const double pair_level = level_of_pairs(samples.size(), {options.level, options.side});
    sample_comparison found;
    std::vector<outcome<percentile_limits>> limits(samples.size());
    run_all(where, samples.size(), [&](std::size_t i) {
        limits[i] = attempt([&] { return percentile_limits(samples[i], options, pair_level); });
    });
    for (const outcome<percentile_limits>& one : limits) {
        found.percentiles.push_back(attempt([&] { return one->own; }));
    }
    found.contrasts =
        contrasts_of(samples.size(), options.side, [&](std::size_t first, std::size_t second) {
            return recovered_ratio(limits[second]->for_ratio, limits[first]->for_ratio);
        });
    return found;
}

/// A lot that is in both samples moves both means, which cancels in their ratio.
LATEWOOD_LAZY interval_estimate ratio_of_means(const sample_mean& over, const sample_mean& under,
                                               double level) {
    double variance = over.variance + under.variance;
    need(variance > 0, "the values of each sample are all equal");
    double freedom = variance * variance /
                     (over.variance * over.variance / over.freedom +
                      under.variance * under.variance / under.freedom);
    double shared = 0;
    for (const auto& [lot, pull] : over.pulls) {
        if (const auto same = under.pulls.find(lot); same != under.pulls.end()) {
            variance -= 2 * pull * same->second;
            ++shared;
        }
    }
    if (shared > 0) {
        const double share =
            shared / static_cast<double>((std::min)(over.pulls.size(), under.pulls.size()));
        freedom =
            std::lerp(freedom, std::fmin(freedom, std::fmin(over.freedom, under.freedom)), share);
    }
    const double reach =
        std::exp(critical_t(freedom, miss_of({level})) * std::sqrt(std::fmax(variance, 0.0)));
    const double ratio = over.mean / under.mean;
    return {{ratio / reach, ratio * reach}, ratio};
}

LATEWOOD_CORE mean_comparison means_of(const std::vector<censored_sample>& samples,
                                       const confidence& wanted) {
    const double pair_level = level_of_pairs(samples.size(), wanted);
    mean_comparison found;
    std::vector<outcome<sample_mean>> means;
    for (const censored_sample& sample : samples) {
        const auto& one = means.emplace_back(attempt([&] { return sample_mean(sample); }));
        found.means.push_back(attempt([&] {
            const double reach =
                critical_t(one->freedom, miss_of({wanted.level})) * std::sqrt(one->variance);
            return interval_estimate{{one->mean * (1 - reach), one->mean * (1 + reach)}, one->mean};
        }));
    }
    found.contrasts =
        contrasts_of(samples.size(), wanted.side, [&](std::size_t first, std::size_t second) {
            return ratio_of_means(*means[second], *means[first], pair_level);
        });
    return found;
}

}  // namespace latewood::detail
