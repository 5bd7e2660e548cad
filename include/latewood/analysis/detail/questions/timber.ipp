#pragma once

/// \file
/// What the analyses of classes and of machine settings share.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>

#include <array>

namespace latewood::detail::questions {

/// The entries of a column whose rows are chosen. An empty column stays so.
template <class Value>
std::vector<Value> chosen(const std::vector<Value>& values, function_ref<bool(std::size_t)> keep) {
    std::vector<Value> kept;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (keep(i)) {
            kept.push_back(values[i]);
        }
    }
    return kept;
}

inline test_data rows_of(const test_data& data, function_ref<bool(std::size_t)> keep) {
    const test_conditions& at = data.conditions;
    test_data part{{chosen(data.strength, keep), chosen(data.stiffness, keep),
                    chosen(data.density, keep), chosen(data.broken, keep),
                    chosen(data.sub_sample, keep)}};
    part.conditions = {chosen(at.depth, keep), chosen(at.span, keep), chosen(at.load_spacing, keep),
                       chosen(at.moisture, keep), at.global_stiffness_unit};
    part.lot = chosen(data.lot, keep);
    part.lots = data.lots;
    part.weight = chosen(data.weight, keep);
    return part;
}

/// Checks the data, and gives them at reference conditions.
inline adjusted_tests all_adjusted(const test_data& data) {
    check(data);
    need(std::ranges::find(data.at_most, true) == data.at_most.end(),
         "some pieces are only known to have broken below a load, but the standards' methods need "
         "the strength of every weak piece");
    return at_reference_conditions(data, data.conditions);
}

/// Each property's unit, if it is known and makes the values possible for timber.
inline std::array<outcome<double>, 3> units_of(const test_data& data,
                                               std::vector<caution>& cautions) {
    std::array<outcome<double>, 3> units;
    for (const grade_property property : grade_properties) {
        const std::string name = property_name(property);
        const std::optional<double>& stated = data.units[property];
        outcome<double>& unit = units.at(static_cast<std::size_t>(property));
        unit = attempt([&] {
            need(!data[property].empty(), "no " + name + " was given");
            need(stated.has_value(), "the unit of the " + name + " is not known");
            check_timber_unit(property, data[property], stated.value_or(1));
            return stated.value_or(1);
        });
        if (stated && !unit && !data[property].empty()) {
            cautions.push_back({caution::cause::wrong_unit,
                                unit.reason() + ". Check that unit",
                                {{"unit", *stated}},
                                name + "_unit"});
        }
    }
    return units;
}

inline void doubt_moisture(const adjusted_tests& adjusted, std::vector<caution>& cautions) {
    const std::size_t pieces = adjusted.beyond_moisture_range;
    const bool used = std::ranges::count(adjusted.factors, "moisture", &applied_factor::name) > 0;
    if (pieces > 0 && used) {
        const std::string wettest = to_text(en384::greatest_moisture) + "%";
        cautions.push_back({caution::cause::beyond_adjustment,
                            "EN 384 adjusts stiffness and density for moisture from " +
                                to_text(en384::least_moisture) + "% to " + wettest +
                                ", which leaves out " + std::to_string(pieces) +
                                " of the pieces. In that adjustment a wetter piece counts as " +
                                wettest,
                            {{"pieces", static_cast<double>(pieces)}}});
    }
}

inline field_tree value_fields(const grade_values& values) {
    field_tree to;
    for (const grade_property property : grade_properties) {
        to.set(property_name(property), values[property]);
    }
    return to;
}

inline field_tree factor_fields(const applied_factor& factor) {
    field_tree to;
    to.set("name", factor.name);
    to.set("property", property_name(factor.property));
    to.set("range", interval{factor.least, factor.greatest});
    to.set("standard", en384::origin().standard);
    to.set("sources", static_cast<std::size_t>(en384::origin().sources));
    return to;
}

}  // namespace latewood::detail::questions
