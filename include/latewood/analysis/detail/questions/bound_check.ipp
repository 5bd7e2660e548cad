#pragma once

/// \file
/// The check of a strength predictor on pieces that it was not fitted to.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/predict_question.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace latewood::detail::questions {

inline std::size_t count_lots(const regression_sample& sample) {
    return std::set(sample.lots().begin(), sample.lots().end()).size();
}

/// The load at which a test ended.
inline double end_of(const measurement& strength) {
    return survived(strength) ? strength.bounds().lower : strength.bounds().upper;
}

/// Each piece's part. Lots, or pieces without any, are numbered by their strengths and predictors,
/// so that the order of the rows plays no part.
inline std::vector<std::size_t> folds_of(const regression_sample& sample,
                                         const reported::bound_check& plan, std::uint64_t seed) {
    std::vector<std::size_t> order(sample.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
        const double first = end_of(sample.strengths()[a]);
        const double second = end_of(sample.strengths()[b]);
        return first != second ? first < second
                               : predictors_at(sample, a) < predictors_at(sample, b);
    });
    std::map<std::size_t, std::size_t> numbers;
    std::vector<std::size_t> found(sample.size());
    std::vector<std::size_t> sizes;
    for (const std::size_t i : order) {
        found[i] =
            numbers.try_emplace(plan.by_lots ? sample.lots()[i] : i, numbers.size()).first->second;
        sizes.resize(numbers.size());
        ++sizes[found[i]];
    }
    const std::vector<std::size_t> of_lots = folds_of_lots(sizes, plan.folds, seed);
    for (std::size_t& lot : found) {
        lot = of_lots[lot];
    }
    return found;
}

inline void hold_out(const regression_sample& sample, const std::vector<std::size_t>& folds,
                     std::size_t fold, double probability,
                     std::vector<std::optional<reported::held_out_piece>>& to) {
    std::array<std::vector<std::size_t>, 2> parts;
    for (std::size_t i = 0; i < folds.size(); ++i) {
        parts.at(folds[i] == fold ? 1 : 0).push_back(i);
    }
    const strength_predictor model(pieces_at(sample, parts[0]));
    for (const std::size_t i : parts[1]) {
        if (const auto own = attempt([&] { return model(predictors_at(sample, i)); })) {
            const measurement& tested = sample.strengths()[i];
            to[i] = {tested, own->quantile(0.5), own->quantile(probability),
                     own->cdf(end_of(tested))};
        }
    }
}

/// Counts pieces below their bounds. If the model is right, the probability below each piece's
/// strength is uniform, so the count is that of one sample below one value.
class bound_counter {
public:
    bound_counter(const regression_sample& sample,
                  const std::vector<reported::held_out_piece>& pieces,
                  const std::vector<std::size_t>& chosen) {
        std::vector<measurement> shares;
        for (const std::size_t i : chosen) {
            const reported::held_out_piece& one = pieces[i];
            const bool broken = !survived(one.strength);
            // One that broke somewhere below a load stands at its median there.
            const double at = one.probability / (broken && !one.strength.exact() ? 2 : 1);
            rows_.emplace_back(at, !broken, sample.weights().empty() ? 1 : sample.weights()[i]);
            shares.push_back(broken ? measurement(at) : measurement::above(at));
        }
        std::ranges::sort(rows_);
        const regression_sample part = pieces_at(sample, chosen);
        shares_ = sample_in_lots(shares, part.lots(), part.weights());
    }

    [[nodiscard]] reported::bound_count at(double probability) const {
        reported::bound_count found{probability, rows_.size()};
        double at_risk = 0;
        for (const auto& [share, held, weight] : rows_) {
            at_risk += weight;
        }
        double above = 1;
        auto trials = static_cast<double>(rows_.size());
        for (const auto& [share, held, weight] : rows_) {
            if (share < probability) {
                above *= held ? 1 : std::fmax(1 - weight / at_risk, 0.0);
                at_risk -= weight;
                trials -= held ? 1 : 0;
            }
        }
        if (std::get<0>(rows_.back()) < probability && std::get<1>(rows_.back())) {
            found.below = outcome<double>::because("no piece was loaded as far as its bound");
            return found;
        }
        found.below = 1 - above;
        found.p_value =
            clustered_count{trials, probability, design_effect(lots_of(shares_), probability)}
                .at_least(std::round(trials * (1 - above)));
        return found;
    }

private:
    std::vector<std::tuple<double, bool, double>> rows_;  // its probability, survival and weight
    censored_sample shares_;
};

/// The counts for each level of a category, or for each third of a number.
inline void count_by(const predictor_column& column, const regression_sample& sample,
                     double probability, reported::bound_check& check) {
    std::vector<double> sorted = column.values;
    std::ranges::sort(sorted);
    const std::array cuts{sorted[(sorted.size() - 1) / 3], sorted[2 * (sorted.size() - 1) / 3]};
    const std::vector<std::string> names =
        column.levels.empty()
            ? std::vector<std::string>{"lowest third", "middle third", "highest third"}
            : column.levels;
    std::vector<std::vector<std::size_t>> parts(names.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) {
        const double x = column.values[i];
        parts[column.levels.empty() ? (x > cuts[0] ? 1U : 0U) + (x > cuts[1] ? 1U : 0U)
                                    : static_cast<std::size_t>(x)]
            .push_back(i);
    }
    std::size_t before = 0;
    for (std::size_t k = 0; k < parts.size(); before += parts[k++].size()) {
        if (!parts[k].empty()) {
            reported::bound_count& count = check.by_predictor.emplace_back(
                bound_counter(sample, check.pieces, parts[k]).at(probability));
            count.predictor = column.name;
            count.part = names[k];
            if (column.levels.empty()) {
                count.range = {sorted[before], sorted[before + parts[k].size() - 1]};
            }
        }
    }
}

inline void summarise_held_out(const regression_sample& sample, reported::bound_check& check) {
    const auto pieces = static_cast<double>(sample.size());
    const auto share = [&](std::size_t i) {
        return (sample.weights().empty() ? 1 : sample.weights()[i]) / pieces;
    };
    double median = 0;
    double load = 0;
    for (std::size_t i = 0; i < sample.size(); ++i) {
        check.mean_lower_bound += share(i) * check.pieces[i].lower_bound;
        median += share(i) * check.pieces[i].median;
        load += share(i) * end_of(check.pieces[i].strength);
    }
    std::array<double, 3> sums{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        const double x = check.pieces[i].median / median - 1;
        const double y = end_of(check.pieces[i].strength) / load - 1;
        sums = {sums[0] + share(i) * x * x, sums[1] + share(i) * x * y, sums[2] + share(i) * y * y};
    }
    check.correlation = sums[1] / std::sqrt(sums[0] * sums[2]);
}

inline reported::bound_check check_bounds(const regression_sample& sample,
                                          const predict_question& question,
                                          const executor_view& where) {
    constexpr std::size_t most_folds = 10;  // so that each fit is nearly as good as the whole one
    const std::size_t lots = count_lots(sample);
    reported::bound_check check{(std::min)(most_folds, lots > 1 ? lots : sample.size()), lots > 1};
    const std::vector<std::size_t> folds = folds_of(sample, check, question.seed);
    std::vector<std::optional<reported::held_out_piece>> found(sample.size());
    run_all(where, check.folds,
            [&](std::size_t fold) { hold_out(sample, folds, fold, question.probability, found); });
    std::vector<std::size_t> scored;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (const std::optional<reported::held_out_piece>& one = found[i]) {
            scored.push_back(i);
            check.pieces.push_back(*one);
        }
    }
    need(!scored.empty(), "each lot has a level of its own, which no other lot can predict");
    const regression_sample checked = pieces_at(sample, scored);
    summarise_held_out(checked, check);
    std::iota(scored.begin(), scored.end(), std::size_t{0});
    const bound_counter all(checked, check.pieces, scored);
    for (const double p : std::set{0.002, 0.01, 0.05, 0.2, 0.5, question.probability}) {
        check.by_probability.push_back(all.at(p));
    }
    for (const predictor_column& column : checked.predictors()) {
        count_by(column, checked, question.probability, check);
    }
    return check;
}

}  // namespace latewood::detail::questions
