#pragma once

/// \file
/// A sample's mean and its error, with the sample's lots and weights.

#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/sample/detail/lot_design.hpp>

#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

namespace latewood::detail {

/// Calls `visit(observation, weight)` for the pieces as they were tested.
template <class Visit>
void for_each_weighted(const censored_sample& sample, Visit visit) {
    if (const lot_design* design = lots_of(sample); design != nullptr && design->weighted) {
        for (const lot_piece& one : design->pieces) {
            visit(one.strength, one.weight);
        }
    } else {
        sample.for_each(
            [&](const observation& row) { visit(row, static_cast<double>(row.count)); });
    }
}

/// The error is the jackknife's, with one lot left out at a time. For independent pieces that is
/// Student's.
struct sample_mean {
    double mean = 0;
    double variance = 0;  // of the mean, over its square
    double freedom = 0;
    /// For each lot, by the caller's number: a root of its part of `variance`, with a sign.
    std::map<std::size_t, double> pulls;

    LATEWOOD_LAZY explicit sample_mean(const censored_sample& sample) {
        need(sample.size() >= 2, "it needs at least 2 pieces");
        need(sample.exact_count() == sample.size(), "it needs every piece to be broken");
        const auto total = static_cast<double>(sample.size());
        for_each_weighted(sample, [&](const observation& row, double weight) {
            need(row.exact(), "it needs every piece to be broken");
            need(!row.known.applies(), "the sample is truncated");
            mean += require_positive("a value", row.lower) * (weight / total);
        });
        const lot_design* design = lots_of(sample);
        if (design == nullptr) {
            sample.for_each([&](const observation& row) {
                variance += std::pow(row.lower / mean - 1, 2) * static_cast<double>(row.count);
            });
            variance /= total * (total - 1);
            freedom = total - 1;
        } else {
            leave_out_lots(*design, total);
        }
    }

private:
    LATEWOOD_LAZY void leave_out_lots(const lot_design& design, double total) {
        std::map<std::size_t, std::pair<double, double>>
            lots;  // the weight, and the weighted excess
        for (const lot_piece& one : design.pieces) {
            auto& [weight, excess] =
                lots[design.labels.empty() ? lots.size() : design.labels[one.lot]];
            weight += one.weight;
            excess += one.weight * (one.strength.lower / mean - 1);
        }
        need(lots.size() >= 2, "all the pieces are from one lot");
        const auto count = static_cast<double>(lots.size());
        double squares = 0;
        for (const auto& [label, lot] : lots) {
            const double pull = lot.second / (total - lot.first) * std::sqrt(1 - 1 / count);
            variance += pull * pull;
            squares += lot.first * lot.first;
            if (!design.labels.empty()) {
                pulls[label] = pull;
            }
        }
        freedom = std::fmax(1.0, total * total / squares - 1);  // of as many equal lots
    }
};

}  // namespace latewood::detail
