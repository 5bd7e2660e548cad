#pragma once

/// \file
/// The tables of sums, products and multiples of independent tabulated variables.

#include <latewood/detail/table/table.hpp>

#include <span>

namespace latewood::detail {

LATEWOOD_CORE shared_table table_of_terms(std::span<const shared_table> terms);

LATEWOOD_CORE shared_table table_of_factors(std::span<const shared_table> factors);

/// The table of a multiple, if the terms of this one can be separated. Otherwise null.
LATEWOOD_CORE shared_table separable_multiple(const shared_table& table, double factor);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/tables/arithmetic.ipp>
#endif
