#pragma once

/// \file
/// The private part of `estimation/population_mixture_family.hpp`.

#include <latewood/estimation/mixture_family.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/population/mixture_grading.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>

namespace latewood::detail {

/// Leaves the search for a mixture as it is, unless its components have a faster way.
template <class... Types>
struct mixture_shortcut {
    template <class Pairs>
    static void apply(mixture_problem& /*task*/, const Pairs& /*pairs*/,
                      std::size_t /*components*/) {}
};

LATEWOOD_CORE void use_normal_em(mixture_problem& task, const paired_sample& pairs,
                                 std::size_t components);

LATEWOOD_CORE void use_normal_em(mixture_problem& task, const censored_pairs& pairs,
                                 std::size_t components);

/// Bivariate normals are fitted by EM, and the general search only verifies the best of their
/// maxima.
template <>
struct mixture_shortcut<bivariate_normal_mixture::component_type> {
    template <class Pairs>
    static void apply(mixture_problem& task, const Pairs& pairs, std::size_t components) {
        if constexpr (std::same_as<Pairs, censored_pairs>) {
            if (!std::ranges::all_of(pairs.stiffness(), &measurement::exact)) {
                return;
            }
        }
        use_normal_em(task, pairs, components);
    }
};

}  // namespace latewood::detail
