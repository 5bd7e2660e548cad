#pragma once

/// \file
/// The usual question of a study: does a fitted model know how safe its own allowable is?

#include <latewood/design/allowable_rule.hpp>
#include <latewood/study/study.hpp>

#include <string>
#include <utility>
#include <vector>

namespace latewood {

/// The estimator that fits a distribution of strength and sets an allowable from it.
/// `fit_strength(sample)` returns that distribution, or a fit whose `model` it is.
///
/// Its quantities are `percentile` and `failure_probability`. The latter is the fitted model's
/// probability of breakage at its own allowable, beside the true probability at that same load.
template <class Sample = std::vector<double>, distribution Strength, class Fit>
[[nodiscard]] study_estimator<Sample> strength_estimator(std::string name, Strength true_strength,
                                                         Fit fit_strength,
                                                         const allowable_rule& rule = {}) {
    const double true_percentile = allowable_property(true_strength, rule).characteristic;
    const auto estimate = [truth = std::move(true_strength), fitted = std::move(fit_strength), rule,
                           true_percentile](const Sample& sample) -> std::vector<study_estimate> {
        const auto result = fitted(sample);
        allowable_estimate own;
        if constexpr (distribution<std::remove_const_t<decltype(result)>>) {
            own = allowable_property(result, rule);
        } else {
            own = allowable_property(result.model, rule);
        }
        return {{own.characteristic, true_percentile},
                {own.breakage.value, failure_probability(truth, own.allowable).value}};
    };
    return {std::move(name), {"percentile", "failure_probability"}, estimate};
}

}  // namespace latewood
