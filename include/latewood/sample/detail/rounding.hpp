#pragma once

/// \file
/// How coarsely a sample was rounded, and the sample with its rounding smoothed away.
///
/// Rounding puts a sawtooth on the sample's cdf, which a test of fit takes for a misfit, and moves
/// the point at which a tail is censored by up to half a step. Spreading the values of each cell
/// evenly over it, and censoring at the edge of a cell, removes both.

#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/detail/rounding_grid.hpp>
#include <latewood/sample/detail/ties.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace latewood::detail {

/// The highest load that a piece survived, if any did.
inline std::optional<double> highest_load(const censored_sample& sample) {
    std::optional<double> load;
    for (const observation& row : sample_parts(sample).groups) {
        if (row.survived()) {
            load = (std::max)(row.lower, load.value_or(row.lower));
        }
    }
    return load;
}

LATEWOOD_CORE double largest_failure(const censored_sample& sample);

/// What the measured strengths of a sample show of their rounding. Unless the step is stated,
/// values of which no two are equal count as exact.
class rounding {
public:
    LATEWOOD_CORE explicit rounding(const censored_sample& sample);

    /// The step, or 0 if none is known.
    [[nodiscard]] double step() const { return grid_ ? grid_->step : 0; }

    /// Only if there is a step.
    [[nodiscard]] const rounding_grid& grid() const { return *grid_; }

    /// Whether a test of fit must allow for the step.
    [[nodiscard]] bool disturbs_tests() const { return grid_ && many_ties_; }

    /// Whether there are ties enough to disturb a test, which the step does not account for.
    [[nodiscard]] bool unexplained_ties() const { return heaped_ && many_ties_; }

    /// Half a step, in standard errors of a quantile amid the failures. That error is about their
    /// interquartile range over the root of their number.
    [[nodiscard]] double half_step_in_errors() const {
        return relative_step_ * std::sqrt(failures_) / 2;
    }

    /// Whether it matters where in its cell a load lies. A shift by less costs a confidence limit
    /// under two points of its level, since a fit passes on about half of it.
    [[nodiscard]] bool shifts_loads() const {
        constexpr double least_shift = 0.125;
        return half_step_in_errors() > least_shift;
    }

    /// How many standard errors rounding may move an estimate that takes the values as exact.
    [[nodiscard]] double bias() const {
        // Sheppard's step²/12 in the variance, over the standard error of a normal's variance.
        constexpr double sheppard = 0.107;
        return censored_ ? half_step_in_errors()
                         : sheppard * std::sqrt(failures_) * relative_step_ * relative_step_;
    }

    /// The sample as rounding would leave it, with the values of each cell spread over it.
    LATEWOOD_CORE [[nodiscard]] censored_sample spread(const censored_sample& sample) const;

    /// The same for the recorded sample. If testing stopped inside a cell, nobody knows which of
    /// the survivors belong to it, so all from its lower edge up count as survivors.
    LATEWOOD_CORE [[nodiscard]] censored_sample smoothed(const censored_sample& sample) const;

    /// The strength below which a piece is recorded as weaker than `load`.
    [[nodiscard]] double edge_below(double load) const {
        constexpr double arithmetic = 1e-9;  // of a step: a value that equals the load is not below
        const interval cell = grid_->cell_of(load);
        return grid_->recorded(load) < load - arithmetic * step() ? cell.upper : cell.lower;
    }

private:
    LATEWOOD_CORE void count_ties(const std::vector<tied_value>& all, double size);

    std::optional<rounding_grid> grid_;
    double failures_;
    bool censored_;
    double relative_step_ = 0;  // over the interquartile range of the failures
    bool many_ties_ = false;
    bool heaped_ = false;
};

/// The sample from which a limit is computed: if it is censored and its rounding matters, with that
/// rounding smoothed away. In a
/// complete sample rounding adds to the spread, which lowers a limit.
LATEWOOD_CORE censored_sample for_limit(censored_sample sample);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/rounding.ipp>
#endif
