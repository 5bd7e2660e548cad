#pragma once

/// \file
/// What the survivors of a sample add to it. Those of a low load are no evidence that the timber is
/// strong, so no method may count them as if they were.

#include <latewood/sample/censoring.hpp>

#include <cstddef>
#include <optional>

namespace latewood::detail {

/// A sample without the pieces that only survived a load below some share of its weakest failure,
/// or of its highest load if none broke. Leaving them out can only make the timber look weaker. It
/// refers to the sample, and copies it only if there are such pieces.
class telling_pieces {
public:
    /// Under a Weibull of shape 4, a piece that held this share is as much evidence as a
    /// ten-thousandth of one that held the whole.
    static constexpr double trifling = 0.1;
    /// Those that left the test before any piece broke change no estimate by ranks.
    static constexpr double early = 1;

    LATEWOOD_CORE explicit telling_pieces(const censored_sample& sample, double share = trifling);

    [[nodiscard]] const censored_sample& operator*() const { return fewer_ ? *fewer_ : *all_; }
    [[nodiscard]] const censored_sample* operator->() const { return &**this; }

private:
    const censored_sample* all_;
    std::optional<censored_sample> fewer_;
};

/// How many failures lie in the lowest fraction, by Kaplan and Meier's estimate of the cdf. That is
/// ⌊fraction · n⌋ unless a piece survived less than one of them bore. If the test stopped too soon,
/// it is more than the sample has.
LATEWOOD_CORE std::size_t failures_within(const censored_sample& sample, lowest_fraction lowest);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/survivors.ipp>
#endif
