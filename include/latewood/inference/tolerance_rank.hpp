#pragma once

/// \file
/// What a tolerance limit states, and the order statistics that are such limits for any
/// distribution.

#include <latewood/core/errors.hpp>
#include <latewood/core/whole_count.hpp>

#include <cstddef>

namespace latewood {

/// A lower tolerance limit: with this confidence, at least this share of the population is
/// stronger.
struct tolerance {
    double content = 0.95;     ///< The share, strictly between 0 and 1.
    double confidence = 0.75;  ///< The probability, strictly between 0 and 1.
};

/// Stands for the model in a limit that assumes none.
struct nonparametric {};

namespace detail {

inline void check(const tolerance& wanted) {
    require_open_probability("the tolerance limit's content", wanted.content);
    require_open_probability("the tolerance limit's confidence", wanted.confidence);
}

/// The first number from `low` to `high` that passes a test which all later ones pass too.
template <class Test>
std::size_t first_passing(std::size_t low, std::size_t high, Test passes) {
    while (low < high) {
        const std::size_t middle = low + (high - low) / 2;
        if (passes(middle)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

}  // namespace detail

/// The largest rank, counted from 1, whose order statistic among so many pieces is a tolerance
/// limit; or 0 if the sample is too small for any.
[[nodiscard]] LATEWOOD_PUBLIC std::size_t tolerance_rank(whole_count pieces,
                                                         const tolerance& wanted);

/// The least number of pieces in which the order statistic of this rank is a tolerance limit.
[[nodiscard]] LATEWOOD_PUBLIC std::size_t tolerance_sample_size(whole_count order,
                                                                const tolerance& wanted);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tolerance_rank.ipp>
#endif
