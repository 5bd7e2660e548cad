#pragma once

#include <latewood/sample/censoring.hpp>

#include <algorithm>
#include <string>
#include <utility>

namespace latewood::detail {

LATEWOOD_LAZY inline void require_lowest_count(std::size_t count, std::size_t size) {
    if (count < 1 || count > size) {
        reject("the number of lowest values", static_cast<double>(count),
               "lie between 1 and the sample's " + std::to_string(size));
    }
}

LATEWOOD_LAZY [[noreturn]] inline void throw_nothing_kept(double fraction, std::size_t size) {
    throw no_estimate(no_estimate::cause::too_few_data, "the lowest " + to_text(fraction) + " of " +
                                                            std::to_string(size) +
                                                            " values is no value at all");
}

LATEWOOD_CORE censored_sample as_tail(std::vector<double> lowest, std::size_t size) {
    const double largest = lowest.back();
    censored_sample sample(std::move(lowest));
    sample.add_above(largest, size - sample.size());
    return sample;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_PUBLIC censored_sample lowest_count::operator()(std::span<const double> values) const {
    detail::require_data("values", values);
    detail::require_lowest_count(count, values.size());
    std::vector<double> kept(values.begin(), values.end());
    std::nth_element(kept.begin(), kept.begin() + static_cast<std::ptrdiff_t>(count - 1),
                     kept.end());
    kept.resize(count);
    kept.shrink_to_fit();
    return detail::as_tail(std::move(kept), values.size());
}

LATEWOOD_PUBLIC std::size_t lowest_fraction::count(whole_count values) const {
    const std::size_t size = values.value;
    detail::require(fraction > 0 && fraction <= 1, "the lowest fraction", fraction,
                    "be above 0 and at most 1");
    // 0.29 · 100 is 28.999999999999996 in binary, and must give 29.
    constexpr double rounding = 1e-15;
    const auto share =
        static_cast<std::size_t>(fraction * static_cast<double>(size) * (1 + rounding));
    return (std::min)((std::max)(share, at_least), size);
}

LATEWOOD_PUBLIC censored_sample lowest_fraction::operator()(std::span<const double> values) const {
    const std::size_t kept = count(values.size());
    if (kept == 0) {
        detail::require_data("values", values);
        detail::throw_nothing_kept(fraction, values.size());
    }
    return lowest_count{kept}(values);
}

LATEWOOD_PUBLIC censored_sample proof_load::operator()(std::span<const double> values) const {
    detail::require_finite("the proof load", load);
    detail::require_data("values", values);
    censored_sample sample;
    for (const double strength : values) {
        if (strength <= load) {
            sample.add_exact(strength);
        }
    }
    sample.add_above(load, values.size() - sample.size());
    return sample;
}

}  // namespace latewood
