#pragma once

/// \file
/// The library's verdicts and warnings in words.

#include "render/format.hpp"

#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/inference/warning.hpp>

#include <string>

namespace latewood::cli {

/// The conclusion in a few words.
inline std::string in_words(tail_verdict conclusion) {
    switch (conclusion) {
        case tail_verdict::agrees: return "agrees";
        case tail_verdict::predicts_too_few: return "predicts too few";
        case tail_verdict::predicts_too_many: return "predicts too many";
        case tail_verdict::cannot_tell: break;
    }
    return "cannot tell";
}

/// The same for a reader, who must not take agreement to reach where no piece broke.
inline std::string in_words(const tail_record& record) {
    return record.conclusion == tail_verdict::agrees
               ? "holds down to " + number(record.tested_down_to, 3)
               : in_words(record.conclusion);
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
