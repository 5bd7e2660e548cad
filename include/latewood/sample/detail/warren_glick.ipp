#pragma once

#include <latewood/sample/detail/censoring.ipp>
#include <latewood/sample/warren_glick.hpp>

#include <algorithm>
#include <numeric>
#include <queue>
#include <string>
#include <utility>

namespace latewood {

LATEWOOD_PUBLIC censored_sample warren_glick::operator()(std::span<const double> values) const {
    if (hybrid && !predictor.empty()) {
        throw invalid_input("a hybrid sample must not be ordered by a predictor: each test "
                            "load would depend on "
                            "the piece's strength, which biases the fit");
    }
    const censored_sample tested = run(values);
    return hybrid ? tested : lowest_count{count}(values);
}

LATEWOOD_PUBLIC std::size_t warren_glick::broken(std::span<const double> values) const {
    return run(values).exact_count();
}

LATEWOOD_PUBLIC double warren_glick::expected_broken(whole_count pieces) const {
    const std::size_t size = pieces.value;
    detail::require_lowest_count(count, size);
    detail::require(size <= detail::most_listed_pieces, "the number of pieces", size,
                    "be at most 1e9");
    double harmonic = 0;
    for (std::size_t i = size; i > count; --i) {
        harmonic += 1 / static_cast<double>(i);
    }
    return static_cast<double>(count) * (1 + harmonic);
}

LATEWOOD_CORE std::vector<std::size_t> warren_glick::order_of_testing(std::size_t size) const {
    std::vector<std::size_t> order(size);
    std::iota(order.begin(), order.end(), std::size_t{0});
    if (!predictor.empty()) {
        detail::require(predictor.size() == size, "the length of the predictor", predictor.size(),
                        "equal the sample's " + std::to_string(size));
        detail::require_data("predictor", predictor);
        std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
            return predictor[a] < predictor[b] || (predictor[a] == predictor[b] && a < b);
        });
    }
    return order;
}

LATEWOOD_CORE censored_sample warren_glick::run(std::span<const double> values) const {
    detail::require_data("values", values);
    detail::require_lowest_count(count, values.size());
    censored_sample sample;
    std::priority_queue<double> lowest;
    std::size_t survivors = 0;  // of the present test load
    for (const std::size_t i : order_of_testing(values.size())) {
        if (lowest.size() == count) {
            if (values[i] > lowest.top()) {
                ++survivors;
                continue;
            }
            sample.add_above(lowest.top(), std::exchange(survivors, 0));
            lowest.pop();
        }
        lowest.push(values[i]);
        sample.add_exact(values[i]);
    }
    sample.add_above(lowest.top(), survivors);
    return sample;
}

}  // namespace latewood
