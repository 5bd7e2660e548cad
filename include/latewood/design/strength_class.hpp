#pragma once

/// \file
/// Strength classes, and the highest that a grade meets. docs/tool/classify.md lists the sources in
/// full.

#include <latewood/design/grade_values.hpp>

#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace latewood {

/// A name under which timber is sold, and what it requires.
struct strength_class {
    std::string name;       ///< Such as "C24".
    grade_values required;  ///< The least characteristic values.
};

/// The tables of EN 338.
enum class class_series {
    c,  ///< Softwoods, tested in bending.
    d,  ///< Hardwoods, tested in bending.
    t,  ///< Softwoods, tested in tension.
};

/// Where constants come from. The standards' own texts were not read, so none claims conformity.
struct provenance {
    std::string standard;  ///< The standard and its edition.
    int sources = 0;       ///< How many independent public sources were read that give them.
};

/// Classes, and where they come from.
struct class_table {
    std::vector<strength_class> classes;  ///< From the lowest up.
    provenance origin = {};               ///< Empty for a user's own.
};

/// A table of EN 338:2016, in MPa and kg/m³.
[[nodiscard]] LATEWOOD_PUBLIC class_table en338_classes(class_series series);

/// How a grade stands against one class.
struct class_margin {
    strength_class against;  ///< The class.
    grade_values margins;    ///< Each value over its requirement, less 1.
    grade_property tightest = grade_property::strength;  ///< The property with the least margin.
    double margin = 0;  ///< That margin. It is negative if the class is not met.
};

/// The place of a grade among classes.
struct class_assignment {
    std::optional<class_margin> met;   ///< The highest class that it meets, if any.
    std::optional<class_margin> next;  ///< The class above that, if any.

    /// The property that decides the class: the one that falls furthest short of the next class,
    /// or in the highest class the one with the least margin.
    [[nodiscard]] grade_property governing() const {
        return (next ? next : met).value_or(class_margin{}).tightest;
    }
};

/// Whether `a` is the lower requirement: by strength, then by stiffness, then by density.
[[nodiscard]] inline bool ranks_below(const grade_values& a, const grade_values& b) {
    return std::tie(a.strength, a.stiffness, a.density) <
           std::tie(b.strength, b.stiffness, b.density);
}

/// The highest class that these characteristic values meet. The classes are in any order, and in
/// the values' units. Throws `no_estimate` if one requires a property that the values lack.
[[nodiscard]] LATEWOOD_PUBLIC class_assignment
assign_class(const grade_values& values, std::span<const strength_class> classes);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/strength_class.ipp>
#endif
