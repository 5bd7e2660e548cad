#pragma once

#include <latewood/sample/detail/censored_pairs.ipp>
#include <latewood/sample/detail/paired_sample.ipp>
#include <latewood/sample/machine_grade_sample.hpp>

#include <vector>

namespace latewood::detail {

/// The indices of the pieces inside the limits. There is at least one.
template <class Pairs>
std::vector<std::size_t> pieces_within(const Pairs& pairs, const stiffness_between& rule) {
    const interval limits = checked_limits(rule);
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (limits.contains(graded_stiffness(pairs, i))) {
            kept.push_back(i);
        }
    }
    if (kept.empty()) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "no piece has a stiffness " + limits_text(limits));
    }
    return kept;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(machine_grade_sample<paired_sample>, observe,
                (const paired_sample& pairs, const stiffness_between& limits), (pairs, limits)) {
    return {detail::subset(pairs, detail::pieces_within(pairs, limits)), limits};
}

LATEWOOD_DEFINE(machine_grade_sample<censored_pairs>, observe,
                (const censored_pairs& pairs, const stiffness_between& limits), (pairs, limits)) {
    return {detail::subset(pairs, detail::pieces_within(pairs, limits)), limits};
}

}  // namespace latewood
