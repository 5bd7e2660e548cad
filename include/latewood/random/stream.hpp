#pragma once

/// \file
/// Reproducible random numbers, addressed by sample.

#include <cstdint>

namespace latewood {

/// Names a sequence of random numbers. It has no state: sample i of a stream is always the same,
/// so a longer run begins with the draws of a shorter one. A plain seed converts to a stream.
struct random_stream {
    std::uint64_t seed = 0;       ///< The generator's key.
    std::uint32_t replicate = 0;  ///< Streams that differ in this, or in the seed, are independent.

    /// The stream of the given seed and replicate.
    constexpr random_stream(std::uint64_t key = 0,
                            std::uint32_t number = 0)  // NOLINT(*-explicit-*)
        : seed(key), replicate(number) {}
};

}  // namespace latewood

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/random/detail/stream.hpp>
