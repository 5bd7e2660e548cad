#include "read/figures.hpp"

#include <cmath>
#include <numbers>

namespace latewood::cli::reading {
namespace {

/// Just under half a step, so that the neighbour of an extreme value does not match it.
constexpr double slack_of_one_value = 0.49;

/// The value at a rank from 1, which may lie between two.
double at_rank(const std::vector<double>& sorted, double rank) {
    rank = std::clamp(rank, 1.0, static_cast<double>(sorted.size()));
    const auto below = static_cast<std::size_t>(rank);
    return std::lerp(sorted[below - 1], sorted[(std::min)(below, sorted.size() - 1)],
                     rank - static_cast<double>(below));
}

/// Four standard errors of a mean of rounding errors, which are uniform over a step.
double slack_of_mean(const moments& sums, double step) {
    return (std::min)(4 * step / std::sqrt(12 * sums.count), step / 2);
}

/// The share of values within `tolerance` of the row's, by their density around it.
double share_as_close(const measured_row& row, const moments& sums, double tolerance,
                      std::span<const double> sorted) {
    const auto count_within = [&](double reach) {
        return static_cast<double>(std::ranges::upper_bound(sorted, row.value + reach) -
                                   std::ranges::lower_bound(sorted, row.value - reach));
    };
    const auto all = static_cast<double>(sorted.size());
    const double deviation = sums.deviation();
    // The window is narrow enough to follow the density, and widens where values are far out.
    const double reach = (std::max)(deviation, std::abs(row.value - sums.mean) / 2) / 4;
    const double score = (row.value - sums.mean) / deviation;
    const double normal =
        std::exp(-score * score / 2) / (deviation * std::sqrt(2 * std::numbers::pi));
    const double density = (std::max)(count_within(reach) / (2 * reach * all), normal);
    // Ties show rounding or a proof load. A minimum has one by right: the piece itself.
    return (std::max)(2 * tolerance * density, (count_within(0) - 2) / all);
}

}  // namespace

void moments::add(double value) {
    const double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
    least = (std::min)(least, value);
    most = (std::max)(most, value);
}

double moments::deviation() const {
    return std::sqrt(squares / (count - 1));
}

void add_moment_figures(std::vector<figure>& figures, const moments& sums, double step,
                        double rarity) {
    const double slack = slack_of_mean(sums, step);
    const auto add = [&](const char* name, double value, double own_slack, double own_rarity) {
        constexpr double rarity_of_minor = 5;
        const bool is_minor = own_rarity >= rarity_of_minor;
        figures.push_back({name, value, own_slack, own_rarity * rarity, &sums, false, is_minor});
    };
    add("mean", sums.mean, slack, 1);
    figures.back().is_anchor = true;
    add("sum", sums.count * sums.mean, sums.count * slack, 2);
    figures.back().is_anchor = true;
    add("count", sums.count, 0, 2);
    add("minimum", sums.least, slack_of_one_value * step, 2);
    add("maximum", sums.most, slack_of_one_value * step, 2);
    add("range", sums.most - sums.least, slack_of_one_value * step, 10);
    add("standard error", sums.deviation() / std::sqrt(sums.count), slack, 5);
    for (const double divisor : {sums.count - 1, sums.count}) {
        const double deviation = std::sqrt(sums.squares / divisor);
        const double own = divisor < sums.count ? 1 : 3;
        add("standard deviation", deviation, slack, own);
        add("variance", deviation * deviation, 2 * deviation * slack, 5 * own);
        for (const double unit : {1 / sums.mean, 100 / sums.mean}) {
            add("coefficient of variation", unit * deviation, unit * slack, 2 * own);
        }
    }
}

void add_order_figures(std::vector<figure>& figures, std::vector<double> values,
                       const moments& sums, double step) {
    constexpr double rarity_of_fifth = 5;
    constexpr double rarity_of_others = 20;
    std::ranges::sort(values);
    const auto n = static_cast<double>(values.size());
    const double slack = slack_of_one_value * step;
    figures.push_back({"median", at_rank(values, (n + 1) / 2), slack, 3, &sums});
    for (const double p : {0.05, 0.01, 0.025, 0.1, 0.25, 0.75, 0.9, 0.95, 0.975, 0.99}) {
        // The definitions in Hyndman and Fan, "Sample quantiles in statistical packages".
        for (const double rank :
             {std::ceil(n * p), std::floor(n * p), n * p, (n * p) + 0.5, (n + 1) * p,
              ((n - 1) * p) + 1, ((n + (1.0 / 3)) * p) + (1.0 / 3)}) {
            figures.push_back({"percentile", at_rank(values, rank), slack,
                               p == 0.05 ? rarity_of_fifth : rarity_of_others, &sums, false,
                               p != 0.05});
        }
    }
    moments logs;
    for (const double value : values) {
        logs.add(std::log(value));
    }
    // The normal distribution's 95th percentile, to the digits with which people type it.
    for (const double score : {1.64, 1.645, 1.65}) {
        for (const double value : {sums.mean - (score * sums.deviation()),
                                   std::exp(logs.mean - (score * logs.deviation()))}) {
            figures.push_back(
                {"percentile", value, 2 * slack_of_mean(sums, step), rarity_of_fifth, &sums});
        }
    }
}

joint_match weigh_matches(std::span<const std::optional<match>> matches, bool are_set_apart) {
    const auto anchor =
        std::ranges::find_if(matches, [](const auto& own) { return own && own->equals.is_anchor; });
    const auto is_usual = [&](const match& own) {
        constexpr double far_out = 1e-3;
        return own.chance < far_out ||
               (!own.equals.is_minor &&
                (anchor == matches.end() || own.equals.of == (*anchor)->equals.of));
    };
    joint_match joint;
    std::vector<double> used;
    std::size_t misses = 0;
    for (const auto& own : matches) {
        if (own && own->chance < weak_match && (are_set_apart || is_usual(*own)) &&
            std::ranges::find(used, own->equals.value) == used.end()) {
            used.push_back(own->equals.value);
            joint.chance *= own->chance;
            joint.is_anchored = joint.is_anchored || own->equals.is_anchor;
        } else {
            misses += own && are_set_apart ? 0U : 1U;
        }
    }
    // Most statistics match, and each row that does not was one more try for chance.
    constexpr double cost_of_miss = 5;
    constexpr double overwhelming = 1e-8;
    if (2 * misses > matches.size() && joint.chance > overwhelming) {
        return {};
    }
    joint.chance *= std::pow(cost_of_miss, static_cast<double>(misses));
    joint.telling = used.size();
    return joint;
}

std::optional<match> best_match(const measured_row& row, std::span<const figure> figures,
                                std::span<const double> sorted) {
    constexpr double half_step = 0.501;    // of the last printed digit, and a margin for a tie
    constexpr double sum_rounding = 1e-9;  // the relative error of a long running sum
    std::optional<match> best;
    const double printed = (std::max)(half_step * row.step, sum_rounding * row.value);
    for (const figure& each : figures) {
        const double tolerance = printed + each.slack;
        if (std::abs(row.value - each.value) <= tolerance && row.value > 0) {
            double chance = each.rarity * share_as_close(row, *each.of, tolerance, sorted);
            // Under a word in the place of a number, even a coarse mean says something.
            chance = row.name == naming::by_word && each.is_anchor
                         ? (std::min)(chance, weak_match / 2)
                         : chance;
            if (!best || chance < best->chance) {
                best = match{each, chance};
            }
        }
    }
    return best;
}

}  // namespace latewood::cli::reading
