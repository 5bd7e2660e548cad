#pragma once

#include <latewood/study/study.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE void require_usable(const study_estimate& e) {
    const interval ends = e.confidence.value_or(interval{});
    if (!std::isfinite(e.value) || !std::isfinite(e.truth) || !(ends.lower <= ends.upper)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "an estimate, its true value or its interval is not a usable number");
    }
}

LATEWOOD_CORE void study_accumulator::add_estimator(const std::string& name,
                                                    const std::vector<std::string>& quantities,
                                                    bool callable) {
    require_new(result_.estimators, name);
    if (!callable || quantities.empty()) {
        throw invalid_input("the estimator \"" + name + "\" needs a function and a quantity");
    }
    first_slot_.push_back(slots_);
    slots_ += quantities.size();
    require(slots_ <= replicate_record::capacity, "the number of quantities in a study", slots_,
            "be at most 256");
    estimator_summary& summary = result_.estimators.emplace_back();
    summary.name = name;
    for (const std::string& quantity : quantities) {
        require_new(summary.quantities, quantity);
        summary.quantities.push_back({quantity, {}});
    }
}

LATEWOOD_CORE void study_accumulator::write(std::size_t estimator, const estimator_outcome& outcome,
                                            replicate_record& record) const {
    replicate_record::slot* slot = &record.entries[first_slot_[estimator]];
    if (outcome.failure) {
        slot->failed = true;
        slot->has_cause = outcome.failure->cause.has_value();
        slot->cause = outcome.failure->cause.value_or(no_estimate::cause{});
    }
    for (const study_estimate& e : outcome.estimates) {
        *slot++ = {
            e.value, e.truth, e.confidence.value_or(interval{}), {}, e.confidence.has_value()};
    }
}

LATEWOOD_CORE void study_accumulator::add(const replicate_record& record) {
    for (std::size_t i = 0; i < first_slot_.size(); ++i) {
        estimator_summary& summary = result_.estimators[i];
        const replicate_record::slot* slot = &record.entries[first_slot_[i]];
        if (slot->failed) {
            count_failure(summary, slot->has_cause ? std::optional(slot->cause) : std::nullopt);
            continue;
        }
        for (quantity_summary& quantity : summary.quantities) {
            quantity.estimates.push_back(
                {slot->value, slot->truth,
                 slot->has_confidence ? std::optional(slot->confidence) : std::nullopt});
            ++slot;
        }
    }
    ++result_.replicates;
}

LATEWOOD_CORE void study_accumulator::count_failure(estimator_summary& summary,
                                                    std::optional<no_estimate::cause> cause) const {
    ++summary.failed;
    const auto known = std::ranges::find(summary.failures, cause, &study_failure::cause);
    if (known == summary.failures.end()) {
        summary.failures.push_back({cause, 1, static_cast<std::uint32_t>(result_.replicates), {}});
    } else {
        ++known->count;
    }
}

}  // namespace latewood::detail
