#pragma once

#include <latewood/sample/detail/sample_censoring.ipp>
#include <latewood/sample/pair_censoring.hpp>

#include <cstddef>
#include <map>

namespace latewood::detail {

/// What a proof load reveals of the strength in its mode, and then of that in the other mode.
struct two_mode_test {
    measurement loaded;
    measurement other;

    two_mode_test(double load, double strength, double other_strength)
        : loaded(strength <= require_finite("the proof load", load) ? strength
                                                                    : measurement::above(load)),
          other(loaded.exact() ? measurement::unknown() : other_strength) {}
};

/// Measures the strengths that a sample of them holds as exact. All others survived one load.
LATEWOOD_LAZY censored_pairs with_strengths_as(const paired_sample& pairs,
                                               const censored_sample& seen) {
    std::map<double, std::size_t> broken;  // counted, since a tail fit may split a tie
    double survived = 0;
    seen.for_each([&](const observation& row) {
        if (row.exact()) {
            broken[row.lower] += row.count;
        } else {
            survived = row.lower;
        }
    });
    censored_pairs result;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto [stiffness, strength] = pairs[i];
        std::size_t& left = broken[strength];
        result.add(stiffness, left > 0 ? strength : measurement::above(survived));
        left -= left > 0 ? 1 : 0;
    }
    return result;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(censored_pairs, observe, (const paired_sample& pairs, const proof_load& policy),
                (pairs, policy)) {
    return detail::with_strengths_as(pairs, policy(pairs.strength()));
}

LATEWOOD_DEFINE(censored_pairs, observe, (const paired_sample& pairs, const lowest_count& policy),
                (pairs, policy)) {
    return detail::with_strengths_as(pairs, policy(pairs.strength()));
}

LATEWOOD_DEFINE(censored_pairs, observe,
                (const paired_sample& pairs, const lowest_fraction& policy), (pairs, policy)) {
    return detail::with_strengths_as(pairs, policy(pairs.strength()));
}

LATEWOOD_DEFINE(censored_pairs, observe, (const censored_pairs& pairs, const proof_load& policy),
                (pairs, policy)) {
    const double load = detail::require_finite("the proof load", policy.load);
    censored_pairs result;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const measurement strength = pairs.strength()[i];
        const auto [lower, upper] = strength.bounds();
        detail::require_not_across({lower, upper}, load);
        result.add(pairs.stiffness()[i],
                   lower >= load && upper > load ? measurement::above(load) : strength);
    }
    return result;
}

LATEWOOD_DEFINE(censored_pairs, observe,
                (const paired_sample& pairs, const one_sided_proof_load& policy), (pairs, policy)) {
    censored_pairs result;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const detail::two_mode_test test(policy.load, pairs[i].stiffness, pairs[i].strength);
        result.add(test.loaded, test.other);
    }
    return result;
}

LATEWOOD_DEFINE(censored_pairs, observe,
                (const paired_sample& pairs, const symmetric_proof_load& policy), (pairs, policy)) {
    censored_pairs result;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto [first, second] = pairs[i];
        if (i % 2 == 0) {
            const detail::two_mode_test test(policy.first, first, second);
            result.add(test.loaded, test.other);
        } else {
            const detail::two_mode_test test(policy.second, second, first);
            result.add(test.other, test.loaded);
        }
    }
    return result;
}

}  // namespace latewood
