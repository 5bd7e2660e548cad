#pragma once

#include <latewood/distribution/detail/tables/arithmetic.hpp>
#include <latewood/distribution/detail/tables/combination.ipp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// Joins the tables one after the other. The smoothest come first, since a smooth total stays
/// smooth.
LATEWOOD_LAZY shared_table joined(std::span<const shared_table> tables,
                                  shared_table (*join)(shared_table, shared_table)) {
    std::vector<std::size_t> counts;
    for (const shared_table& table : tables) {
        counts.push_back(table->plan().breakpoints.size());
    }
    shared_table all;
    for (std::size_t done = 0; done < tables.size(); ++done) {
        const auto least = std::min_element(counts.begin(), counts.end());
        const shared_table& next = tables[static_cast<std::size_t>(least - counts.begin())];
        all = all ? join(all, next) : next;
        *least = ~std::size_t{};
    }
    return all;
}

LATEWOOD_CORE shared_table table_of_terms(std::span<const shared_table> terms) {
    return joined(terms, table_of_sum);
}

LATEWOOD_CORE shared_table table_of_factors(std::span<const shared_table> factors) {
    return joined(factors, table_of_product);
}

LATEWOOD_CORE shared_table separable_multiple(const shared_table& table, double factor) {
    return table->plan().separate ? table_of_multiple(table, factor) : nullptr;
}

}  // namespace latewood::detail
