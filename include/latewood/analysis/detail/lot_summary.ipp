#pragma once

#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/analysis/lot_summary.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/tolerance.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace latewood::detail {

/// The strengths of some lots, in units of the strongest.
struct lot_values {
    std::vector<double> values;
    std::vector<std::size_t> lots;

    LATEWOOD_LAZY lot_values(const lot_design& design,
                             std::span<const lot_summary::outlier> without) {
        for (const lot_piece& one : design.pieces) {
            if (std::ranges::count(without, design.labels[one.lot], &lot_summary::outlier::lot) ==
                0) {
                values.push_back(one.strength.lower / unit_of(design));
                lots.push_back(design.labels[one.lot]);
            }
        }
    }

    static double unit_of(const lot_design& design) {
        return std::fmax(std::abs(design.pieces.front().strength.lower),
                         std::abs(design.pieces.back().strength.lower));
    }
};

/// Takes out the farthest lot, and judges it by Student's t against the rest, three times over. All
/// up to the last that differs stand apart, so that two alike do not hide each other.
LATEWOOD_LAZY std::vector<lot_summary::outlier> lots_apart(const lot_design& design) {
    constexpr double level = 0.05;
    constexpr std::array parts_of_level{0.8, 0.1, 0.1};
    constexpr std::size_t lots_for_each = 5;
    const double unit = lot_values::unit_of(design);
    std::vector<lot_summary::outlier> left(design.labels.size());
    for (const lot_piece& one : design.pieces) {
        lot_summary::outlier& lot = left[one.lot];
        lot.lot = design.labels[one.lot];
        lot.mean += (one.strength.lower - lot.mean) / static_cast<double>(++lot.pieces);
    }
    const auto distance = [&](const lot_summary::outlier& lot, const lot_variances& among) {
        const double of_lots = among.share() * among.variance();
        return std::abs(lot.mean / unit - among.mean) /
               std::sqrt(of_lots + among.within / static_cast<double>(lot.pieces));
    };
    const auto variances_without = [&](std::span<const lot_summary::outlier> lots) {
        const lot_values kept(design, lots);
        return attempt([&] { return lot_variances(kept.values, kept.lots); });
    };
    const std::size_t steps = (std::min)(parts_of_level.size(), left.size() / lots_for_each);
    std::vector<lot_summary::outlier> taken;
    std::size_t differing = 0;
    double others = 0;
    for (outcome<lot_variances> rest = variances_without({});
         taken.size() < steps && rest && rest->within > 0;) {
        const auto farthest = std::ranges::max_element(
            left, {}, [&](const auto& lot) { return distance(lot, *rest); });
        taken.push_back(*farthest);
        left.erase(farthest);
        rest = variances_without(taken);
        if (!rest) {
            break;
        }
        const double freedom = rest->lots - 1;
        const double square = std::pow(distance(taken.back(), *rest), 2) / (1 + 1 / rest->lots);
        const double p = beta_tail(freedom / 2, 0.5, freedom / (freedom + square), false) *
                         (rest->lots + 1) / parts_of_level.at(taken.size() - 1);
        for (lot_summary::outlier& lot : taken) {
            lot.p_value = std::fmin(lot.p_value, p);
        }
        if (p < level) {
            differing = taken.size();
            others = rest->mean * unit;
        }
    }
    taken.resize(differing);
    for (lot_summary::outlier& lot : taken) {
        lot.others = others;
    }
    return taken;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(lot_summary, summarise_lots,
                (const censored_sample& sample, const tolerance& wanted), (sample, wanted)) {
    detail::check(wanted);
    const detail::lot_design* design = detail::lots_of(sample);
    const bool named = design != nullptr && !design->labels.empty();
    const bool complete =
        named && std::ranges::all_of(design->pieces, [](const detail::lot_piece& one) {
            return one.strength.exact();
        });
    lot_summary found{named ? design->labels.size() : sample.size()};
    found.effective_pieces =
        static_cast<double>(sample.size()) / detail::design_effect(design, 1 - wanted.content);
    found.variance_share = attempt([&] {
        detail::need(named && found.count < design->pieces.size(),
                     "no two pieces are from one lot");
        detail::need(found.count > 1, "all the pieces are from one lot");
        if (!complete) {
            detail::need(design->score_share.has_value(), "too few pieces broke");
            return design->score_share.value_or(0);
        }
        const detail::lot_values all(*design, {});
        return detail::lot_variances(all.values, all.lots).share();
    });
    found.normal_limit = attempt([&] {
        detail::need(sample.exact_count() == sample.size(), "it needs every piece to be broken");
        const double limit = tolerance_limit<normal>(sample, wanted);
        detail::need(limit > 0, "the strengths scatter so widely that it is not positive");
        return limit;
    });
    if (complete) {
        found.apart = detail::lots_apart(*design);
    }
    return found;
}

}  // namespace latewood
