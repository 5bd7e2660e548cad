// The grades beside their classes.

#include "commands/classify/parts.hpp"

namespace latewood::cli::classifying {

plot_row plot_classes(const timber_file& file, const classify_answer& whole) {
    plot_row all;
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        const grade_property property = grade_properties.at(i);
        std::vector<series> layers{{"needed for its class", mark::segments, 3, {}},
                                   {"needed for the next", mark::segments, 2, {}},
                                   {"characteristic value", mark::points, 0, {}}};
        std::vector<std::string> names;
        for (const classified_grade& grade : whole.grades) {
            const auto place = static_cast<double>(names.size());
            const auto add_level = [&](series& to, const std::optional<class_margin>& side) {
                const auto needed = side ? side->against.required[property] : std::nullopt;
                if (const outcome<double>& unit = whole.units.at(i); needed && unit) {
                    to.points.insert(to.points.end(), {{place - 0.3, *needed / *unit},
                                                       {place + 0.3, *needed / *unit}});
                }
            };
            if (grade.assignment) {
                add_level(layers[0], grade.assignment->met);
                add_level(layers[1], grade.assignment->next);
            }
            if (const outcome<grade_estimate>& found = grade.values.at(i)) {
                layers[2].points.push_back({place, found->value});
            }
            names.push_back(grade.name +
                            (grade.assignment ? ": " + met_name(*grade.assignment) : ""));
        }
        if (!layers[2].points.empty()) {
            all.push_back(
                by_category("The characteristic " + property_name(property) + " of each grade",
                            "A grade meets a class if it reaches the line in every property.",
                            file.grade_heading(), names, file.titles.at(i), layers));
        }
    }
    return all;
}

}  // namespace latewood::cli::classifying
