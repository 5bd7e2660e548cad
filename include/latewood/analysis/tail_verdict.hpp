#pragma once

/// \file
/// Whether a model predicts the right number of weak pieces.

#include <latewood/analysis/outcome.hpp>
#include <latewood/inference/tail_check.hpp>

#include <optional>
#include <span>
#include <vector>

namespace latewood {

/// What the counts of weak pieces say of a model.
enum class tail_verdict {
    agrees,             ///< Within chance, at a load below which at least ten pieces broke.
    predicts_too_few,   ///< The unsafe side.
    predicts_too_many,  ///< The safe side.
    cannot_tell,        ///< Within chance, but the pieces are too few to show a twofold error.
};

/// The pieces that are weaker than one load.
struct tail_count {
    double load = 0;       ///< The load.
    double observed = 0;   ///< How many broke below it.
    double predicted = 0;  ///< How many the model expects.
    double p_value = 1;    ///< That of the exact binomial test.
};

/// A model's counts at several loads, and the conclusion.
struct tail_record {
    /// The level at which a difference is called real.
    static constexpr double significance = 0.05;
    /// With fewer pieces than this below a load, even a twofold error would likely go unseen.
    static constexpr double least_telling_count = 10;

    /// One for each load. There is none where pieces are censored across the load.
    std::vector<outcome<tail_count>> counts;
    tail_verdict conclusion = tail_verdict::cannot_tell;  ///< What they come to.
    std::optional<tail_count> decisive;                   ///< The count that fits the model worst.
    double p_value = 1;  ///< That count's, times the number of loads (Bonferroni's correction).
    /// The lowest load with a telling count. Agreement says nothing of any load below it.
    double tested_down_to = detail::infinity;
};

namespace detail {

LATEWOOD_CORE tail_record record_of(function_ref<tail_comparison(double load)> check,
                                    std::span<const double> loads);

}  // namespace detail

/// Compares any model with the pieces at each load. An error on the unsafe side outranks a clearer
/// one on the safe side.
template <distribution Model, sample_or_values Data>
[[nodiscard]] tail_record judge_tail(const Model& model, const Data& data,
                                     std::span<const double> loads) {
    const censored_sample& sample = detail::as_sample(data);
    return detail::record_of([&](double load) { return tail_check(model, sample, load); }, loads);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/tail_verdict.ipp>
#endif
