#pragma once

#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/analysis/held_out.hpp>
#include <latewood/random/detail/executor_view.ipp>
#include <latewood/sample/detail/lot_arithmetic.hpp>
#include <latewood/sample/detail/survivors.hpp>
#include <latewood/sample/detail/test_programme.hpp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <cmath>
#include <random>
#include <tuple>

namespace latewood::detail {

/// The chance that a piece is weaker than x, by the fit that has not seen it, averaged over pieces.
struct held_out_prediction {
    std::span<const held_out_fit> fits;
    double pieces;

    [[nodiscard]] double cdf(double x) const {
        double sum = 0;
        for (const held_out_fit& part : fits) {
            sum += static_cast<double>(part.pieces) * part.model.cdf(x);
        }
        return std::fmin(sum / pieces, 1.0);
    }
};

/// For each fold, the lots outside it. Without lots, each weighted piece is one.
LATEWOOD_LAZY std::vector<censored_sample> training_lots(const censored_sample& sample,
                                                         const cross_validation& plan) {
    const lot_design& design = *lots_of(sample);
    double highest = -infinity;  // a policy may have censored the sample there
    sample.for_each([&](const observation& row) {
        highest = row.survived() ? std::fmax(highest, row.lower) : highest;
    });
    const bool stopped = highest > -infinity && largest_failure(sample) <= highest;
    std::vector<std::size_t> all;
    for (const lot_piece& one : design.pieces) {
        all.push_back(design.labels.empty() ? all.size() : one.lot);
    }
    const std::vector<std::size_t> folds = folds_by_lot(all, plan.folds, plan.seed);
    std::vector<censored_sample> samples;
    for (std::size_t fold = 0; fold < plan.folds; ++fold) {
        std::vector<measurement> strengths;
        std::vector<std::size_t> lots;
        std::vector<double> weights;
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (const observation& row = design.pieces[i].strength; folds[i] != fold) {
                strengths.push_back(stopped && row.lower > highest ? measurement::above(highest)
                                    : row.exact()                  ? measurement(row.lower)
                                                  : measurement::between(row.lower, row.upper));
                lots.push_back(all[i]);
                weights.push_back(design.pieces[i].weight);
            }
        }
        samples.push_back(sample_in_lots(strengths, lots, weights));
    }
    return samples;
}

/// For each fold, the pieces outside it.
LATEWOOD_LAZY std::vector<censored_sample> training_samples(const censored_sample& sample,
                                                            const cross_validation& plan) {
    constexpr std::size_t most_dealt = 10'000'000;  // each is copied into every fold but one
    constexpr std::size_t most_folds = 1000;
    require(plan.folds >= 2 && plan.folds <= most_folds, "the number of folds", plan.folds,
            "lie between 2 and 1000");
    require(sample.size() <= most_dealt, "the number of pieces", sample.size(),
            "be at most 1e7 to be cross-validated");
    if (lots_of(sample) != nullptr) {
        return training_lots(sample, plan);
    }
    std::vector<observation> deck;
    sample.for_each([&](const observation& row) {
        deck.insert(deck.end(), row.count, {row.lower, row.upper, 1, row.known});
    });
    std::ranges::sort(deck, {}, [](const observation& row) {
        return std::tuple(row.lower, row.upper, row.known.above, row.known.below);
    });
    // The engine's output is the same everywhere, which that of std::shuffle is not.
    std::mt19937_64 random(plan.seed);
    std::vector<censored_sample> samples(plan.folds);
    for (std::size_t i = 0; i < deck.size(); ++i) {
        std::swap(deck[i], deck[i + static_cast<std::size_t>(random() % (deck.size() - i))]);
        for (std::size_t fold = 0; fold < plan.folds; ++fold) {
            if (i % plan.folds != fold) {
                samples[fold].add(deck[i]);
            }
        }
    }
    return samples;
}

LATEWOOD_CORE tail_record held_out_record(std::span<const held_out_fit> fits,
                                          const censored_sample& sample,
                                          std::span<const double> loads) {
    std::size_t pieces = 0;
    for (const held_out_fit& part : fits) {
        pieces += part.pieces;
    }
    require(pieces == sample.size(), "the number of held-out pieces", pieces,
            "be the sample's " + std::to_string(sample.size()));
    need(!loads.empty(), "there are too few broken pieces to check a tail");
    return judge_tail(held_out_prediction{fits, static_cast<double>(pieces)}, sample, loads);
}

LATEWOOD_CORE std::vector<candidate_record> records_of(
    const censored_sample& all, const std::vector<candidate_model>& candidates,
    std::span<const double> loads, const cross_validation& plan, const executor_view& where) {
    require_each("loads", loads, [](double load) { return std::isfinite(load); }, "be finite");
    const telling_pieces pieces(all);
    const censored_sample& sample = lots_of(all) != nullptr ? all : *pieces;
    const std::vector<censored_sample> parts = training_samples(sample, plan);
    const std::size_t each = parts.size() + 1;  // the last fit is to the whole sample
    std::vector<outcome<candidate_fit>> fitted(candidates.size() * each);
    run_all(where, fitted.size(), [&](std::size_t i) {
        fitted[i] = attempt([&] {
            return candidates[i / each].fit(i % each < parts.size() ? parts[i % each] : sample);
        });
    });
    std::vector<candidate_record> records;
    for (std::size_t c = 0; c < candidates.size(); ++c) {
        const auto validated = [&] {
            std::vector<held_out_fit> fits;
            for (std::size_t fold = 0; fold < parts.size(); ++fold) {
                const outcome<candidate_fit>& one = fitted[c * each + fold];
                if (!one) {
                    throw no_estimate(one.cause(),
                                      "with some of the pieces held out, " + one.reason());
                }
                fits.push_back({one->model, sample.size() - parts[fold].size()});
            }
            return held_out_record(fits, sample, loads);
        };
        records.push_back(
            {candidates[c].name, fitted[c * each + parts.size()], attempt(validated)});
    }
    return records;
}

}  // namespace latewood::detail
