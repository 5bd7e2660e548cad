#pragma once

/// \file
/// One allowable property for a group of species, from their pooled test results and no model. This
/// is the procedure of ASTM D1990 as secondary sources describe it.

#include <latewood/design/allowable.hpp>

#include <cstddef>
#include <functional>
#include <ranges>
#include <string>
#include <vector>

namespace latewood {

/// The group takes the nonparametric tolerance limit of its pooled pieces, unless its species
/// differ in their shares below that limit. Then it takes the limit of the weakest species that
/// agree.
struct pooled_limit {
    tolerance limit = {};                ///< The tolerance limit.
    double significance = 0.01;          ///< The level at which species count as different.
    double divisor = customary_divisor;  ///< What the limit is divided by.
};

/// Pearson's test that some species have equal shares below a limit, with no continuity correction.
struct homogeneity_test {
    std::vector<std::size_t> species;  ///< Their indices.
    double chi_square = 0;      ///< The statistic, on one degree of freedom fewer than species.
    double p_value = 1;         ///< Its p-value.
    double least_expected = 0;  ///< The smallest expected count. Below 5 the p-value is rough.
};

/// A group's allowable by the pooled limit, and how it came about.
struct pooled_group {
    double allowable = 0;                  ///< `limit` over the divisor.
    double limit = 0;                      ///< The limit of the controlling species, pooled.
    double overall_limit = 0;              ///< The limit of all species, pooled.
    std::vector<std::size_t> controlling;  ///< Their indices, from the largest share below that.
    std::vector<std::size_t> below_overall_limit;  ///< Each species' pieces below `overall_limit`.
    std::vector<std::size_t> below_allowable;      ///< Each species' pieces below `allowable`.
    std::vector<homogeneity_test> tests;  ///< The test of all species, then each further one.
};

namespace detail {

using species_samples = std::vector<std::vector<double>>;

/// The pieces of some species together, with their lots and weights.
using species_pool = std::function<censored_sample(const std::vector<std::size_t>& species)>;

/// With a `pool`, the values of each species are those of an evenly weighted sample.
LATEWOOD_CORE pooled_group pooled_group_of(const species_samples& samples, const pooled_limit& rule,
                                           const species_pool& pool = {});

}  // namespace detail

/// The group by the pooled limit. `samples` holds the strengths of each species.
///
/// If the test of all species is significant, species join in the order of their shares below the
/// overall limit, largest first, until one makes the test significant. Those before it control.
template <std::ranges::input_range Samples>
    requires value_range<std::ranges::range_value_t<Samples>>
[[nodiscard]] pooled_group group_species(const Samples& samples, const pooled_limit& rule) {
    detail::species_samples copies;
    for (const auto& values : samples) {
        copies.push_back(detail::copy_values(values));
        detail::require_data("samples[" + std::to_string(copies.size() - 1) + "]", copies.back());
    }
    return detail::pooled_group_of(copies, rule);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/pooled_grouping.ipp>
#endif
