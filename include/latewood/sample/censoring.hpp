#pragma once

/// \file
/// Censoring policies: what a test programme learns of a set of strengths.

#include <latewood/sample/censored_sample.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood {

/// A function from strengths, in the order of testing, to what the test reveals of them.
template <class P>
concept censoring_policy = requires(const P& policy, std::span<const double> values) {
    { policy(values) } -> std::same_as<censored_sample>;
};

namespace detail {

/// Values that end with their largest, as the lowest of `size` pieces.
LATEWOOD_CORE censored_sample as_tail(std::vector<double> lowest, std::size_t size);

}  // namespace detail

/// Every piece is broken.
struct no_censoring {
    /// The complete sample.
    [[nodiscard]] censored_sample operator()(std::span<const double> values) const {
        return censored_sample({values.begin(), values.end()});
    }
};

/// A tail fit: the lowest values are kept, and the rest censored at the largest kept one.
struct lowest_count {
    std::size_t count;  ///< How many are kept, from 1 to the size of the sample.

    /// The censored sample.
    [[nodiscard]] censored_sample operator()(std::span<const double> values) const;
};

/// A tail fit that keeps the lowest ⌊fraction · n⌋ values.
struct lowest_fraction {
    double fraction;           ///< The share that is kept, above 0 and at most 1.
    std::size_t at_least = 0;  ///< Keep this many if it is more, or all if the sample is smaller.

    /// How many of so many values are kept.
    [[nodiscard]] std::size_t count(whole_count values) const;

    /// The censored sample. Throws `no_estimate` if the fraction keeps no value.
    [[nodiscard]] censored_sample operator()(std::span<const double> values) const;
};

/// Every piece is loaded to one level. Those that break at or below it are measured.
struct proof_load {
    double load;  ///< The level.

    /// The censored sample.
    [[nodiscard]] censored_sample operator()(std::span<const double> values) const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/censoring.ipp>
#endif
