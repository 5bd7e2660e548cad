#pragma once

/// \file
/// The bootstrap of a sample that was proof-loaded at one level.
///
/// The number of failures is then a matter of chance, and a studentised error is far from a pivot:
/// a sample with too few failures gives a model whose own samples have too few, so that limits on a
/// quantile near the load come out too high. Counting the samples without an estimate as extreme
/// does not mend that. With the number of failures held at the observed one, the error is a pivot
/// for every location-scale family. What is then left out is where the next piece would have
/// broken, so the interval takes in both the sample as it is and the sample with one more failure
/// at the load. For a known Weibull shape that is the exact Poisson interval.

#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/detail/rounding.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>

namespace latewood::detail {

/// The load, if all survivors bore the same one and it lies above every failure.
template <class Sample>
std::optional<double> proof_load_of(const Sample& sample) {
    if constexpr (std::same_as<Sample, censored_sample>) {
        const sample_parts parts(sample);
        const std::optional<double> load = highest_load(sample);
        const auto as_others = [&](const observation& row) {
            return row.exact() || row.lower == load;
        };
        if (load > largest_failure(sample) && parts.only_right_censored() &&
            std::ranges::all_of(parts.groups, as_others)) {
            return load;
        }
    }
    return std::nullopt;
}

/// `held` is whether the bootstrap is the studentised one with the number of failures held.
LATEWOOD_CORE void require_failures(std::size_t failures, bool held);

/// The failures of a sample and `more` at `load`, with the rest as survivors of that load.
LATEWOOD_CORE censored_sample with_survivors_at(const censored_sample& sample, double load,
                                                std::size_t more);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/intervals/proof_load_bootstrap.ipp>
#endif
