#pragma once

/// \file
/// The private part of `study/study.hpp`.

#include <latewood/study/summary.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The bound on a sample's size and on the replicates. A replicate's number, which picks its random
/// stream, must fit in 32 bits.
inline constexpr std::uint64_t largest_study_count = 1'000'000'000;

/// All that one replicate gave. It has a fixed size, so that it can travel between processes.
struct replicate_record {
    /// The quantities of all estimators together. A record then takes 10 kB.
    static constexpr std::size_t capacity = 256;

    /// One quantity. A failure is noted in the first slot of its estimator.
    struct slot {
        double value = 0;
        double truth = 0;
        interval confidence;
        no_estimate::cause cause = {};
        bool has_confidence = false;
        bool failed = false;
        bool has_cause = false;
    };
    std::array<slot, capacity> entries{};
};

/// One estimator's estimates from one sample, or its failure.
struct estimator_outcome {
    std::vector<study_estimate> estimates;
    std::optional<study_failure> failure;
};

LATEWOOD_CORE void require_usable(const study_estimate& e);

/// Collects the replicates, in their order.
class study_accumulator {
public:
    LATEWOOD_CORE void add_estimator(const std::string& name,
                                     const std::vector<std::string>& quantities, bool callable);

    /// Safe to call concurrently, on different records.
    LATEWOOD_CORE void write(std::size_t estimator, const estimator_outcome& outcome,
                             replicate_record& record) const;

    LATEWOOD_CORE void add(const replicate_record& record);

    [[nodiscard]] study_result take() { return std::move(result_); }

private:
    template <class Named>
    static void require_new(const std::vector<Named>& others, const std::string& name) {
        if (std::ranges::find(others, name, &Named::name) != others.end()) {
            throw invalid_input("the name \"" + name + "\" is given twice, but must be unique");
        }
    }

    LATEWOOD_CORE void count_failure(estimator_summary& summary,
                                     std::optional<no_estimate::cause> cause) const;

    study_result result_;
    std::vector<std::size_t> first_slot_;
    std::size_t slots_ = 0;
};

}  // namespace latewood::detail
