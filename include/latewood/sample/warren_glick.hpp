#pragma once

/// \file
/// The Warren–Glick procedure, which finds the weakest pieces of a sample without breaking the
/// rest.

#include <latewood/sample/censoring.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace latewood {

/// The first `count` pieces are broken. Each later one is loaded to the largest of the `count`
/// lowest strengths so far, and takes its place among them if it breaks.
struct warren_glick {
    std::size_t count;  ///< How many of the weakest pieces are wanted.
    /// Whether the sample keeps every broken piece, and each survivor at the load that it bore.
    /// If not, it is the sample of `lowest_count`.
    bool hybrid = false;
    /// A measurement of each piece that rises with strength, such as its stiffness. If it is given,
    /// pieces are tested in its ascending order, and fewer break.
    std::vector<double> predictor = {};

    /// The censored sample.
    [[nodiscard]] censored_sample operator()(std::span<const double> values) const;

    /// How many of these pieces the procedure breaks.
    [[nodiscard]] std::size_t broken(std::span<const double> values) const;

    /// How many of so many pieces in random order it breaks on average: piece i > count breaks with
    /// the probability count / i.
    [[nodiscard]] double expected_broken(whole_count pieces) const;

private:
    LATEWOOD_CORE [[nodiscard]] std::vector<std::size_t> order_of_testing(std::size_t size) const;

    LATEWOOD_CORE [[nodiscard]] censored_sample run(std::span<const double> values) const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/warren_glick.ipp>
#endif
