#pragma once

#include <latewood/estimation/mixture_family.hpp>

#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE std::size_t checked_components(const mixture_search& search, std::size_t types) {
    const std::size_t count = search.components.value_or(types == 1 ? 2 : types);
    // Both limits only catch a mistaken argument: a search would take hours well below either.
    constexpr std::size_t most_components = 20;
    constexpr std::size_t most_starts = 1'000'000;
    require(count >= 1 && count <= most_components, "the number of components", count,
            "lie between 1 and 20");
    require(types == 1 || count == types, "the number of components", count,
            "equal the number of their types");
    require(search.starts >= 1 && search.starts <= most_starts, "the number of starts",
            search.starts, "lie between 1 and 1000000");
    require_positive("a component's least number of pieces", search.least_pieces);
    require_open_probability("a component's least spread", search.least_spread);
    return count;
}

}  // namespace latewood::detail
