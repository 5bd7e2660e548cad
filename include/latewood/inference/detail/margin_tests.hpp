#pragma once

/// \file
/// The private part of `inference/margin_tests.hpp`.

#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/sample/pair_resampler.hpp>

namespace latewood::detail {

template <class Lumber>
statistics margin_statistics(const Lumber& lumber, const paired_sample& pairs, bool of_strength) {
    return of_strength
               ? fit_statistics(tested_model(lumber.strength()), as_sample(pairs.strength()))
               : fit_statistics(tested_model(lumber.stiffness()), as_sample(pairs.stiffness()));
}

template <class Mill>
statistics margin_statistics(const Mill& mill, const machine_grade_sample<paired_sample>& sample,
                             bool of_strength) {
    return margin_statistics(graded(mill, sample.limits()), sample.pairs(), of_strength);
}

/// The rounding of both values of some pairs.
struct pair_rounding {
    rounding stiffness;
    rounding strength;

    LATEWOOD_LAZY explicit pair_rounding(const paired_sample& pairs)
        : stiffness(as_sample(pairs.stiffness())), strength(as_sample(pairs.strength())) {}

    LATEWOOD_LAZY explicit pair_rounding(const machine_grade_sample<paired_sample>& sample)
        : pair_rounding(sample.pairs()) {}

    [[nodiscard]] bool disturbs_tests() const {
        return stiffness.disturbs_tests() || strength.disturbs_tests();
    }

    LATEWOOD_CORE [[nodiscard]] paired_sample spread(const paired_sample& pairs) const;

    LATEWOOD_LAZY [[nodiscard]] machine_grade_sample<paired_sample> spread(
        const machine_grade_sample<paired_sample>& sample) const {
        return {spread(sample.pairs()), sample.limits()};
    }

    LATEWOOD_LAZY [[nodiscard]] paired_sample smoothed(const paired_sample& pairs) const {
        return spread(pairs);
    }

    /// The limits chose among the recorded values, so the grade consists of whole cells.
    LATEWOOD_CORE [[nodiscard]] machine_grade_sample<paired_sample> smoothed(
        const machine_grade_sample<paired_sample>& sample) const;
};

}  // namespace latewood::detail
