#pragma once

/// \file
/// From a floor's sheathing and joists to the numbers of a `flexible_deck`.

#include <latewood/core/errors.hpp>

#include <cmath>
#include <numbers>

namespace latewood {

/// A floor of rectangular joists, each simply supported, under sheathing that is continuous across
/// them and adds nothing to their own bending stiffness. All lengths are in one unit.
///
/// In an assembly a joist's stiffness is then its modulus of elasticity, and its load is the
/// bending stress at midspan.
struct floor_dimensions {
    double span = 0;                 ///< Of the joists.
    double spacing = 0;              ///< From the centre of one joist to that of the next.
    double joist_width = 0;          ///< The joists' smaller side, as a rule.
    double joist_depth = 0;          ///< Their side in the direction of the load.
    double sheathing_thickness = 0;  ///< Of the deck.
    /// The sheathing's modulus in bending across the joists, in the unit of the joists' own.
    double sheathing_modulus = 0;

    /// The `stiffness` of a `flexible_deck`: modulus · thickness³ · span⁴ over
    /// π⁴ · spacing³ · width · depth³. It takes each joist to bend in half a sine wave, under which
    /// a unit of its length is a spring of π⁴EI/span⁴.
    [[nodiscard]] double deck_stiffness() const {
        check_joists();
        const double slenderness = span / (std::numbers::pi * joist_depth);
        return detail::require_positive("the sheathing's modulus", sheathing_modulus) *
               std::pow(detail::require_positive("the sheathing's thickness", sheathing_thickness) /
                            spacing,
                        3) *
               std::pow(slenderness, 4) * (joist_depth / joist_width);
    }

    /// The same without a unit: over the stiffness of a joist with this modulus.
    [[nodiscard]] double relative_deck_stiffness(double joist_modulus) const {
        return deck_stiffness() / detail::require_positive("the joist's modulus", joist_modulus);
    }

    /// The stress in a joist that carries a uniform `pressure` over one spacing, in the unit of the
    /// pressure. An assembly's total load is this times the number of joists.
    [[nodiscard]] double joist_stress(double pressure) const {
        check_joists();
        return detail::require_finite("the pressure", pressure) * 0.75 * (spacing / joist_width) *
               std::pow(span / joist_depth, 2);
    }

    /// The `deflection_limit` of a `flexible_deck` whose joists may sink by `sag` at midspan, under
    /// a load that is uniform along them. `modulus_unit` is the unit of the modulus over that of
    /// stress: 1000 for GPa and MPa.
    [[nodiscard]] double deflection_limit(double sag, double modulus_unit) const {
        check_joists();
        return 24.0 / 5 * (detail::require_positive("the sag", sag) / span) * (joist_depth / span) *
               detail::require_positive("the unit of the modulus", modulus_unit);
    }

private:
    LATEWOOD_CORE void check_joists() const;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/floor_dimensions.ipp>
#endif
