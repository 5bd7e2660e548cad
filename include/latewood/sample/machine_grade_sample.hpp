#pragma once

/// \file
/// Pieces of one machine grade, with the stiffness limits that selected them.

#include <latewood/population/grading.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace latewood {
namespace detail {

inline interval checked_limits(const stiffness_between& limits) {
    require_number("the lower stiffness limit", limits.lower);
    require(limits.upper > limits.lower, "the upper stiffness limit", limits.upper,
            "lie above the lower limit of " + to_text(limits.lower));
    return {limits.lower, limits.upper};
}

inline std::string limits_text(interval limits) {
    return "between the grade's limits of " + to_text(limits.lower) + " and " +
           to_text(limits.upper);
}

/// The stiffness of piece i, which a grading machine has measured.
template <class Pairs>
double graded_stiffness(const Pairs& pairs, std::size_t i) {
    const measurement stiffness = pairs.stiffness()[i];
    if (!stiffness.exact()) {
        throw invalid_input("stiffness[" + std::to_string(i) +
                            "] is censored, but must be exact in a machine grade");
    }
    return stiffness.bounds().lower;
}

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

}  // namespace detail

/// A sample of one machine grade, as a `paired_sample` or as `censored_pairs`. A population that is
/// fitted to it is the mill run from which the grade was sorted.
template <class Pairs>
class machine_grade_sample {
    static_assert(std::same_as<Pairs, paired_sample> || std::same_as<Pairs, censored_pairs>,
                  "latewood: a machine grade's pieces are a paired_sample or censored_pairs");

public:
    /// Every stiffness must be exact, and lie within the limits.
    machine_grade_sample(Pairs pairs, const stiffness_between& limits)
        : pairs_(std::move(pairs)), limits_(limits) {
        const interval range = detail::checked_limits(limits);
        for (std::size_t i = 0; i < size(); ++i) {
            if (const double x = detail::graded_stiffness(pairs_, i); !range.contains(x)) {
                detail::reject("stiffness[" + std::to_string(i) + "]", x,
                               "lie " + detail::limits_text(range));
            }
        }
    }

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return pairs_.size(); }
    /// Their stiffnesses and strengths.
    [[nodiscard]] const Pairs& pairs() const { return pairs_; }
    /// The limits of the grade.
    [[nodiscard]] const stiffness_between& limits() const { return limits_; }

private:
    Pairs pairs_;
    stiffness_between limits_;
};

/// The pieces that a grading machine with these limits keeps, ends included.
[[nodiscard]] inline machine_grade_sample<paired_sample> observe(const paired_sample& pairs,
                                                                 const stiffness_between& limits) {
    return {detail::subset(pairs, detail::pieces_within(pairs, limits)), limits};
}

/// The same for pieces whose strengths may be censored.
[[nodiscard]] inline machine_grade_sample<censored_pairs> observe(const censored_pairs& pairs,
                                                                  const stiffness_between& limits) {
    return {detail::subset(pairs, detail::pieces_within(pairs, limits)), limits};
}

}  // namespace latewood
