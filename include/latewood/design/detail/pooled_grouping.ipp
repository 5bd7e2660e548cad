#pragma once

#include <latewood/design/pooled_grouping.hpp>
#include <latewood/detail/special/gamma.hpp>
#include <latewood/sample/detail/lot_design.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace latewood::detail {

/// A species counts for its pieces over its design effect, as in Rao and Scott's test.
LATEWOOD_LAZY homogeneity_test test_homogeneity(const species_samples& samples,
                                                const std::vector<std::size_t>& below,
                                                const std::vector<double>& effects,
                                                const std::vector<std::size_t>& species) {
    double all_below = 0;
    double all = 0;
    for (const std::size_t s : species) {
        all_below += static_cast<double>(below[s]) / effects[s];
        all += static_cast<double>(samples[s].size()) / effects[s];
    }
    const double share = all_below / all;
    homogeneity_test test{species, 0, 1, infinity};
    for (const std::size_t s : species) {
        const double n = static_cast<double>(samples[s].size()) / effects[s];
        const double excess = static_cast<double>(below[s]) / effects[s] - n * share;
        test.chi_square += excess == 0 ? 0 : excess * excess / (n * share * (1 - share));
        test.least_expected = std::fmin(test.least_expected, n * std::fmin(share, 1 - share));
    }
    if (species.size() > 1) {
        test.p_value =
            gamma_tail(static_cast<double>(species.size() - 1) / 2, test.chi_square / 2, true);
    }
    return test;
}

LATEWOOD_LAZY double limit_of(const species_samples& samples,
                              const std::vector<std::size_t>& species, const tolerance& limit,
                              const species_pool& pool) {
    std::vector<double> pooled;
    for (const std::size_t s : species) {
        pooled.insert(pooled.end(), samples[s].begin(), samples[s].end());
    }
    try {
        return tolerance_limit<nonparametric>(pool ? pool(species) : censored_sample(pooled),
                                              limit);
    } catch (const no_estimate& error) {
        const bool all = species.size() == samples.size();
        throw no_estimate(error.reason(),
                          (all ? "the pooled species: " : "the controlling species: ") +
                              std::string(error.what()));
    }
}

LATEWOOD_CORE pooled_group pooled_group_of(const species_samples& samples, const pooled_limit& rule,
                                           const species_pool& pool) {
    require(!samples.empty(), "the number of species", 0, "be at least 1");
    require_open_probability("the significance", rule.significance);
    require_positive("the divisor", rule.divisor);
    const auto counts_below = [&](double load) {
        std::vector<std::size_t> counts;
        for (const std::vector<double>& values : samples) {
            counts.push_back(count_below(values, load));
        }
        return counts;
    };
    std::vector<std::size_t> order(samples.size());
    std::iota(order.begin(), order.end(), std::size_t{0});

    pooled_group group;
    group.overall_limit = limit_of(samples, order, rule.limit, pool);
    std::vector<double> effects;
    for (const std::size_t s : order) {
        effects.push_back(pool ? design_effect(lots_of(pool({s})), 1 - rule.limit.content) : 1);
    }
    group.below_overall_limit = counts_below(group.overall_limit);
    const auto differ = [&](const std::vector<std::size_t>& species) {
        group.tests.push_back(
            test_homogeneity(samples, group.below_overall_limit, effects, species));
        return group.tests.back().p_value < rule.significance;
    };
    // Of two species with equal shares the one with more pieces is the more surely weak. The
    // weakest piece settles what is left, so that the order in which species are given does not
    // matter.
    const auto weakest_first = [&](std::size_t s) {
        const auto n = static_cast<double>(samples[s].size());
        return std::array{-static_cast<double>(group.below_overall_limit[s]) / n, -n,
                          (std::ranges::min)(samples[s])};
    };
    std::ranges::sort(order, {}, weakest_first);

    group.controlling = order;
    if (differ(order)) {
        group.controlling = {order.front()};
        while (group.controlling.size() + 1 < order.size()) {
            group.controlling.push_back(order[group.controlling.size()]);
            if (differ(group.controlling)) {
                group.controlling.pop_back();
                break;
            }
        }
    }
    group.limit = checked_characteristic(limit_of(samples, group.controlling, rule.limit, pool));
    group.allowable = group.limit / rule.divisor;
    group.below_allowable = counts_below(group.allowable);
    return group;
}

}  // namespace latewood::detail
