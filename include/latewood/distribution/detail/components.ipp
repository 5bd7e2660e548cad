#pragma once

#include <latewood/distribution/detail/components.hpp>

#include <algorithm>

namespace latewood::detail {

LATEWOOD_CORE std::vector<double> shares_of(std::vector<double> weights, std::size_t components) {
    require(components > 0, "the number of components", components, "be at least 1");
    require(weights.size() == components, "the number of weights", weights.size(),
            "equal the number of components");
    require_each(
        "weights", weights, [](double w) { return w >= 0 && w < infinity; },
        "be finite and not negative");
    const double largest = require_positive("the largest weight", (std::ranges::max)(weights));
    double total = 0;
    for (const double weight : weights) {
        total += weight / largest;
    }
    for (double& weight : weights) {
        weight = weight / largest / total;
    }
    return weights;
}

}  // namespace latewood::detail
