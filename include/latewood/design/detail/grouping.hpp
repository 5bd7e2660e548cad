#pragma once

/// \file
/// The private part of `design/grouping.hpp`.

#include <latewood/design/grouping.hpp>

#include <algorithm>
#include <cstddef>
#include <ranges>
#include <tuple>
#include <vector>

namespace latewood::detail {

/// `of(model)` for each species.
template <class Species, class Of>
auto for_each_species(const Species& species, Of of) {
    if constexpr (std::ranges::input_range<const Species>) {
        std::vector<decltype(of(*std::ranges::begin(species)))> results;
        for (const auto& model : species) {
            results.push_back(of(model));
        }
        require(!results.empty(), "the number of species", 0, "be at least 1");
        return results;
    } else {
        return std::apply([&](const auto&... model) { return std::vector{of(model)...}; }, species);
    }
}

/// The group that takes the lowest of the allowables that its species would have on their own.
/// `breakage_at(allowable)` tells how they fare.
template <class BreakageAt>
species_group group_at_lowest(const std::vector<double>& allowables, BreakageAt breakage_at) {
    const auto lowest = std::ranges::min_element(allowables);
    species_group group{breakage_at(*lowest), *lowest,
                        static_cast<std::size_t>(lowest - allowables.begin())};
    // Species that share the fair quantile tie, up to the relative error of their probabilities.
    constexpr double tie_tolerance = 1e-6;
    group.anomalous =
        group.breakage[group.likeliest] > group.breakage[group.controlling] * (1 + tie_tolerance);
    return group;
}

}  // namespace latewood::detail
