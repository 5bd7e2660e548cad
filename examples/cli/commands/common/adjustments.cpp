#include "commands/common/adjustments.hpp"

#include "read/text.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

constexpr double inch_in_mm = 25.4;

double size_of(const std::optional<known_unit>& unit, const std::string& title,
               const std::string& option_name) {
    if (!unit) {
        throw invalid_input("the unit of " + title + " is not known: give " + option(option_name));
    }
    return unit->size;
}

/// In mm, from a name like 2x4, "2 by 10", 2×6×12 or 8.
double width_named(const std::string& size, const std::string& title) {
    constexpr double thickest = 4;  // of dimension lumber
    std::vector<double> numbers;
    for (std::size_t i = 0; i < size.size(); ++i) {
        if (reading::is_digit(size[i])) {
            numbers.resize(numbers.size() + (i > 0 && reading::is_digit(size[i - 1]) ? 0 : 1));
            numbers.back() = 10 * numbers.back() + (size[i] - '0');
        }
    }
    numbers.resize((std::min)(numbers.size(), std::size_t{2}));
    std::ranges::sort(numbers);
    if (numbers.empty() || dressed_size(numbers.back()) == 0 ||
        (numbers.size() == 2 && numbers.front() > thickest) ||
        reading::holds_any(size, {".", ",", "/"})) {
        reading::refuse({reading::shown(size), " in ", reading::shown(title),
                         " is no nominal size of dimension lumber, like 2x4. Give actual sizes "
                         "with " +
                             option("depth")});
    }
    return inch_in_mm * dressed_size(numbers.back());
}

/// In mm. Inches that could all be nominal widths get a caution.
std::vector<double> lengths_of(tested_file& file, const further_values& read, bool are_depths,
                               const stated_units& stated) {
    const double unit = size_of(
        unit_of(read.title, "length unit", stated.length, quantity_kind::length, file.remarks),
        read.title, "length unit");
    std::vector<double> lengths = file.values_of(read);
    if (are_depths && unit == inch_in_mm && std::ranges::all_of(lengths, [](double depth) {
            return std::isnan(depth) || dressed_size(depth) > 0;
        })) {
        file.remarks.push_back({"Every value of " + read.title +
                                    " could be a nominal size, but is taken as the actual one. If "
                                    "a 4 stands for 3.5 inches, every adjusted strength is too "
                                    "high: name the column with " +
                                    option("nominal size") + ".",
                                true});
    }
    std::ranges::for_each(lengths, [=](double& length) { length *= unit; });
    return lengths;
}

/// A condition cannot be a measured property too. It may tell samples, lots or periods apart.
void refuse_shared_conditions(const data_set& data) {
    const auto is_condition = [](const gap& one) {
        return reading::is_among(one.role, " depth nominal_size span load_spacing moisture ");
    };
    for (const gap& one : data.gaps) {
        for (const gap& other : data.gaps) {
            if (&one != &other && one.column == other.column && is_condition(one) &&
                !reading::is_among(other.role, " group lot period shift ") &&
                !other.role.starts_with("predictor")) {
                throw input_error("the column " + printable(one.column) +
                                  " is named by two options, but can serve only one.");
            }
        }
    }
}

/// Gives the pieces their adjusted values, and takes out those that have no strength now.
void replace_pieces(tested_file& file, const timber_tests& adjusted) {
    data_set& data = file.data;
    specimens kept;
    std::vector<std::size_t> lost;
    for (std::size_t i = 0; i < data.pieces.size(); ++i) {
        specimen one = data.pieces[i];
        one.strength = adjusted.strength[i];
        one.stiffness = adjusted.stiffness.empty() ? one.stiffness : adjusted.stiffness[i];
        if (one.stiffness <= 0) {
            reading::refuse({data.name, ": line ", data.lines[one.row],
                             ": the piece is so limp that EN 384 gives it a local stiffness below "
                             "0. Leave its cell empty, or do without " +
                                 option("global stiffness")});
        }
        if (std::isnan(one.strength)) {
            lost.push_back(data.lines[one.row]);
        } else {
            kept.push_back(one);
        }
    }
    if (kept.empty()) {
        reading::refuse({data.name, ": no piece has all the conditions that its adjustment needs"});
    }
    if (const std::size_t pieces = lost.size(); pieces > 0) {
        lost.erase(std::ranges::unique(lost).begin(), lost.end());
        data.warnings.push_back(reading::name_lines(lost) + ": " + counted(pieces, "piece") +
                                " left out, since a strength cannot be adjusted without the "
                                "conditions of its test. If weak pieces lack them more often than "
                                "others, every figure is too high");
        file.remarks.insert(file.remarks.begin(), {sentence(data.warnings.back()), true});
        data.omissions.push_back({lost, "a condition of the test is missing"});
    }
    data.pieces = std::move(kept);
}

void remark_on_moisture(tested_file& file, const adjusted_tests& adjusted,
                        const adjustment_rules& rules) {
    const auto has = [&](const char* name) {
        return std::ranges::count(adjusted.factors, name, &applied_factor::name) > 0;
    };
    if (!rules.strength_line) {
        file.remarks.push_back(
            {std::string("Strength is not adjusted for moisture") +
                 (rules.european() ? ", since EN 384 has no such factor. For" : ". For") +
                 " that, give " + option("strength line") + ".",
             !has("moisture") && !has("moisture_line")});
    }
    if (has("moisture") && adjusted.beyond_moisture_range > 0) {
        file.remarks.push_back({"EN 384 adjusts for moisture from " + brief(en384::least_moisture) +
                                    "% to " + brief(en384::greatest_moisture) +
                                    "%, which leaves out " +
                                    counted(adjusted.beyond_moisture_range, "piece") +
                                    ". A wetter piece counts as at the upper end.",
                                true});
    }
}

/// What the pieces now stand for, where the factors' names do not say.
std::string goal_in_words(const test_conditions& at, const adjustment_rules& rules) {
    std::string text;
    for (const auto& [name, line] : {std::pair{" Strength", &rules.strength_line},
                                     std::pair{" Stiffness", &rules.stiffness_line}}) {
        text +=
            *line ? name + (" is now that at " + brief((*line)->reference) + "% moisture.") : "";
    }
    if (rules.european() && !at.moisture.empty()) {
        text += " The reference moisture content is 12%.";
    }
    if (!rules.to_2x8 && !at.depth.empty()) {
        text +=
            " The reference size is a depth of 150 mm over 18 depths. For the American one, give " +
            option("to 2x8") + ".";
    }
    return text;
}

std::string rule_behind(const applied_factor& factor) {
    return factor.name == "size_to_2x8"     ? "ASTM D1990"
           : factor.name == "moisture_line" ? "your own line"
                                            : en384::origin().standard;
}

}  // namespace

adjustment_rules rules_of(const adjustment_request& request) {
    adjustment_rules rules{{}, request.strength_line, request.stiffness_line};
    if (request.line_range && rules.european()) {
        throw invalid_input(option("line range") + " needs " + option("strength line") + " or " +
                            option("stiffness line"));
    }
    for (auto* line : {&rules.strength_line, &rules.stiffness_line}) {
        if (const auto& ends = request.line_range; ends && *line) {
            if (!ends->contains((*line)->reference) || ends->upper >= (*line)->vanishing) {
                throw invalid_input(option("line range") +
                                    " must hold each line's TO, and stop below its END");
            }
            (*line)->range = ends;
        }
    }
    const bool has_span = !request.span.empty() || request.span_ratio;
    if (request.depth.empty() && request.nominal_size.empty() && (has_span || request.to_2x8)) {
        throw invalid_input("an adjustment for size requires each piece's depth: give " +
                            option("depth") + " or " + option("nominal size"));
    }
    if (request.to_2x8 || !request.nominal_size.empty()) {
        rules.to_2x8 = request.tested_in == "tension"       ? property::tension
                       : request.tested_in == "compression" ? property::compression
                                                            : property::bending;
        if (!has_span && rules.to_2x8 != property::compression) {
            throw invalid_input("the adjustment to 2x8 by 144 inches needs the length of each "
                                "test: give its column with " +
                                option("length") + ", or the span over the depth with " +
                                option("span ratio"));
        }
    } else if (!request.tested_in.empty()) {
        throw invalid_input(option("tested in") + " needs " + option("to 2x8"));
    }
    return rules;
}

source with_conditions(source from) {
    const adjustment_request& asked = from.adjust;
    rules_of(asked);
    if (from.stiffness.empty() && (asked.global_stiffness || asked.stiffness_line)) {
        throw invalid_input(option(asked.global_stiffness ? "global stiffness" : "stiffness line") +
                            " requires " + option("stiffness"));
    }
    from.further.insert(from.further.end(), {{"depth", asked.depth},
                                             {"nominal_size", asked.nominal_size, false, true},
                                             {"span", asked.span},
                                             {"load_spacing", asked.load_spacing, false},
                                             {"moisture", asked.moisture}});
    std::erase_if(from.further, [](const further_column& one) { return one.column.empty(); });
    return from;
}

test_conditions conditions_of(tested_file& file, const source& from, const stated_units& stated) {
    refuse_shared_conditions(file.data);
    test_conditions at;
    for (std::size_t i = 0; i < from.further.size(); ++i) {
        const std::string& role = from.further[i].role;
        const further_values& read = file.data.further[i];
        if (role == "nominal_size") {
            at.depth = file.values_of(read);
            for (double& size : at.depth) {
                size = std::isnan(size)
                           ? size
                           : width_named(read.labels[static_cast<std::size_t>(size)], read.title);
            }
        } else if (role == "depth") {
            at.depth = lengths_of(file, read, true, stated);
        } else if (role == "span" || role == "load_spacing") {
            (role == "span" ? at.span : at.load_spacing) = lengths_of(file, read, false, stated);
        } else if (role == "moisture") {
            at.moisture = file.values_of(read);
        }
    }
    if (const auto& ratio = from.adjust.span_ratio) {
        at.span = at.depth;
        std::ranges::for_each(at.span, [&](double& span) { span *= *ratio; });
    }
    if (from.adjust.global_stiffness) {
        const double unit = size_of(file.units[1], file.data.stiffness, "stiffness unit");
        const auto possible = attempt([&] {
            check_timber_unit(grade_property::stiffness, file.tests().stiffness, unit);
            return unit;
        });
        if (!possible) {
            throw invalid_input(possible.reason());
        }
        at.global_stiffness_unit = unit;
    }
    return at;
}

adjusted_tests adjusted_by_line(const data_set& data, const timber_tests& tests,
                                const test_conditions& at, const adjustment_rules& rules) {
    const auto whole = attempt([&] { return adjust_tests(tests, at, rules); });
    for (std::size_t i = 0; !whole && i < tests.strength.size(); ++i) {
        const auto only = [i](const std::vector<double>& values) {
            return values.empty() ? values : std::vector{values[i]};
        };
        const auto alone = attempt([&] {
            return adjust_tests({only(tests.strength), only(tests.stiffness), only(tests.density)},
                                {only(at.depth), only(at.span), only(at.load_spacing),
                                 only(at.moisture), at.global_stiffness_unit},
                                rules);
        });
        // A line's floor is wrong for all the pieces, and not for one.
        if (alone.reason() == whole.reason() && !whole.reason().starts_with("the floor")) {
            throw input_error(data.name + ": line " +
                              std::to_string(data.lines[data.pieces[i].row]) + ": " +
                              alone.reason() + ".");
        }
    }
    if (!whole) {
        throw invalid_input(whole.reason());
    }
    return *whole;
}

void adjust_pieces(tested_file& file, const source& from, const stated_units& stated) {
    const test_conditions at = conditions_of(file, from, stated);
    if (at.depth.empty() && at.moisture.empty() && !at.global_stiffness_unit) {
        return;
    }
    const adjustment_rules rules = rules_of(from.adjust);
    const auto place = std::ranges::find(from.further, "density", &further_column::role);
    further_values* density =
        place == from.further.end()
            ? nullptr
            : &file.data.further[static_cast<std::size_t>(place - from.further.begin())];
    test_data tests = file.tests();
    tests.density = density != nullptr ? file.values_of(*density) : tests.density;
    const adjusted_tests adjusted = adjusted_by_line(file.data, tests, at, rules);
    for (std::size_t i = 0; density != nullptr && i < file.data.pieces.size(); ++i) {
        density->values[file.data.pieces[i].row] = adjusted.tests.density[i];
    }
    replace_pieces(file, adjusted.tests);
    file.data.factors = adjusted.factors;
    if (!adjusted.factors.empty()) {
        file.remarks.push_back({adjustments_in_words(adjusted.factors) + goal_in_words(at, rules)});
    }
    if (!at.moisture.empty()) {
        remark_on_moisture(file, adjusted, rules);
    }
}

field_tree adjustment_fields(const std::vector<applied_factor>& factors) {
    return {factors, [](const applied_factor& factor) {
                field_tree to;
                to.set("name", factor.name);
                to.set("property", property_name(factor.property));
                to.set("range", interval{factor.least, factor.greatest});
                to.set("rule", rule_behind(factor));
                return to;
            }};
}

std::string adjustments_in_words(const std::vector<applied_factor>& factors) {
    if (factors.empty()) {
        return "No piece was adjusted: the values are taken to hold for 150 mm depth, a span of 18 "
               "depths, 12% moisture and the local stiffness.";
    }
    std::vector<std::string> origins;
    std::vector<std::string> parts;
    for (const applied_factor& one : factors) {
        const std::string least = fixed(one.least, 3);
        const std::string greatest = fixed(one.greatest, 3);
        std::string part = property_name(one.property) + " by " + least;
        part += least == greatest ? "" : " to " + greatest;
        part += one.name == "depth"             ? " for depth (1/k_h)"
                : one.name == "length"          ? " for length (1/k_l)"
                : one.name == "global_to_local" ? " from global to local"
                : one.name == "size_to_2x8"     ? " for size (to 2x8 by 144 inches)"
                                                : " for moisture";
        parts.push_back(part);
        const std::string rule = rule_behind(one);
        const std::string origin =
            rule == en384::origin().standard ? origin_in_words(en384::origin()) : rule;
        origins.insert(origins.end(), std::ranges::count(origins, origin) == 0 ? 1 : 0, origin);
    }
    return "Each piece was multiplied (" + listed(origins) + "): " + listed(parts) + ".";
}

std::string strength_adjustment(std::vector<applied_factor> factors) {
    std::erase_if(factors, [](const applied_factor& one) {
        return one.property != grade_property::strength;
    });
    return factors.empty() ? "" : adjustments_in_words(factors);
}

std::string size_in_words(const data_set& data) {
    const bool adjusted = std::ranges::any_of(data.factors, [](const applied_factor& one) {
        return one.name == "depth" || one.name == "size_to_2x8";
    });
    return adjusted ? "the size to which the pieces were adjusted" : "the size that was tested";
}

std::string origin_in_words(const provenance& origin) {
    return origin.standard + (origin.sources == 1 ? ", one source" : ", two sources");
}

}  // namespace latewood::cli
