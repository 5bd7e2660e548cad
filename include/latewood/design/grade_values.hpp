#pragma once

/// \file
/// The three properties by which timber is graded in Europe.

#include <latewood/core/errors.hpp>

#include <array>
#include <optional>
#include <string>

namespace latewood {

/// A property that decides a grade.
enum class grade_property {
    strength,   ///< Judged by its 5th percentile.
    stiffness,  ///< Judged by its mean.
    density,    ///< Judged by its 5th percentile.
};

/// All three, in their customary order.
inline constexpr std::array grade_properties{grade_property::strength, grade_property::stiffness,
                                             grade_property::density};

/// "strength", "stiffness" or "density".
[[nodiscard]] inline std::string property_name(grade_property property) {
    return property == grade_property::strength    ? "strength"
           : property == grade_property::stiffness ? "stiffness"
                                                   : "density";
}

namespace detail {

/// The member of `whole` that is named for the property.
template <class Whole>
auto& member_for(Whole& whole, grade_property property) {
    return property == grade_property::strength    ? whole.strength
           : property == grade_property::stiffness ? whole.stiffness
                                                   : whole.density;
}

}  // namespace detail

/// A figure for each property that has one: what a grade reaches, or what is required of it.
struct grade_values {
    std::optional<double> strength = {};   ///< Of strength.
    std::optional<double> stiffness = {};  ///< Of stiffness.
    std::optional<double> density = {};    ///< Of density.

    /// The figure for a property.
    [[nodiscard]] std::optional<double>& operator[](grade_property property) {
        return detail::member_for(*this, property);
    }
    /// The figure for a property.
    [[nodiscard]] const std::optional<double>& operator[](grade_property property) const {
        return detail::member_for(*this, property);
    }
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/grade_values.ipp>
#endif
