#pragma once

/// \file
/// The library's verdicts and warnings in words.

#include "render/format.hpp"

#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/inference/warning.hpp>

#include <string>

namespace latewood::cli {

/// The heading of a column of `in_words`.
inline constexpr const char* check_heading = "does it predict the\ncounts of weak pieces?";

/// The answer to that. A reader must not take agreement to reach where no piece broke.
inline std::string in_words(const outcome<tail_record>& record) {
    switch (record ? record->conclusion : tail_verdict::cannot_tell) {
        case tail_verdict::agrees:
            return "yes, for loads from " + number(record->tested_down_to, 3);
        case tail_verdict::predicts_too_few: return "no, it predicts too few";
        case tail_verdict::predicts_too_many: return "no, it predicts too many";
        case tail_verdict::cannot_tell: break;
    }
    return record ? "too few pieces to tell" : "not checked";
}

/// Why an interval or a test may miss its level. The library's own words are for a programmer.
inline std::string warning_words(inference_warning warning) {
    switch (warning) {
        case inference_warning::few_failures:
            return "too few pieces broke for the interval to keep its level";
        case inference_warning::coarse_rounding:
            return "the values are rounded so coarsely that the interval may miss its level";
        default: return std::string(explain(warning));
    }
}

}  // namespace latewood::cli
