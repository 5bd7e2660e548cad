#pragma once

/// \file
/// Pieces of one machine grade, with the stiffness limits that selected them.

#include <latewood/population/grading.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/detail/machine_grade_sample.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>

namespace latewood {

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
[[nodiscard]] LATEWOOD_PUBLIC machine_grade_sample<paired_sample> observe(
    const paired_sample& pairs, const stiffness_between& limits);

/// The same for pieces whose strengths may be censored.
[[nodiscard]] LATEWOOD_PUBLIC machine_grade_sample<censored_pairs> observe(
    const censored_pairs& pairs, const stiffness_between& limits);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/machine_grade_sample.ipp>
#endif
