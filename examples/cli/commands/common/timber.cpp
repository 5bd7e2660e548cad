#include "commands/common/timber.hpp"

#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

/// Only a predictor may share its column.
void refuse_shared_columns(const data_set& data) {
    for (auto one = data.gaps.begin(); one != data.gaps.end(); ++one) {
        const auto clashes = [&](const gap& other) {
            return other.column == one->column && !other.role.starts_with("predictor") &&
                   !one->role.starts_with("predictor");
        };
        if (std::any_of(data.gaps.begin(), one, clashes)) {
            throw input_error("the column " + one->column +
                              " is named by two options, but can serve only one.");
        }
    }
}

double size_of(const std::optional<known_unit>& unit, const std::string& title,
               const std::string& option_name) {
    if (!unit) {
        throw invalid_input("the unit of " + title + " is not known: give " + option(option_name));
    }
    return unit->size;
}

/// Names the line of a piece whose conditions of test are impossible.
void check_conditions(const timber_file& file) {
    const test_data& all = file.all;
    const test_conditions& at = all.conditions;
    const auto whole = attempt([&] { return at_reference_conditions(all, at); });
    for (std::size_t i = 0; !whole && i < all.strength.size(); ++i) {
        const auto only = [i](const std::vector<double>& values) {
            return values.empty() ? values : std::vector{values[i]};
        };
        const auto alone = attempt([&] {
            return at_reference_conditions(
                {only(all.strength), only(all.stiffness), only(all.density)},
                {only(at.depth), only(at.span), only(at.load_spacing), only(at.moisture),
                 at.global_stiffness_unit});
        });
        if (!alone) {
            throw input_error(file.data.name + ": line " +
                              std::to_string(file.data.lines[file.data.pieces[i].row]) + ": " +
                              alone.reason() + ".");
        }
    }
}

void take_column(const std::string& role, const further_values& read, const stated_units& stated,
                 timber_file& file) {
    std::vector<double> values;
    values.reserve(file.data.pieces.size());
    for (const specimen& one : file.data.pieces) {
        values.push_back(read.values[one.row]);
    }
    test_conditions& at = file.all.conditions;
    if (role.starts_with("predictor")) {
        file.predictors.emplace_back(read.title, values);
    } else if (role == "density") {
        file.all.density = values;
        file.titles[2] = read.title;
        file.units[2] = settle_unit(file.titles[2], grade_property::density, stated, file.remarks);
        file.all.units.density = file.units[2] ? std::optional(file.units[2]->size) : std::nullopt;
    } else if (role == "moisture") {
        at.moisture = values;
    } else if (role == "sub_sample") {
        file.sub_sample = read.title;
        file.all.sub_samples = read.labels;
        for (const double label : values) {
            file.all.sub_sample.push_back(std::isnan(label) ? read.labels.size()
                                                            : static_cast<std::size_t>(label));
        }
    } else {
        const double millimetres = size_of(
            unit_of(read.title, "length unit", stated.length, quantity_kind::length, file.remarks),
            read.title, "length unit");
        std::ranges::for_each(values, [=](double& length) { length *= millimetres; });
        (role == "depth" ? at.depth : role == "span" ? at.span : at.load_spacing) = values;
    }
}

}  // namespace

timber_file load_timber(const timber_request& request, const stated_units& stated,
                        const std::vector<std::string>& predictors) {
    source from = request.file;
    from.further = {
        {"density", request.density},   {"depth", request.depth},
        {"span", request.span},         {"load_spacing", request.load_spacing, false},
        {"moisture", request.moisture}, {"sub_sample", request.sub_sample, false, true}};
    std::erase_if(from.further, [](const further_column& one) { return one.column.empty(); });
    for (std::size_t i = 0; i < predictors.size(); ++i) {
        from.further.push_back(
            {i == 0 ? "predictor" : "predictor_" + std::to_string(i + 1), predictors[i], false});
    }
    timber_file file{load_tests(from, stated)};
    refuse_shared_columns(file.data);
    file.all = file.tests();
    file.titles = {file.data.strength, file.data.stiffness};
    for (std::size_t i = 0; i < from.further.size(); ++i) {
        take_column(from.further[i].role, file.data.further[i], stated, file);
    }
    if (request.global_stiffness) {
        const double unit = size_of(file.units[1], file.data.stiffness, "stiffness unit");
        const auto possible = attempt([&] {
            check_timber_unit(grade_property::stiffness, file.all.stiffness, unit);
            return unit;
        });
        if (!possible) {
            throw invalid_input(possible.reason());
        }
        file.all.conditions.global_stiffness_unit = unit;
    }
    check_conditions(file);
    return file;
}

std::string timber_file::columns_in_words() const {
    std::vector<std::string> parts(titles.begin(), titles.end());
    std::erase(parts, "");
    return listed(parts);
}

void timber_file::strike_units(const std::array<outcome<double>, 3>& possible, result& from) const {
    for (const grade_property property : grade_properties) {
        const auto at = static_cast<std::size_t>(property);
        if (units.at(at) && !possible.at(at)) {
            from.fields["units"].put_lack(property_name(property), possible.at(at).reason());
        }
    }
}

void check_adjustments(const timber_request& request, const named_classes& classes) {
    if (classes.tension && (!request.span.empty() || request.global_stiffness)) {
        throw invalid_input(
            option("span") + " and " + option("global stiffness") +
            " are for tests in bending, but the T classes rest on tests in tension");
    }
}

field_tree class_fields(const named_classes& classes) {
    field_tree to;
    to.set("title", classes.title);
    const auto sources = static_cast<std::size_t>(classes.origin.sources);
    to.set("sources", sources > 0 ? field_tree(sources) : field_tree());
    return to;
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

}  // namespace latewood::cli
