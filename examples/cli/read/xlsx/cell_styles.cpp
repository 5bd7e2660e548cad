#ifndef LATEWOOD_NO_WORKBOOKS

#include "read/xlsx/worksheet.hpp"

#include "read/text.hpp"
#include "read/values/cell.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

namespace latewood::cli::reading {
namespace {

/// Takes the next part from a format code (ECMA-376, part 1, 18.8.31).
number_style take_style(std::string_view& code) {
    number_style style;
    std::string before;  // The literal text before the digits.
    std::string after;
    std::string active;
    while (!code.empty() && code.front() != ';') {
        const char first = code.front();
        const bool is_escape = first == '\\' || first == '_' || first == '*';
        const bool is_enclosed = first == '"' || first == '[';
        const std::size_t end = is_enclosed ? code.find(first == '"' ? '"' : ']', 1)
                                : is_escape ? 2
                                            : 1;
        const std::string_view inside = code.substr(1, end - 1);
        std::string& literal = active.empty() ? before : after;
        if (const std::size_t size = inside.find_first_not_of("<>=");
            first == '[' && size > 0 && size < 3) {
            style.relation = inside.substr(0, size);
            style.bound = value_in(trim(inside.substr(size)));
        } else if (first == '"' || first == '\\') {
            literal += inside;
        } else if (!is_escape && !is_enclosed) {
            (first > ' ' && (first != '+' || active.ends_with('E') || active.ends_with('e')) &&
                     first != '<' && first != '>' && first <= '~'
                 ? active
                 : literal) += first;
        }
        code.remove_prefix(
            (std::min)(code.size(), is_enclosed ? (std::min)(end, code.size()) + 1 : end));
    }
    // Zeros may stand in a time, as its fractions of a second.
    style.is_date = active.find_first_of("dmyhsDMYHS") < active.find_first_of("0#");
    style.is_percentage = active.find('%') != std::string::npos;
    style.mark = holds_any(before, {">", "≥"}) || trim(after) == "+" ? '>'
                 : holds_any(before, {"<", "≤"})                     ? '<'
                                                                     : '\0';
    return style;
}

number_format format_of_code(std::string_view code) {
    constexpr std::size_t most_parts = 3;  // A fourth is for text.
    number_format format{take_style(code)};
    while (!code.empty() && format.size() < most_parts) {
        code.remove_prefix(1);
        format.push_back(take_style(code));
    }
    return format;
}

/// The first part whose condition holds. Without conditions the second part is for negative
/// numbers.
number_style style_for(const number_format& format, double value) {
    for (std::size_t i = 0; i < format.size(); ++i) {
        const number_style& own = format[i];
        const char order = value < own.bound ? '<' : value > own.bound ? '>' : '=';
        const bool by_sign = i + 1 == format.size() || (i == 0 ? value >= 0 : value < 0);
        if (own.relation.empty() ? by_sign : own.relation.find(order) != std::string::npos) {
            return own;
        }
    }
    return {};
}

std::string two_digits(unsigned value) {
    return (value < 10 ? "0" : "") + std::to_string(value);
}

/// A serial counts days. That from 1900 is right from March of that year on.
std::string date_of(double serial, bool counts_from_1904) {
    namespace time = std::chrono;
    constexpr long long a_day = 86'400'000;  // milliseconds
    const long long whole = std::llround(serial * a_day);
    const time::sys_days origin =
        counts_from_1904 ? time::year{1904} / 1 / 1 : time::year{1899} / 12 / 30;
    const time::year_month_day day(origin + time::days(whole / a_day));
    const auto seconds = static_cast<unsigned>(whole % a_day / 1000);
    std::string clock = two_digits(seconds / 3600) + ":" + two_digits(seconds / 60 % 60);
    clock += whole % 60'000 == 0 ? "" : ":" + two_digits(seconds % 60);
    clock += whole % 1000 == 0 ? "" : "." + std::to_string(1000 + (whole % 1000)).substr(1);
    return whole < a_day ? clock
                         : message({std::to_string(static_cast<int>(day.year())), "-",
                                    two_digits(static_cast<unsigned>(day.month())), "-",
                                    two_digits(static_cast<unsigned>(day.day())),
                                    whole % a_day == 0 ? "" : " " + clock});
}

}  // namespace

std::vector<number_format> read_styles(package& parts, const std::string& part) {
    // The built-in formats of dates and times (ECMA-376, part 1, 18.8.30). 9 and 10 are per cent.
    constexpr std::string_view dates =
        " 14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 "
        "46 47 50 51 52 53 54 55 56 57 58 ";
    std::map<std::string, number_format, std::less<>> defined;
    std::vector<number_format> styles;
    bool is_of_cells = false;
    const auto open = [&](const xml_tag& tag) {
        const std::string_view id = tag["numFmtId"];
        if (tag.name == "numFmt") {
            defined.emplace(id, format_of_code(tag["formatCode"]));
        } else if (tag.name == "xf" && is_of_cells) {
            const auto own = defined.find(id);
            styles.push_back(own != defined.end() ? own->second
                                                  : format_of_code(is_among(id, dates)      ? "d"
                                                                   : is_among(id, " 9 10 ") ? "0%"
                                                                                            : "0"));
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
    auto parsed = parse_number(stored, '.');
    if (!parsed || !std::isfinite(parsed->value)) {
        return std::string(stored);
    }
    const number_style kind = style < context.styles.size()
                                  ? style_for(context.styles[style], parsed->value)
                                  : number_style{};
    if (kind.is_date && parsed->value >= 0 && parsed->value <= last_serial) {
        return date_of(parsed->value, context.counts_from_1904);
    }
    std::array<char, 48> digits{};
    if (kind.is_percentage && std::abs(parsed->value) < last_serial) {
        // A spreadsheet keeps 15 digits, so 0.113 is 11.3 and not 11.299999999999999.
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(),
                                        100 * parsed->value, std::chars_format::scientific, 14)
                              .ptr;
        parsed = parse_number({digits.data(), end}, '.');
    }
    // Excel stores 1.1 as 1.1000000000000001, and a label or a rounding step needs the short form.
    constexpr double least_fixed = 1e-5;
    constexpr double most_fixed = 1e16;
    const double size = std::abs(parsed->value);
    const auto form = size == 0 || (size >= least_fixed && size < most_fixed)
                          ? std::chars_format::fixed
                          : std::chars_format::scientific;
    std::string text(
        digits.data(),
        std::to_chars(digits.data(), digits.data() + digits.size(), parsed->value, form).ptr);
    std::ranges::replace(text, '.', context.decimal);
    return std::string(kind.mark != 0 ? 1 : 0, kind.mark) + text + (kind.is_percentage ? "%" : "");
}

}  // namespace latewood::cli::reading

#endif
