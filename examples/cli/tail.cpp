#include "tail.hpp"

#include <latewood/inference/tail_check.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace latewood::cli {

tail_record check_tail(const strength_model& model, const censored_sample& sample,
                       const std::vector<check_load>& loads) {
    tail_record record;
    std::vector<tail_count> known;
    for (const check_load& at : loads) {
        record.counts.push_back(attempt([&] {
            const tail_comparison found = tail_check(model, sample, at.load);
            return known.emplace_back(
                tail_count{at.load, found.observed, found.predicted, found.p_value});
        }));
    }
    if (known.empty()) {
        return record;
    }
    const auto corrected = [&](const tail_count& count) {
        return std::fmin(1.0, count.p_value * static_cast<double>(known.size()));
    };
    // An error on the unsafe side outranks a clearer one on the safe side.
    const auto rank = [&](const tail_count& count) {
        const bool unsafe = corrected(count) < significance && count.predicted < count.observed;
        return std::pair(!unsafe, count.p_value);
    };
    const tail_count worst =
        *std::min_element(known.begin(), known.end(),
                          [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    record.decisive = worst;
    record.p_value = corrected(worst);
    if (record.p_value < significance) {
        record.conclusion = worst.predicted < worst.observed ? verdict::predicts_too_few
                                                             : verdict::predicts_too_many;
    } else if (std::any_of(known.begin(), known.end(), [](const tail_count& count) {
                   return count.observed >= least_telling_count;
               })) {
        record.conclusion = verdict::agrees;
    }
    return record;
}

std::string in_words(verdict conclusion) {
    switch (conclusion) {
        case verdict::agrees: return "agrees";
        case verdict::predicts_too_few: return "predicts too few";
        case verdict::predicts_too_many: return "predicts too many";
        case verdict::cannot_tell: break;
    }
    return "cannot tell";
}

}  // namespace latewood::cli
