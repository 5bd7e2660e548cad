#include "commands/common/units.hpp"

#include "read/text.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>
#include <vector>

namespace latewood::cli {
namespace {

struct unit_row {
    quantity_kind kind;
    const char* name;
    double size;
    const char* spellings;  ///< As `words_of` leaves them, joined, each between spaces.
};

// The inch, the pound and standard gravity are exact by definition.
constexpr double inch = 25.4;
constexpr double pound = 0.45359237;
constexpr double gravity = 9.80665;
constexpr double psi = pound * gravity / (inch * inch);
constexpr double foot_in_metres = 12 * inch / 1000;

constexpr std::array<unit_row, 26> unit_rows{{
    {quantity_kind::stress, "MPa", 1, " mpa nmm2 mnm2 "},
    {quantity_kind::stress, "GPa", 1e3, " gpa knmm2 gnm2 103mpa 1000mpa 103nmm2 1000nmm2 "},
    {quantity_kind::stress, "kPa", 1e-3, " kpa knm2 "},
    {quantity_kind::stress, "Pa", 1e-6, " pa nm2 "},
    {quantity_kind::stress, "kN/cm2", 10, " kncm2 "},
    {quantity_kind::stress, "kgf/cm2", gravity / 100, " kgfcm2 kgcm2 kpcm2 "},
    {quantity_kind::stress, "psi", psi, " psi lbfin2 lbin2 "},
    {quantity_kind::stress, "ksi", 1e3 * psi, " ksi kpsi 103psi 1000psi "},
    {quantity_kind::stress, "Mpsi", 1e6 * psi, " mpsi msi 106psi 1e6psi millionpsi "},
    {quantity_kind::density, "kg/m3", 1, " kgm3 "},
    {quantity_kind::density, "g/cm3", 1e3, " gcm3 gcc "},
    {quantity_kind::density, "kg/dm3", 1e3, " kgdm3 "},
    {quantity_kind::density, "t/m3", 1e3, " tm3 "},
    {quantity_kind::density, "lb/ft3", pound / (foot_in_metres * foot_in_metres * foot_in_metres),
     " lbft3 lbsft3 pcf "},
    {quantity_kind::length, "mm", 1, " mm "},
    {quantity_kind::length, "cm", 10, " cm "},
    {quantity_kind::length, "m", 1e3, " m "},
    {quantity_kind::length, "in", inch, " in inch inches "},
    {quantity_kind::length, "ft", 12 * inch, " ft foot feet "},
    {quantity_kind::pressure, "kN/m2", 1, " knm2 "},
    {quantity_kind::pressure, "kPa", 1, " kpa "},
    {quantity_kind::pressure, "Pa", 1e-3, " pa nm2 "},
    {quantity_kind::pressure, "kg/m2", gravity / 1000, " kgm2 kgfm2 "},
    {quantity_kind::pressure, "psf", 1e3 * psi / 144, " psf lbft2 lbfft2 lbsft2 "},
    {quantity_kind::area, "m2", 1, " m2 sqm "},
    {quantity_kind::area, "ft2", foot_in_metres* foot_in_metres, " ft2 sqft sf "},
}};

/// The runs of letters and digits, in lower case, with raised digits brought down.
std::vector<std::string> words_of(std::string_view text) {
    constexpr std::u32string_view raised = U"\u00B2\u00B3\u2076";
    constexpr std::string_view lowered = "236";
    std::vector<std::string> found(1);
    while (!text.empty()) {
        const char32_t letter = reading::take_character(text);
        if (const std::size_t at = raised.find(letter); at != std::u32string_view::npos) {
            found.back() += lowered[at];
        } else if (letter >= 'A' && letter <= 'Z') {
            found.back() += static_cast<char>(letter - 'A' + 'a');
        } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
            found.back() += static_cast<char>(letter);
        } else if (!found.back().empty()) {
            found.emplace_back();
        }
    }
    std::erase(found, "");
    return found;
}

/// The unit that the words from `first` on spell.
std::optional<known_unit> unit_spelled(const std::vector<std::string>& parts, std::size_t first,
                                       quantity_kind kind) {
    std::string joined;
    for (std::size_t i = first; i < parts.size(); ++i) {
        joined += parts[i];
    }
    for (const unit_row& one : unit_rows) {
        if (one.kind == kind && !joined.empty() && reading::is_among(joined, one.spellings)) {
            return known_unit{one.name, one.size};
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<known_unit> unit_named(const std::string& text, quantity_kind kind) {
    return unit_spelled(words_of(text), 0, kind);
}

std::optional<known_unit> unit_in_title(const std::string& title, quantity_kind kind) {
    if (title.ends_with(')') || title.ends_with(']')) {
        const std::size_t opening = title.find_last_of("([");
        return unit_named(title.substr(opening == std::string::npos ? 0 : opening), kind);
    }
    const std::vector<std::string> parts = words_of(title);
    for (std::size_t first = 1; first < parts.size(); ++first) {
        if (auto found = unit_spelled(parts, first, kind)) {
            // "MOE x100 MPa" and "MOE 10^5 psi" have a multiplier that the unit leaves out.
            const bool multiplied =
                std::any_of(parts.begin() + 1, parts.begin() + static_cast<std::ptrdiff_t>(first),
                            [](const std::string& word) {
                                return word.starts_with("10") || word.starts_with("x1") ||
                                       word.starts_with("1e");
                            });
            return multiplied ? std::nullopt : found;
        }
    }
    return std::nullopt;
}

std::optional<known_unit> unit_of(const std::string& title, const std::string& option_name,
                                  const std::string& given, quantity_kind kind, findings& said) {
    std::optional<known_unit> titled = unit_in_title(title, kind);
    if (given.empty()) {
        return titled;
    }
    std::optional<known_unit> stated = unit_named(given, kind);
    if (!stated) {
        throw invalid_input(option(option_name) + " is " + given + ", but the choices are " +
                            unit_names(kind));
    }
    if (titled && titled->size != stated->size) {
        said.push_back({"The header says " + title + ", but " + option(option_name) + " says " +
                            stated->name + ", which is used.",
                        true});
    }
    return stated;
}

std::optional<known_unit> settle_unit(std::string& title, grade_property property,
                                      const stated_units& stated, findings& said) {
    const quantity_kind kind = kind_of(property);
    const std::optional<known_unit> titled = unit_in_title(title, kind);
    std::optional<known_unit> unit =
        unit_of(title, property_name(property) + " unit",
                stated.properties.at(static_cast<std::size_t>(property)), kind, said);
    if (unit && !title.empty() && !(titled && titled->size == unit->size)) {
        title += titled ? ", taken as " + unit->name : " (" + unit->name + ")";
    }
    return unit;
}

std::string unit_names(quantity_kind kind) {
    std::vector<std::string> names;
    for (const unit_row& one : unit_rows) {
        if (one.kind == kind) {
            names.emplace_back(one.name);
        }
    }
    return listed(names);
}

}  // namespace latewood::cli
