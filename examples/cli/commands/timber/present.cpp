#include "commands/timber/present.hpp"

#include "render/format.hpp"

#include <algorithm>

namespace latewood::cli::sawmill {

std::string columns_in_words(const timber_file& file) {
    std::vector<std::string> parts;
    for (const grade_property property : grade_properties) {
        const std::string& title = file.titles[property];
        const outcome<known_unit>& unit = file.units[property];
        if (!title.empty()) {
            const std::optional<known_unit> titled = unit_in_title(title, kind_of(property));
            const bool said = !unit || (titled && titled->size == unit->size);
            parts.push_back(said ? title : title + " in " + unit->name);
        }
    }
    return listed(parts);
}

std::string adjustments_in_words(const std::vector<applied_factor>& factors) {
    if (factors.empty()) {
        return "No piece was adjusted: the values are taken to hold for 150 mm depth, a span of 18 "
               "depths, 12% moisture and the local stiffness.";
    }
    std::vector<std::string> parts;
    for (const applied_factor& one : factors) {
        const std::string least = fixed(one.least, 3);
        const std::string greatest = fixed(one.greatest, 3);
        std::string part = property_name(one.property) + " by " + least;
        part += least == greatest ? "" : " to " + greatest;
        part += one.name == "depth"             ? " for depth (1/k_h)"
                : one.name == "length"          ? " for length (1/k_l)"
                : one.name == "global_to_local" ? " from global to local"
                                                : " for moisture";
        parts.push_back(part);
    }
    return "Each piece was multiplied (" + origin_in_words(en384::origin()) +
           "): " + listed(parts) + ".";
}

std::string origin_in_words(const provenance& origin) {
    return origin.standard + (origin.sources == 1 ? ", one source" : ", two sources");
}

void warn_of_moisture(std::size_t pieces, findings& to) {
    if (pieces > 0) {
        to.push_back({"The moisture adjustment is stated for " + brief(en384::least_moisture) +
                          "% to " + brief(en384::greatest_moisture) + "%, which leaves out " +
                          counted(pieces, "piece") + ". A wetter piece counts as " +
                          brief(en384::greatest_moisture) + "%.",
                      true});
    }
}

json units_json(const timber_file& file) {
    json object;
    for (const grade_property property : grade_properties) {
        put(object, property_name(property), file.units[property],
            [](const known_unit& unit) { return unit.name; });
    }
    return object;
}

json values_json(const grade_values& values) {
    json object;
    for (const grade_property property : grade_properties) {
        const std::optional<double>& value = values[property];
        object[property_name(property)] = value ? json(*value) : json();
    }
    return object;
}

json factor_json(const applied_factor& factor, const provenance& origin) {
    json object;
    object["name"] = factor.name;
    object["property"] = property_name(factor.property);
    object["range"] = interval_json({factor.least, factor.greatest});
    object["standard"] = origin.standard;
    object["sources"] = origin.sources;
    return object;
}

json classes_json(const named_classes& classes) {
    json object;
    object["title"] = classes.title;
    object["sources"] = classes.origin.sources > 0 ? json(classes.origin.sources) : json();
    return object;
}

}  // namespace latewood::cli::sawmill
