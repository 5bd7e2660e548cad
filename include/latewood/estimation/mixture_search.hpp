#pragma once

/// \file
/// The search for a mixture's best fit. Its likelihood has several local maxima, and grows without
/// limit as a component closes in on one piece, so the search restarts, under two constraints.

#include <latewood/estimation/maximum_likelihood.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace latewood {

/// The estimator that fits a mixture by maximum likelihood, with these settings. It returns the
/// highest of the verified local maxima that its starts lead to and its constraints allow.
struct mixture_search {
    /// The number of components: by default two, or one of each type if there are several.
    std::optional<std::size_t> components = {};
    /// From how many ways of splitting the sample the search starts.
    std::size_t starts = 10;
    /// The seed of those splits. A search with more starts includes those of one with fewer.
    std::uint64_t seed = 0;
    /// No component may account for fewer pieces than this.
    double least_pieces = 10;
    /// No component's spread may be below this fraction of the widest one's.
    double least_spread = 0.01;

    /// Fits a family of mixtures to the sample.
    template <std::constructible_from<mixture_search> Family, class Sample>
    [[nodiscard]] likelihood_fit<Family, Sample> operator()(const Family& /*models*/,
                                                            Sample sample) const {
        return maximum_likelihood{}(Family(*this), std::move(sample));
    }
};

}  // namespace latewood

#include <latewood/estimation/detail/mixture_search.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/mixture_search.ipp>
#endif
