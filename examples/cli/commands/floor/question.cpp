#include "commands/floor/question.hpp"

#include "commands/common/floor.hpp"
#include "commands/common/stated_model.hpp"
#include "commands/floor/quantities.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/distribution/normal.hpp>

namespace latewood::cli {
namespace {

strength_class bending_class_named(const std::string& name) {
    std::vector<std::string> names;
    for (const class_series series : {class_series::c, class_series::d}) {
        for (const strength_class& one : en338_classes(series).classes) {
            if (match_key(one.name) == match_key(name)) {
                return one;
            }
            names.push_back(one.name);
        }
    }
    throw invalid_input(option("class") + " is " + name + ", but the choices are " + listed(names));
}

void read_floor_timber(const structure_request& request, const settings& how, stated_floor& to) {
    const source& file = request.file;
    if (!file.path.empty()) {
        const tested_file& tests = to.tests.emplace(load_tests(file, how.units));
        if (!tests.units[0] || (!tests.data.stiffness.empty() && !tests.units[1])) {
            const std::string name = tests.units[0] ? "stiffness" : "strength";
            throw invalid_input("the file does not give the unit of the " + name +
                                ": say it with " + option(name + " unit"));
        }
        to.asked.timber = tests.tests();
        if (const adjustment_request& adjust = file.adjust;
            adjust.to_2x8 || !adjust.nominal_size.empty()) {
            if (!adjust.tested_in.empty() && adjust.tested_in != "bending") {
                throw invalid_input("a floor needs tests in bending, and not in " +
                                    adjust.tested_in);
            }
            to.asked.tested_size = two_by_eight;
        } else if (!adjust.depth.empty()) {
            constexpr double reference_depth = 150;  // of EN 384, over 18 depths
            to.asked.tested_size = {to.asked.size.joist_width, reference_depth, 0};
        }
        return;
    }
    if (!request.strength_class.empty()) {
        to.asked.timber = bending_class_named(request.strength_class);
        return;
    }
    if (file.strength.find(':') == std::string::npos || !file.more_strengths.empty()) {
        throw invalid_input("say what the timber is: a file of tests, " + option("class", "C24") +
                            ", or one distribution like " +
                            option("strength", "weibull:mean=45MPa,cv=0.25"));
    }
    const property_units units = units_given(how.units);
    const auto stress = [&](const char* name, const std::string& text, const auto& unit) {
        const written_model read =
            read_with_unit(name, text, quantity_kind::stress, to.remarks, unit);
        if (read.years) {
            throw invalid_input(option(name, text) + ": only a load has years");
        }
        return read.level;
    };
    stated_lumber lumber{
        stress("strength", file.strength, units[0]), {}, request.correlation.value_or(0)};
    if (!file.stiffness.empty()) {
        lumber.stiffness = stress("stiffness", file.stiffness, units[1]);
        if (!request.sheathing.empty() && !request.correlation) {
            throw invalid_input(option("sheathing") +
                                " shares load by stiffness, so it needs the " +
                                option("correlation") + " of stiffness with strength");
        }
    }
    to.asked.timber = lumber;
}

void read_floor_sizes(const structure_request& request, stated_floor& to) {
    floor_question& asked = to.asked;
    const auto length = [](const char* name, const std::string& text) {
        return text.empty() ? 0 : read_quantity(name, text, quantity_kind::length).value;
    };
    const dimensions section = read_section("section", request.section, to.remarks);
    const written_quantity span = read_quantity("span", request.span, quantity_kind::length);
    asked.size = {span.value, length("spacing", request.spacing), section.thickness, section.width};
    if (span.unit.name == "ft" || span.unit.name == "in") {
        asked.length_unit = {"in", length("span", "1in")};
    }
    asked.rigid_deck = request.sheathing == "rigid";
    if (!request.sheathing.empty() && asked.rigid_deck != request.sheathing_modulus.empty()) {
        throw invalid_input(option("sheathing") +
                            " is either rigid, or a thickness that comes with " +
                            option("sheathing modulus"));
    }
    if (!request.sheathing_modulus.empty()) {
        asked.size.sheathing_thickness = length("sheathing", request.sheathing);
        asked.size.sheathing_modulus =
            read_quantity("sheathing modulus", request.sheathing_modulus, quantity_kind::stress)
                .value;
    }
    asked.edges = request.deck_edges == "free" ? deck_edges::free : deck_edges::repeating;
    asked.pitch = request.pitch.empty() ? 0 : read_pitch(request.pitch);
    asked.members = request.members;
    if (!request.tested_section.empty()) {
        asked.tested_size = read_section("tested section", request.tested_section, to.remarks);
        asked.tested_size->length = length("tested span", request.tested_span);
    }
}

/// A load's `years` must be those of the life, which the first such load settles if it is open.
std::pair<floor_question::load, known_unit> read_pressure(const char* name, const std::string& text,
                                                          std::optional<double>& life,
                                                          findings& doubts) {
    using basis = floor_question::load::basis;
    const std::string word = "characteristic";
    if (text.starts_with(word + ":") || text.starts_with(word + "=")) {
        const written_quantity read =
            read_quantity(name, text.substr(word.size() + 1), quantity_kind::pressure);
        return {{read.value, basis::characteristic}, read.unit};
    }
    const written_model read = read_with_unit(name, text, quantity_kind::pressure, doubts);
    if (read.years && life && life != read.years) {
        throw invalid_input(option(name, text) + ": its years must be those of the " +
                            option("service life") + ", which are " + brief(*life));
    }
    life = read.years ? read.years : life;
    return {{read.level, read.years ? basis::year : basis::life}, read.unit};
}

/// One column of a record may be in a unit of pressure, or in a depth of water.
double snow_unit_of(const structure_request& request, const heading& named) {
    constexpr double millimetre_of_water = 9.80665e-3;
    const auto pressure = unit_named(request.snow_unit.empty() ? named.unit : request.snow_unit,
                                     quantity_kind::pressure);
    const auto depth = unit_named(request.snow_unit, quantity_kind::length);
    if (!pressure && !depth) {
        throw invalid_input(option("snow unit") +
                            " must give the record's unit: mm, cm or in of "
                            "water, or else one of " +
                            unit_names(quantity_kind::pressure) +
                            ". A depth of snow must first be turned into its water equivalent");
    }
    return pressure ? pressure->size : depth->size * millimetre_of_water;
}

void read_snow_record(const structure_request& request, stated_floor& to) {
    source from{request.snow_record, {.where = request.snow_where}, {}, {}, {}, {}, {}};
    if (request.file.path.empty()) {
        const std::vector<condition>& more = request.file.reading.where;
        from.reading.where.insert(from.reading.where.end(), more.begin(), more.end());
    }
    from.reading.wanted.assign(request.snow_column.empty() ? 0 : 1, request.snow_column);
    with_file_name(from, [&] {
        table file = read_table(from.path, from.reading);
        if (request.snow_column.empty() && file.headings().size() > 1) {
            throw input_error("say with " + option("snow column") +
                              " which column holds the snow.");
        }
        const column<double> read =
            file.numbers(request.snow_column.empty() ? "1" : request.snow_column);
        for (const char* name : {"winter", "year", "season"}) {
            if (file.has(name) &&
                file.labels(name).labels.size() + file.labels(name).missing < file.rows()) {
                throw input_error("a " + std::string(name) +
                                  " has several rows, but a record has "
                                  "one for each. Choose a station with " +
                                  option("snow where", "COLUMN=VALUE") + ".");
            }
        }
        const double unit = snow_unit_of(request, read.heading);
        for (std::size_t row = 0; row < read.values.size(); ++row) {
            if (read.values[row] < 0.0 && read.values[row]) {
                throw input_error(file.point_at(row, read.heading) +
                                  " is negative. Leave the cell "
                                  "empty if that winter was not measured.");
            }
            to.asked.snow_record.insert(to.asked.snow_record.end(), read.values[row] ? 1 : 0,
                                        read.values[row].value_or(0) * unit);
        }
        to.warnings = file.warnings();
        if (read.missing > 0) {
            to.warnings.push_back("The snow record has no value for " +
                                  counted(read.missing, "winter") +
                                  ", which are left out. A winter without snow must have a 0.");
        }
        constexpr std::size_t longest_record = 200;
        if (to.asked.snow_record.size() > longest_record) {
            to.warnings.push_back("The snow record has " + counted(file.rows(), "row") +
                                  ". Each is taken as one winter at one station.");
        }
        return 0;
    });
    for (const std::string& warning : to.warnings) {
        to.remarks.push_back({warning, true});
    }
}

void read_floor_loads(const structure_request& request, stated_floor& to) {
    floor_question& asked = to.asked;
    std::optional<double> life = request.years;
    for (const std::string& term : request.dead) {
        const auto [load, unit] = read_pressure("dead", term, life, to.remarks);
        asked.dead.push_back(load);
        if (unit.name == "psf") {
            asked.pressure_unit = {unit.name, unit.size};
        }
    }
    if (!request.live.empty()) {
        asked.live = read_pressure("live", request.live, life, to.remarks).first;
    }
    if (!request.snow.empty()) {
        asked.snow = read_pressure("snow", request.snow, life, to.remarks).first;
    }
    asked.years = life.value_or(asked.years);
    for (const model_code::occupancy& use : model_code::occupancies) {
        asked.occupancy = use.name == request.occupancy ? use : asked.occupancy;
    }
    if (!request.area.empty()) {
        asked.area = read_quantity("area", request.area, quantity_kind::area).value;
    }
    if (!request.snow_record.empty()) {
        read_snow_record(request, to);
    } else if (request.file.path.empty() && !request.file.reading.where.empty()) {
        throw invalid_input(option("where") + " needs a file");
    }
    if (!request.roof_factor.empty()) {
        asked.roof_factor = read_load("roof factor", {request.roof_factor}, to.remarks).front();
    }
    asked.snow_days = request.snow_days.value_or(asked.snow_days);
    if (!request.held.empty()) {
        asked.held = read_quantity("held", request.held, quantity_kind::pressure).value;
    }
}

double read_span_over_sag(const std::string& text) {
    const std::size_t slash = text.find('/');
    const std::optional<double> ratio = read_number(text.substr(slash + 1));
    if (!(ratio >= 10.0) || (slash != std::string::npos &&
                             !reading::is_among(match_key(text.substr(0, slash)), " l 1 span "))) {
        throw invalid_input(option("deflection limit") + " is " + text +
                            ", but must be like L/250");
    }
    return *ratio;
}

}  // namespace

stated_floor read_floor(const structure_request& request, const settings& how) {
    stated_floor read;
    floor_question& asked = read.asked;
    read_floor_sizes(request, read);
    read_floor_loads(request, read);
    read_floor_timber(request, how, read);
    const auto duration = [names = duration_names()](const std::string& name) {
        return static_cast<model_code::duration>(std::ranges::find(names, name) - names.begin());
    };
    asked.prior_cv = request.prior_cv;
    asked.service_class = request.service_class;
    asked.live_duration = duration(request.live_duration);
    asked.snow_duration = duration(request.snow_duration);
    asked.strength_left = request.strength_left;
    if (!request.damage.empty()) {
        asked.damage = damage_of(request.damage, asked.years);
    }
    asked.model_cv = request.model_cv.value_or(asked.model_cv);
    if (const auto target = request.target) {
        asked.target = *target >= 1 ? *target : normal{0, 1}.upper_quantile(*target);
    }
    if (!request.deflection_limit.empty()) {
        asked.span_over_sag = read_span_over_sag(request.deflection_limit);
    }
    asked.seed = how.seed;
    return read;
}

}  // namespace latewood::cli
