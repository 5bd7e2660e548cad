#pragma once

/// \file
/// The families of mixtures, of any components that can be fitted themselves.

#include <latewood/distribution/mixture.hpp>
#include <latewood/estimation/detail/mixture_family.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/mixture_search.hpp>

#include <optional>
#include <vector>

namespace latewood {

/// Mixtures of distributions, for samples with any censoring. Components of one type are numbered
/// from the weakest.
template <class... Types>
struct family<mixture<Types...>> : detail::mixture_family<mixture<Types...>, Types...> {
    static_assert((detail::check_density<Types>() && ...));
    using family::mixture_family::mixture_family;

    /// The best maximum that the `mixture_search` finds.
    [[nodiscard]] std::optional<likelihood_maximum> solve(const censored_sample& sample) const {
        return this->best_of(this->problem(sample, sample), sample.size());
    }

    /// The same if there is one, or else a first guess.
    [[nodiscard]] std::vector<double> start(const censored_sample& sample) const {
        return this->start_of(this->problem(sample, sample), sample.size());
    }
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/mixture_family.ipp>
#endif
