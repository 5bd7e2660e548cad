#ifndef LATEWOOD_NO_WORKBOOKS

#include "read/cell_styles.hpp"

#include "read/cell.hpp"
#include "read/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

namespace latewood::cli::reading {
namespace {

/// Reads the part of a format code that serves positive numbers.
number_style style_of_code(std::string_view code) {
    std::string literal;
    std::string active;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end =
                (std::min)(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            literal += code[i] == '"' ? code.substr(i + 1, end - i - 1) : "";
            i = end;
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            literal += code[i] == '\\' ? code.substr(i + 1, 1) : "";
            ++i;
        } else {
            (code[i] == '>' ? literal : active) += code[i];
        }
    }
    if (active.find_first_of("dmyhsDMYHS") != std::string::npos &&
        active.find_first_of("0#") == std::string::npos) {
        return number_style::date;
    }
    const bool is_bound =
        trim(literal).starts_with('>') || trim(literal).starts_with("≥") ||
        (trim(literal) == "+" && !code.starts_with("\\+") && !code.starts_with('"'));
    return is_bound ? number_style::bound : number_style::plain;
}

std::string two_digits(unsigned value) {
    return (value < 10 ? "0" : "") + std::to_string(value);
}

/// A serial counts days. That from 1900 is right from March of that year on.
std::string date_of(double serial, bool counts_from_1904) {
    namespace time = std::chrono;
    constexpr unsigned minutes_a_day = 24 * 60;
    const long long minutes = std::llround(serial * minutes_a_day);
    const time::sys_days origin =
        counts_from_1904 ? time::year{1904} / 1 / 1 : time::year{1899} / 12 / 30;
    const time::year_month_day day(origin + time::days(minutes / minutes_a_day));
    const auto clock = static_cast<unsigned>(minutes % minutes_a_day);
    return message({std::to_string(static_cast<int>(day.year())), "-",
                    two_digits(static_cast<unsigned>(day.month())), "-",
                    two_digits(static_cast<unsigned>(day.day())),
                    clock == 0 ? "" : " " + two_digits(clock / 60) + ":" + two_digits(clock % 60)});
}

}  // namespace

std::vector<number_style> read_styles(package& parts, const std::string& part) {
    // The built-in formats of dates and times (ECMA-376, part 1, 18.8.30).
    constexpr std::string_view dates =
        " 14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 "
        "46 47 50 51 52 53 54 55 56 57 58 ";
    std::map<std::string, number_style, std::less<>> defined;
    std::vector<number_style> styles;
    bool is_of_cells = false;
    const auto open = [&](const xml_tag& tag) {
        const std::string_view id = tag["numFmtId"];
        if (tag.name == "numFmt") {
            defined.emplace(id, style_of_code(tag["formatCode"]));
        } else if (tag.name == "xf" && is_of_cells) {
            const auto own = defined.find(id);
            styles.push_back(own != defined.end()  ? own->second
                             : is_among(id, dates) ? number_style::date
                                                   : number_style::plain);
        }
        is_of_cells = is_of_cells || tag.name == "cellXfs";
        return true;
    };
    const auto close = [&](std::string_view name, std::string_view /*content*/) {
        is_of_cells = is_of_cells && name != "cellXfs";
    };
    parts.read(part, {open, close});
    return styles;
}

std::string styled_number(std::string_view stored, std::size_t style,
                          const sheet_context& context) {
    constexpr double last_serial = 2'958'465;  // 31 December 9999
    const auto parsed = parse_number(stored, '.');
    if (!parsed || !std::isfinite(parsed->value)) {
        return std::string(stored);
    }
    const auto kind = style < context.styles.size() ? context.styles[style] : number_style::plain;
    if (kind == number_style::date && parsed->value >= 0 && parsed->value <= last_serial) {
        return date_of(parsed->value, context.counts_from_1904);
    }
    // Excel stores 1.1 as 1.1000000000000001, and a label or a rounding step needs the short form.
    constexpr double least_fixed = 1e-5;
    constexpr double most_fixed = 1e16;
    const double size = std::abs(parsed->value);
    std::array<char, 48> digits{};
    const auto form = size == 0 || (size >= least_fixed && size < most_fixed)
                          ? std::chars_format::fixed
                          : std::chars_format::scientific;
    std::string text(
        digits.data(),
        std::to_chars(digits.data(), digits.data() + digits.size(), parsed->value, form).ptr);
    std::ranges::replace(text, '.', context.decimal);
    return kind == number_style::bound ? ">" + text : text;
}

}  // namespace latewood::cli::reading

#endif
