#pragma once

/// \file
/// Why an interval or a test may not keep its stated level.

#include <string_view>

namespace latewood {

/// Why an interval may hold the true value less often than it says, by two points or more, or a
/// test may reject true models too often.
enum class inference_warning {
    none,                 ///< There is no sign of that.
    few_failures,         ///< Too few pieces broke for this method at this level.
    coarse_rounding,      ///< The values are rounded coarsely, and the fit took them as exact.
    failed_refits,        ///< Many of the simulated samples had no estimate.
    unexplained_ties,     ///< More values are equal than one rounding step accounts for.
    beyond_proof_load,    ///< The figure rests on loads higher than those to which pieces were
                          ///< tested.
    heaped_maximum,       ///< Many values share the maximum, as if survivors were given as broken.
    contradicted_bounds,  ///< The count of pieces that broke below the load lies outside the
                          ///< bounds.
    few_lots,             ///< The pieces are from too few lots to show how lots differ.
};

/// The warning as a sentence that says what to do, or nothing for `none`.
[[nodiscard]] constexpr std::string_view explain(inference_warning warning) {
    switch (warning) {
        case inference_warning::few_failures:
            return "too few pieces broke for this method to keep its level; use an exact limit, "
                   "or the studentised bootstrap from the model";
        case inference_warning::coarse_rounding:
            return "the values are rounded too coarsely to be taken as exact; add each as the "
                   "interval that it stands for";
        case inference_warning::failed_refits:
            return "many simulated samples had no estimate, so the data hardly determine this "
                   "model; fit one with fewer parameters";
        case inference_warning::unexplained_ties:
            return "more values are equal than one rounding step accounts for, which a test takes "
                   "for a misfit; test apart the values that were rounded differently";
        case inference_warning::beyond_proof_load:
            return "this lies beyond the load at which the tests stopped, so no piece shows it; "
                   "test to a higher load";
        case inference_warning::heaped_maximum:
            return "many values share the maximum, and were taken as measured; if they only mark "
                   "where a test or a gauge stopped, the figures are wrong";
        case inference_warning::contradicted_bounds:
            return "the number of pieces that broke below this load contradicts the bounds, so the "
                   "tail does not suit the weakest pieces";
        case inference_warning::few_lots:
            return "the pieces are from too few lots to show how far lots differ; test ten or "
                   "more, of about the same size";
        default: return {};
    }
}

}  // namespace latewood
