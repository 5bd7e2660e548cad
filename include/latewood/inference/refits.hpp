#pragma once

/// \file
/// The loop behind every bootstrap interval and simulated p-value.

#include <latewood/estimation/maximum_likelihood.hpp>
#include <latewood/random/control.hpp>
#include <latewood/random/stream.hpp>

#include <cstdint>

namespace latewood {

/// Asks for a p-value from simulated samples, each treated as the real one was.
struct refits {
    std::uint64_t replicates = 9999;  ///< How many samples to simulate.
    std::uint64_t seed = 0;           ///< The same seed gives the same result on any executor.
    progress_callback progress = {};  ///< Told the replicates done and planned.
    stop_token stop = {};             ///< Ends the run with `cancelled`.
};

/// How a simulation went. Its result rests on the samples that, like the real one, had an estimate.
struct refit_count {
    std::uint64_t replicates = 0;     ///< The samples that were simulated.
    std::uint64_t failed_refits = 0;  ///< How many of them had no estimate.
};

/// The outcome of a test by simulation.
struct test_result {
    double statistic = 0;  ///< Its value for the data.
    double p_value = 1;    ///< At least 1 / (replicates + 1), since the data count as one sample.
    double error = 0;      ///< The standard error of the p-value.
};

}  // namespace latewood

#include <latewood/inference/detail/refits.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/refits.ipp>
#endif
