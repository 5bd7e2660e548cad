#include "commands/timber/timber.hpp"

#include "commands/slips.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli::sawmill {
namespace {

/// The unit of a column. The option overrules the title, but not in silence.
outcome<known_unit> unit_of(const std::string& title, const std::string& option,
                            const std::string& given, quantity_kind kind, findings& said) {
    const std::optional<known_unit> titled = unit_in_title(title, kind);
    if (given.empty()) {
        return titled ? outcome<known_unit>(*titled)
                      : outcome<known_unit>::because("the unit of " + title +
                                                     " is not known: give " + option);
    }
    const std::optional<known_unit> stated = unit_named(given, kind);
    if (!stated) {
        throw invalid_input(option + " is " + given + ", but the choices are " + unit_names(kind));
    }
    if (titled && titled->size != stated->size) {
        said.push_back({"The header says " + title + ", but " + option + " says " + stated->name +
                            ", which is used.",
                        true});
    }
    return *stated;
}

const known_unit& needed_unit(const outcome<known_unit>& unit) {
    if (!unit) {
        throw invalid_input(unit.reason());
    }
    return *unit;
}

void find_units(timber_file& file, const timber_request& request) {
    const timber_tests all = file.tests(file.data.pieces);
    for (const grade_property property : grade_properties) {
        const std::string name = property_name(property);
        const outcome<known_unit> stated = unit_of(
            file.titles[property], "--" + name + "-unit",
            request.units.at(static_cast<std::size_t>(property)), kind_of(property), file.remarks);
        file.units[property] = attempt([&] {
            insist(!file.titles[property].empty(), "no column was given with --" + name);
            check_timber_unit(property, all[property], stated->size);
            return *stated;
        });
        if (stated && !file.units[property] && !file.titles[property].empty()) {
            file.remarks.push_back({sentence(file.units[property].reason()) + " Is " +
                                        file.titles[property] + " really in " + stated->name + "?",
                                    true});
        }
    }
    for (const char* role : {"depth", "span", "load_spacing"}) {
        if (const auto found = file.columns.find(role); found != file.columns.end()) {
            const outcome<known_unit> unit =
                unit_of(found->second.title, "--length-unit", request.length_unit,
                        quantity_kind::length, file.remarks);
            file.millimetres[role] = needed_unit(unit).size;
        }
    }
    if (request.global_stiffness) {
        needed_unit(file.units[grade_property::stiffness]);
    }
}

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

test_conditions conditions_of(const timber_file& file, const specimens& pieces) {
    const auto lengths = [&](const std::string& role) {
        std::vector<double> values = file.values(role, pieces);
        for (double& length : values) {
            length *= file.millimetres.at(role);
        }
        return values;
    };
    test_conditions at{lengths("depth"), lengths("span"), lengths("load_spacing"),
                       file.values("moisture", pieces)};
    if (file.global_stiffness) {
        at.global_stiffness_unit = file.units[grade_property::stiffness]->size;
    }
    return at;
}

}  // namespace

std::vector<double> timber_file::values(const std::string& role, const specimens& pieces) const {
    std::vector<double> found;
    if (const auto held = columns.find(role); held != columns.end()) {
        for (const specimen& one : pieces) {
            found.push_back(held->second.values[one.row]);
        }
    }
    return found;
}

timber_tests timber_file::tests(const specimens& pieces) const {
    timber_tests found{loads_of(pieces), {}, values("density", pieces)};
    for (const specimen& one : pieces) {
        found.broken.push_back(one.broken);
        if (!data.stiffness.empty()) {
            found.stiffness.push_back(one.stiffness);
        }
    }
    for (const double label : values("sub_sample", pieces)) {
        found.sub_sample.push_back(std::isnan(label) ? 0 : static_cast<std::size_t>(label));
    }
    return found;
}

adjusted_tests timber_file::adjusted(const specimens& pieces) const {
    const auto adjust = [this](const specimens& some) {
        return at_reference_conditions(tests(some), conditions_of(*this, some));
    };
    try {
        return adjust(pieces);
    } catch (const invalid_input&) {
        for (const specimen& one : pieces) {
            if (const auto alone = attempt([&] { return adjust({one}); }); !alone) {
                throw input_error(data.name + ": line " + std::to_string(data.lines[one.row]) +
                                  ": " + alone.reason() + ".");
            }
        }
        throw;
    }
}

specimens timber_file::having(const std::vector<std::string>& roles, specimens pieces) const {
    for (const std::string& role : roles) {
        if (const auto held = columns.find(role); held != columns.end()) {
            std::erase_if(pieces, [&](const specimen& one) {
                return std::isnan(held->second.values[one.row]);
            });
        }
    }
    return pieces;
}

std::string predictor_role(std::size_t index) {
    return index == 0 ? "predictor" : "predictor_" + std::to_string(index + 1);
}

timber_file load_timber(const timber_request& request, const std::vector<std::string>& predictors) {
    source from = request.file;
    from.further = {
        {"density", request.density},   {"depth", request.depth},
        {"span", request.span},         {"load_spacing", request.load_spacing, false},
        {"moisture", request.moisture}, {"sub_sample", request.sub_sample, false, true}};
    std::erase_if(from.further, [](const further_column& one) { return one.column.empty(); });
    for (std::size_t i = 0; i < predictors.size(); ++i) {
        from.further.push_back({predictor_role(i), predictors[i], false});
    }
    timber_file file;
    file.data = load(from);
    refuse_shared_columns(file.data);
    for (std::size_t i = 0; i < from.further.size(); ++i) {
        file.columns[from.further[i].role] = std::move(file.data.further[i]);
    }
    file.titles = {{file.data.strength, file.data.stiffness,
                    request.density.empty() ? "" : file.columns.at("density").title}};
    file.global_stiffness = request.global_stiffness;
    file.remarks = doubts(file.data);
    find_units(file, request);
    return file;
}

void refuse_bending_options(const timber_request& request) {
    if (!request.span.empty() || request.global_stiffness) {
        throw invalid_input("--span and --global-stiffness are for tests in bending, but the T "
                            "classes rest on tests in tension");
    }
}

}  // namespace latewood::cli::sawmill
