#pragma once

/// \file
/// The test programme behind a censored sample, as far as the sample shows it.

#include <latewood/sample/censored_sample.hpp>

#include <cmath>
#include <vector>

namespace latewood::detail {

/// Whether the sample is complete, or is its lowest values with the rest censored at the largest.
LATEWOOD_CORE bool is_complete_or_tail(const censored_sample& sample);

/// The law of the load at which a piece's test would stop. Survivors show theirs, and a broken
/// piece shows that its own was no lower than its strength, so Kaplan and Meier's estimate applies
/// with the roles reversed. This is the conditional bootstrap of censored data.
class stopping_loads {
public:
    LATEWOOD_CORE explicit stopping_loads(std::vector<observation> rows);

    /// The stopping load of a piece of this row, from a uniform if the row does not show it.
    LATEWOOD_CORE [[nodiscard]] double of(const observation& row, double uniform) const;

private:
    std::vector<double> loads_;        // ascending, and ending in ∞
    std::vector<double> reaching_{1};  // the probability of stopping at each load or later
};

/// Gives each piece a lowest and a highest load between which it is watched, and the resolution
/// with which it is measured there.
class test_programme {
public:
    LATEWOOD_CORE explicit test_programme(const std::vector<observation>& rows);

    /// What would have been seen of a piece of this row, had it had this strength. Three uniforms
    /// settle what the row does not show.
    LATEWOOD_CORE [[nodiscard]] interval see(const observation& row, double strength,
                                             const double* uniforms) const;

private:
    static bool measured(const observation& row) { return std::isfinite(row.upper - row.lower); }
    static observation mirrored(const observation& row) {
        return {-row.upper, -row.lower, row.count};
    }

    static std::vector<observation> mirrored(std::vector<observation> rows) {
        for (observation& row : rows) {
            row = mirrored(row);
        }
        return rows;
    }

    /// The sample's own bin, or else one on the lattice that repeats the row's interval.
    LATEWOOD_CORE [[nodiscard]] interval bin_of(double strength, const observation& like) const;

    stopping_loads highest_;
    stopping_loads lowest_;  // of the negated strengths
    std::vector<observation> measured_;
    std::vector<double> shares_;  // the running count of `measured_`
    std::vector<interval> bins_;  // the intervals in order, if they are the bins of one grid
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/test_programme.ipp>
#endif
