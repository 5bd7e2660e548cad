#include "commands/floor/quantities.hpp"

#include "commands/common/stated_model.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/distribution/scaled.hpp>

#include <cmath>
#include <numbers>
#include <sstream>

namespace latewood::cli {
namespace {

constexpr double millimetres_per_inch = 25.4;

/// The number with which a text begins, which may be like 23/32 or 1-1/2, and the rest.
std::pair<std::optional<double>, std::string> leading_number(const std::string& text) {
    if (text.starts_with(' ')) {
        return leading_number(text.substr(1));
    }
    for (std::size_t end = text.size(); end > 0; --end) {
        const std::optional<double> value = read_number(text.substr(0, end));
        if (!value) {
            continue;
        }
        const std::string rest = text.substr(end);
        const bool mixed = rest.starts_with('-') || rest.starts_with(' ');
        const auto [next, after] = mixed || rest.starts_with('/')
                                       ? leading_number(rest.substr(1))
                                       : std::pair<std::optional<double>, std::string>{};
        if (next > 0.0 && (!mixed || *next < 1) && rest.find('/') < rest.size() - after.size()) {
            return {mixed ? *value + *next : *value / *next, after};
        }
        return {value, rest};
    }
    return {std::nullopt, text};
}

[[noreturn]] void refuse_quantity(const std::string& option_name, const std::string& text,
                                  const std::string& reason) {
    throw invalid_input(option(option_name, text) + ": " + reason);
}

known_unit unit_after_number(const std::string& option_name, const std::string& text,
                             const std::string& written, quantity_kind kind) {
    const std::string name = written == "'" ? "ft" : written == "\"" ? "in" : written;
    // A unit is matched by its letters and digits alone, which would hide the rest of 4,5m or
    // 2*kPa.
    const bool stray = name.find_first_of(",.*+") != std::string::npos;
    const std::optional<known_unit> unit = stray ? std::nullopt : unit_named(name, kind);
    if (!unit) {
        refuse_quantity(option_name, text,
                        (match_key(name).empty() ? "a bare number is refused: add its unit"
                                                 : "\"" + name + "\" is no unit of this") +
                            ". The choices are " + unit_names(kind));
    }
    return *unit;
}

/// That of American dimension lumber, if these are its nominal sizes.
std::optional<dimensions> dressed(double thickness, double width) {
    if (thickness > 4 || width < 3 || dressed_size(thickness) == 0 || dressed_size(width) == 0) {
        return std::nullopt;
    }
    return dimensions{dressed_size(thickness) * millimetres_per_inch,
                      dressed_size(width) * millimetres_per_inch};
}

}  // namespace

written_quantity read_quantity(const std::string& option_name, const std::string& text,
                               quantity_kind kind) {
    const auto [value, rest] = leading_number(text);
    if (!(value > 0.0)) {
        refuse_quantity(option_name, text, "it must be a positive number with its unit");
    }
    const std::size_t inches = rest.find_first_of("0123456789");
    if (kind == quantity_kind::length && inches != std::string::npos) {
        const std::string mark = rest.substr(0, rest.find_last_not_of(" -", inches - 1) + 1);
        const known_unit feet = unit_after_number(option_name, text, mark, kind);
        const auto [more, last] = leading_number(rest.substr(inches));
        if (feet.name != "ft" || unit_after_number(option_name, text, last, kind).name != "in") {
            refuse_quantity(option_name, text, "only feet and inches go together, like 14ft6in");
        }
        return {*value * feet.size + more.value_or(0) * millimetres_per_inch, feet};
    }
    const known_unit unit = unit_after_number(option_name, text, rest, kind);
    return {*value * unit.size, unit};
}

dimensions read_section(const std::string& option_name, const std::string& text, findings& doubts) {
    const std::string_view times_sign = "\xC3\x97";
    const std::size_t cross = (std::min)(text.find_first_of("xX"), text.find(times_sign));
    if (cross == std::string::npos) {
        refuse_quantity(option_name, text, "write the width and the depth, like 45x195mm or 2x10");
    }
    const auto [width, width_unit] = leading_number(text.substr(0, cross));
    const auto [depth, depth_unit] =
        leading_number(text.substr(cross + (text[cross] == times_sign[0] ? 2 : 1)));
    if (!(width > 0.0 && depth > 0.0)) {
        refuse_quantity(option_name, text, "write the width and the depth, like 45x195mm or 2x10");
    }
    const std::optional<dimensions> nominal = dressed(*width, *depth);
    const bool one_unit = match_key(width_unit).empty();
    if (nominal && one_unit && depth_unit.empty()) {
        return *nominal;
    }
    const known_unit unit = unit_after_number(option_name, text, depth_unit, quantity_kind::length);
    if (nominal && unit.name == "in" && text.find('.') == std::string::npos) {
        doubts.push_back({"The section " + text +
                              " is taken at its full size. For dressed lumber, "
                              "which is smaller, leave out the unit. For rough lumber, write " +
                              fixed(*width, 1) + "x" + fixed(*depth, 1) + "in.",
                          true});
    }
    return {*width * (one_unit
                          ? unit
                          : unit_after_number(option_name, text, width_unit, quantity_kind::length))
                         .size,
            *depth * unit.size};
}

double read_pitch(const std::string& text) {
    const std::size_t parting = text.find_first_of(":/");
    const std::optional<double> rise = read_number(text.substr(0, parting));
    const std::optional<double> run = read_number(text.substr(parting + 1));
    if (parting != std::string::npos && rise && run > 0.0) {
        return std::atan2(*rise, *run) * 180 / std::numbers::pi;
    }
    const auto [angle, unit] = leading_number(text);
    if (!angle || !reading::is_among(match_key(unit), " deg degrees \xC2\xB0 ") || unit.empty()) {
        refuse_quantity("pitch", text,
                        "write it in degrees like 30deg, or as rise to run like 6:12");
    }
    return *angle;
}

written_model read_with_unit(const std::string& option_name, const std::string& text,
                             quantity_kind kind, findings& doubts,
                             const std::optional<known_unit>& usual) {
    const std::size_t colon = text.find(':');
    std::optional<known_unit> unit;
    const auto take_unit = [&](const std::string& name) {
        const known_unit found = unit_after_number(option_name, text, name, kind);
        if (unit && unit->size != found.size) {
            refuse_quantity(option_name, text, "its numbers must all be in one unit");
        }
        unit = found;
    };
    if (colon == std::string::npos) {
        const auto [value, rest] = leading_number(text);
        if (!(value >= 0.0)) {
            refuse_quantity(option_name, text,
                            "it must be a number from 0 up or a distribution, with its unit");
        }
        take_unit(rest.empty() && usual ? usual->name : rest);
        return {*value * unit->size, *unit};
    }
    std::string plain = text.substr(0, colon + 1);
    std::optional<double> years;
    std::istringstream items(text.substr(colon + 1));
    for (std::string item; std::getline(items, item, ',');) {
        const std::string name = item.substr(0, item.find('=') + 1);
        const auto [value, rest] = leading_number(item.substr(name.size()));
        if (!rest.empty() && (value || name.empty() || name == "unit=")) {
            take_unit(rest);
        }
        if (value && match_key(name) == "years=") {
            years = value;
        } else if (value || (!name.empty() && name != "unit=")) {
            plain += (plain.ends_with(':') ? "" : ",") +
                     item.substr(0, item.size() - (value ? rest.size() : 0));
        }
    }
    const any_distribution level = read_term(option_name, plain);
    if (!unit) {
        take_unit(usual ? usual->name : "");
    }
    doubt_cv(plain, doubts);
    return {unit->size == 1 ? level : any_distribution(scaled{level, unit->size}), *unit, years};
}

}  // namespace latewood::cli
