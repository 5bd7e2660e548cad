#pragma once

#include <latewood/analysis/tail_verdict.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE tail_record record_of(function_ref<tail_comparison(double load)> check,
                                    std::span<const double> loads) {
    tail_record record;
    std::vector<tail_count> known;
    for (const double load : loads) {
        require_finite("a load", load);
        record.counts.push_back(attempt([&] {
            const tail_comparison found = check(load);
            if (found.observed >= tail_record::least_telling_count) {
                record.tested_down_to = std::fmin(record.tested_down_to, load);
            }
            return known.emplace_back(
                tail_count{load, found.observed, found.predicted, found.p_value});
        }));
    }
    if (known.empty()) {
        return record;
    }
    const auto corrected = [&](const tail_count& count) {
        return std::fmin(1.0, count.p_value * static_cast<double>(known.size()));
    };
    const tail_count worst = (std::ranges::min)(known, {}, [&](const tail_count& count) {
        const bool unsafe =
            corrected(count) < tail_record::significance && count.predicted < count.observed;
        return std::pair(!unsafe, count.p_value);
    });
    record.decisive = worst;
    record.p_value = corrected(worst);
    if (record.p_value < tail_record::significance) {
        record.conclusion = worst.predicted < worst.observed ? tail_verdict::predicts_too_few
                                                             : tail_verdict::predicts_too_many;
    } else if (std::isfinite(record.tested_down_to)) {
        record.conclusion = tail_verdict::agrees;
    }
    return record;
}

}  // namespace latewood::detail
