#pragma once

/// \file
/// The incomplete beta function from Boost.Math, and the distributions that follow from it. Each
/// tail keeps its own relative accuracy.

#include <latewood/core/config.hpp>

#include <vector>

namespace latewood::detail {

/// The share of the beta distribution that lies below x, or else above it.
LATEWOOD_CORE double beta_tail(double a, double b, double x, bool upper);

/// P(exactly `count` of `trials` succeed).
LATEWOOD_CORE double binomial_exactly(double count, double trials, double p);

/// P(at least `count` of `trials` succeed). Between whole counts it is the beta distribution's cdf.
LATEWOOD_CORE double binomial_at_least(double count, double trials, double p);

/// P(at most `count` of `trials` succeed).
LATEWOOD_CORE double binomial_at_most(double count, double trials, double p);

/// A count among trials that cluster, so that its variance is `effect` times the binomial's. It is
/// beta-binomial. The trials and the counts are whole numbers.
struct clustered_count {
    double trials;
    double p;
    double effect;

    LATEWOOD_CORE [[nodiscard]] double at_most(double count) const;
    LATEWOOD_CORE [[nodiscard]] double at_least(double count) const;
    /// The greatest count that is reached with at least this probability, which may be 0.
    LATEWOOD_CORE [[nodiscard]] double reached_with(double probability) const;
    /// The probability of each count from 0.
    LATEWOOD_CORE [[nodiscard]] std::vector<double> masses() const;
};

/// The value that Student's t exceeds with the probability `miss`.
LATEWOOD_CORE double critical_t(double freedom, double miss);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/special/beta.ipp>
#endif
