#pragma once

#include <latewood/sample/classified_sample.hpp>

#include <numeric>

namespace latewood::detail {

LATEWOOD_CORE classified_sample with_class_indices(const paired_sample& pairs,
                                                   const std::vector<std::size_t>& indices,
                                                   std::size_t classes) {
    std::vector<std::size_t> order(classes);
    std::iota(order.begin(), order.end(), std::size_t{0});
    return {pairs, indices, order};
}

}  // namespace latewood::detail
