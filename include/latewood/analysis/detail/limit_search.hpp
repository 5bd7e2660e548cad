#pragma once

/// \file
/// The search for a machine's limit: pieces are accepted from the best down, for as long as they
/// meet a requirement.

#include <latewood/design/characteristic_value.hpp>
#include <latewood/design/grade_values.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

namespace latewood::detail {

/// A piece as a machine sees it, with its test results. A missing one is NaN.
struct indicated_piece {
    double indicator;
    double strength;
    double stiffness;
    double density;
    std::uint32_t lot = no_lot;
    std::uint32_t original = 0;  // its place in the data: a heavy piece stands several times

    static constexpr std::uint32_t no_lot = 0xffffffff;
};

/// Whether the pieces come in lots, or some stand several times. Either holds for all of them.
inline bool in_any_lot(std::span<const indicated_piece> pieces) {
    return !pieces.empty() && pieces.front().lot != indicated_piece::no_lot;
}

/// The sample of one property of those pieces that have it, with their lots and weights.
LATEWOOD_CORE censored_sample accepted_sample(std::span<const indicated_piece> pieces,
                                              grade_property property);

/// The lowest limit at which some pieces meet a requirement, if there is one.
using lowest_limit = std::function<std::optional<double>(const grade_values& required)>;

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/limit_search.ipp>
#endif
