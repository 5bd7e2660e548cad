#pragma once

#include <latewood/analysis/detail/limit_search.ipp>
#include <latewood/analysis/model_settings.hpp>
#include <latewood/random/detail/executor_view.ipp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace latewood::detail {

inline constexpr std::size_t setting_folds = 5;

/// More pieces make the six fits slow, and the pieces' own setting is then precise.
inline constexpr std::size_t most_modelled = 10'000;

/// The lowest limit at which the model's grade has the required 5th percentile. It is sought only
/// where there are pieces, and from below in steps, since a mixture's risk may turn up again.
LATEWOOD_LAZY std::optional<double> modelled_limit(const modelled_mill& mill,
                                                   std::span<const indicated_piece> pieces,
                                                   double upper, double strength) {
    constexpr std::size_t steps = 32;
    constexpr double accuracy = 1e-7;  // of a step: far below the error of any fit
    const auto first = std::partition_point(
        pieces.begin(), pieces.end(), [=](const auto& one) { return one.indicator >= upper; });
    if (static_cast<std::size_t>(pieces.end() - first) < least_accepted) {
        return std::nullopt;
    }
    const std::span<const indicated_piece> left(first + (least_accepted - 1), pieces.end());
    auto spare = [&](double lower) { return weak_share - mill.risk({lower, upper}, strength); };
    probe below = probe_at(spare, left.back().indicator);
    if (below.f >= 0) {
        return below.x;
    }
    for (std::size_t step = steps; step-- > 0;) {
        const probe above = probe_at(spare, left[(left.size() - 1) * step / steps].indicator);
        if (above.f >= 0) {
            return root_between(spare, below, above, accuracy * (above.x - below.x));
        }
        below = above;
    }
    return std::nullopt;
}

/// Each grade's band by the model. It knows strength alone, so the pieces set the limit for any
/// other property, and the higher limit counts.
LATEWOOD_LAZY std::vector<std::optional<stiffness_between>> modelled_bands(
    const modelled_mill& mill, const machine_calibration& tested,
    std::span<const grade_values> grades) {
    std::vector<std::optional<stiffness_between>> bands;
    double upper = infinity;
    for (const grade_values& required : grades) {
        std::optional<double> lower =
            modelled_limit(mill, tested.pieces(), upper, required.strength.value_or(0));
        if (lower && (required.stiffness || required.density)) {
            const auto other = tested.limit({{}, required.stiffness, required.density}, {}, upper);
            lower = other ? (std::max)(lower, other) : other;
        }
        bands.emplace_back();
        if (lower) {
            bands.back() = stiffness_between{*lower, std::exchange(upper, *lower)};
        }
    }
    return bands;
}

/// The pieces outside a fold, and those in it. They are dealt out in the order of their readings,
/// so that each fold spans the mill run and nothing depends on the order of a file. A lot stays
/// whole.
LATEWOOD_LAZY std::pair<paired_sample, std::vector<piece>> dealt_out(
    std::span<const indicated_piece> pieces, std::size_t fold) {
    const std::size_t used = (std::min)(pieces.size(), most_modelled);
    std::vector<std::size_t> lots;
    for (std::size_t i = 0; i < used && in_any_lot(pieces); ++i) {
        lots.push_back(pieces[(2 * i + 1) * pieces.size() / (2 * used)].lot);
    }
    const std::vector<std::size_t> folds = folds_by_lot(lots, setting_folds, 0);
    std::vector<double> indicators;
    std::vector<double> strengths;
    std::vector<piece> held_out;
    for (std::size_t i = 0; i < used; ++i) {
        const indicated_piece& one = pieces[(2 * i + 1) * pieces.size() / (2 * used)];
        if ((folds.empty() ? i % setting_folds : folds[i]) == fold) {
            held_out.push_back({one.indicator, one.strength});
        } else {
            indicators.push_back(one.indicator);
            strengths.push_back(one.strength);
        }
    }
    return {paired_sample{indicators, strengths}, held_out};
}

LATEWOOD_LAZY void judge_settings(std::vector<model_setting>& grades,
                                  const std::vector<double>& effects) {
    bool above_hold = true;
    for (std::size_t g = 0; g < grades.size(); ++g) {
        model_setting& one = grades[g];
        const auto trials = static_cast<double>(one.held_out);
        const auto observed = static_cast<double>(one.observed);
        if (one.held_out > 0) {
            const double share = one.predicted / trials;
            const clustered_count weak{trials, share, effects[g]};
            one.p_value =
                std::fmin(1.0, 2 * (effects[g] > 1 && share > 0
                                        ? std::fmin(weak.at_least(observed), weak.at_most(observed))
                                        : std::fmin(binomial_at_least(observed, trials, share),
                                                    binomial_at_most(observed, trials, share))));
        }
        one.decisive = std::fmax(one.predicted, observed) >= tail_record::least_telling_count;
        one.refuted = one.p_value < tail_record::significance;
        one.holds = above_hold && one.accepted && one.decisive && !one.refuted;
        above_hold = above_hold && (one.holds || !one.accepted);
    }
}

LATEWOOD_CORE modelled_settings
settings_of(const machine_calibration& tested, std::span<const grade_values> grades,
            function_ref<modelled_mill(const paired_sample&)> fit_to, const executor_view& where) {
    for (const grade_values& required : grades) {
        check_requirement(required);
        if (!required.strength) {
            throw invalid_input("a model sets limits only for a required strength");
        }
    }
    if (tested.survivors() > 0) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "a model's setting needs every piece to be broken");
    }
    modelled_settings found{std::vector<model_setting>(grades.size())};
    // The last round holds nothing out, and gives the limits themselves.
    std::vector<modelled_mill> mills(setting_folds + 1);
    std::vector<std::vector<std::optional<stiffness_between>>> bands(mills.size());
    run_all(where, mills.size(), [&](std::size_t fold) {
        mills[fold] = fit_to(dealt_out(tested.pieces(), fold).first);
        bands[fold] = modelled_bands(mills[fold], tested, grades);
    });
    for (std::size_t fold = 0; fold <= setting_folds; ++fold) {
        const std::vector<piece> held_out = dealt_out(tested.pieces(), fold).second;
        const modelled_mill& mill = mills[fold];
        for (const piece& one : held_out) {
            found.log_score += mill.log_pdf(one);
        }
        for (std::size_t g = 0; g < grades.size(); ++g) {
            const std::optional<stiffness_between>& band = bands[fold][g];
            if (!band) {
                continue;
            }
            model_setting& grade = found.grades[g];
            const double strength = grades[g].strength.value_or(0);
            const double risk = mill.risk(*band, strength);
            for (const piece& one : held_out) {
                if (one.stiffness >= band->lower && one.stiffness < band->upper) {
                    ++grade.held_out;
                    grade.observed += one.strength < strength ? 1U : 0U;
                    grade.predicted += risk;
                }
            }
            if (fold == setting_folds) {
                grade.accepted = tested.between(band->lower, band->upper);
            }
        }
    }
    std::vector<double> effects(grades.size(), 1);
    for (std::size_t g = 0; g < grades.size() && in_any_lot(tested.pieces()); ++g) {
        if (const std::optional<stiffness_between>& band = bands.back()[g]) {
            std::vector<indicated_piece> kept(tested.pieces().begin(), tested.pieces().end());
            std::erase_if(kept, [&](const auto& one) {
                return one.indicator < band->lower || one.indicator >= band->upper;
            });
            effects[g] =
                design_effect(lots_of(accepted_sample(kept, grade_property::strength)), weak_share);
        }
    }
    judge_settings(found.grades, effects);
    return found;
}

}  // namespace latewood::detail
