#pragma once

#include <latewood/sample/detail/test_programme.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE bool is_complete_or_tail(const censored_sample& sample) {
    double largest_failure = -infinity;
    interval loads{infinity, -infinity};
    sample.for_each([&](const observation& row) {
        if (row.exact()) {
            largest_failure = (std::max)(largest_failure, row.lower);
        } else {
            loads = {std::fmin(loads.lower, row.lower), std::fmax(loads.upper, row.lower)};
        }
    });
    return sample_parts(sample).only_right_censored() && loads.lower >= largest_failure &&
           loads.upper <= largest_failure;
}

LATEWOOD_CORE stopping_loads::stopping_loads(std::vector<observation> rows) {
    const auto place = [](const observation& row) {
        return std::pair{row.survived() ? row.lower : row.upper, row.survived()};
    };
    std::sort(rows.begin(), rows.end(),
              [&](const observation& a, const observation& b) { return place(a) < place(b); });
    double remaining = 0;
    for (const observation& row : rows) {
        remaining += static_cast<double>(row.count);
    }
    for (const observation& row : rows) {
        const auto count = static_cast<double>(row.count);
        if (row.survived()) {
            loads_.push_back(row.lower);
            reaching_.push_back(reaching_.back() * (1 - count / remaining));
        }
        remaining -= count;
    }
    loads_.push_back(infinity);
}

LATEWOOD_CORE double stopping_loads::of(const observation& row, double uniform) const {
    if (row.survived()) {
        return row.lower;
    }
    const auto first = reaching_.begin() +
                       (std::lower_bound(loads_.begin(), loads_.end(), row.upper) - loads_.begin());
    const auto past =
        std::upper_bound(first + 1, reaching_.end(), *first * uniform, std::greater<>());
    return loads_[static_cast<std::size_t>(past - reaching_.begin() - 1)];
}

LATEWOOD_CORE test_programme::test_programme(const std::vector<observation>& rows)
    : highest_(rows), lowest_(mirrored(rows)) {
    for (const observation& row : rows) {
        if (measured(row)) {
            measured_.push_back(row);
            shares_.push_back(static_cast<double>(row.count) +
                              (shares_.empty() ? 0 : shares_.back()));
            if (!row.exact()) {
                bins_.push_back({row.lower, row.upper});
            }
        }
    }
    std::sort(bins_.begin(), bins_.end(), [](interval a, interval b) { return a.upper < b.upper; });
    const auto overlap = [](interval a, interval b) {
        return b.lower < a.upper && (a.lower != b.lower || a.upper != b.upper);
    };
    if (std::adjacent_find(bins_.begin(), bins_.end(), overlap) != bins_.end()) {
        bins_.clear();
    }
}

LATEWOOD_CORE interval test_programme::see(const observation& row, double strength,
                                           const double* uniforms) const {
    if (measured_.empty()) {  // each piece passed or failed one load
        const double load = row.survived() ? row.lower : row.upper;
        return strength > load ? interval{load, infinity} : interval{-infinity, load};
    }
    const double highest = highest_.of(row, uniforms[0]);
    if (strength > highest) {
        return {highest, infinity};
    }
    const double lowest = -lowest_.of(mirrored(row), uniforms[1]);
    if (strength <= lowest) {
        return {-infinity, lowest};
    }
    const auto share =
        std::lower_bound(shares_.begin(), shares_.end(), uniforms[2] * shares_.back());
    const observation& like =
        measured(row) ? row : measured_[static_cast<std::size_t>(share - shares_.begin())];
    const interval bin = like.exact() ? interval{strength, strength} : bin_of(strength, like);
    return {std::fmax(bin.lower, lowest), std::fmin(bin.upper, highest)};
}

LATEWOOD_CORE interval test_programme::bin_of(double strength, const observation& like) const {
    const auto bin = std::partition_point(bins_.begin(), bins_.end(),
                                          [=](interval b) { return b.upper < strength; });
    if (bin != bins_.end() && bin->lower < strength) {
        return *bin;
    }
    const double width = like.upper - like.lower;
    const double steps = std::ceil((strength - like.lower) / width);
    return {like.lower + (steps - 1) * width, like.lower + steps * width};
}

}  // namespace latewood::detail
