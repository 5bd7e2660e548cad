#pragma once

// Tables of two distributions whose probabilities have closed forms.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/table/table.hpp>

#include <cmath>
#include <limits>

namespace latewood::test {

/// The exponential distribution with a mean of 1.
inline detail::formula exponential_formula() {
    const auto score = [](double x) { return -detail::gauss::quantile_of_log(-x); };
    return {score, {0, std::numeric_limits<double>::infinity()}, {0.02, 3.8}, 0x1p-52};
}

inline detail::shared_table exponential_table() {
    return detail::tabulate(exponential_formula(), {.kinks = {0}});
}

/// Equal atoms at 1/count, 2/count, … 1.
inline detail::shared_table staircase_table(int count) {
    regularity known;
    for (int i = 1; i <= count; ++i) {
        known.atoms.push_back(static_cast<double>(i) / count);
    }
    const auto score = [count](double x) {
        return detail::gauss::quantile(std::floor(x * count) / count);
    };
    return detail::tabulate({score, {1.0 / count, 1}, {0.1, 0.9}, 0x1p-52}, known);
}

}  // namespace latewood::test
