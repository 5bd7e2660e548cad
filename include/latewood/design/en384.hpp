#pragma once

/// \file
/// Reference conditions and sub-samples, as a public source describes EN 384:2016. Every constant
/// here has that one source, Tarea-de-Maderas, which docs/tool/classify.md cites in full. The
/// numbers in brackets are those that it gives for the standard's formulas.

#include <latewood/design/strength_class.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

/// The factors of EN 384:2016, from one public source. They claim no conformity.
namespace latewood::en384 {

/// Where these factors come from.
[[nodiscard]] inline provenance origin() {
    return {"EN 384:2016", 1};
}

/// k_h (4), which divides the strength of a piece that is less than 150 mm deep. `depth` is in mm.
[[nodiscard]] inline double depth_factor(double depth) {
    detail::require(depth >= 5 && depth <= 1000, "the depth in mm", depth,
                    "lie between 5 and 1000, as that of sawn timber does");
    return std::clamp(std::pow(150 / depth, 0.2), 1.0, 1.3);
}

/// k_l (5, 6), which divides a bending strength. `load_spacing` is the distance between the two
/// loads, and all three lengths are in one unit. It is 1 for a span of 18 depths, loaded at its
/// thirds.
[[nodiscard]] inline double length_factor(double depth, double span, double load_spacing) {
    detail::require_positive("the depth", depth);
    constexpr double most_depths = 100;  // no test is so slender: the units must differ
    detail::require(span > depth && span <= most_depths * depth, "the span", span,
                    "lie between 1 and 100 depths");
    detail::require(load_spacing >= 0 && load_spacing < span, "the distance between the loads",
                    load_spacing, "lie from 0 to below the span");
    return std::pow(48 * depth / (span + 5 * load_spacing), 0.2);
}

/// The least moisture content, in per cent, for which `moisture_factor` is stated.
inline constexpr double least_moisture = 8;
/// The greatest. A wetter piece counts as having this.
inline constexpr double greatest_moisture = 18;

/// What brings a property from `moisture`, in per cent, to 12% (2, 3). Strength in bending or
/// tension is not adjusted. Below 8% the source is silent, and the lower value is taken: stiffness
/// goes on falling, and density stops rising.
[[nodiscard]] LATEWOOD_PUBLIC double moisture_factor(grade_property property, double moisture);

/// The stiffness in pure bending (7), from the global one, which includes shear. Both are in MPa.
/// The line is meant for means: one very limp piece may come out negative.
[[nodiscard]] inline double local_stiffness(double global) {
    return 1.3 * detail::require_positive("the global stiffness", global) - 2690;
}

/// What a mean stiffness is divided by before it is compared with a class (10, 12).
inline constexpr double stiffness_divisor = 0.95;

/// The pieces from one source, such as one region or one mill.
struct sub_sample {
    std::size_t size = 0;  ///< How many there are.
    double value = 0;      ///< Their 5th percentile, or for stiffness their mean.
};

/// A grade's characteristic value, and each step towards it.
struct combined_value {
    double weighted_mean = 0;  ///< Of the sub-samples' values, by their sizes.
    double cap_factor = 0;     ///< 1.2 for strength, and otherwise 1.1.
    double cap = 0;            ///< That times the least sub-sample's value.
    double penalty = 0;        ///< k_n, which is below 1 for fewer than five sub-samples.
    double divisor = 1;        ///< 0.95 for stiffness.
    double value = 0;          ///< min(weighted_mean, cap) · penalty / divisor.
};

/// Combines the sub-samples of a visual grade (11 to 13, and table 1).
[[nodiscard]] LATEWOOD_PUBLIC combined_value combine(grade_property property,
                                                     std::span<const sub_sample> parts);

}  // namespace latewood::en384

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/en384.ipp>
#endif
