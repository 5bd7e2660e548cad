#include "read/values/dates.hpp"

#include "read/text.hpp"
#include "read/values/cell.hpp"

#include <algorithm>
#include <array>
#include <chrono>

namespace latewood::cli::reading {
namespace {

/// The runs of digits and of letters in a text.
std::vector<std::string> date_fields(std::string_view text) {
    std::vector<std::string> fields;
    char before = ' ';
    for (const char byte : text) {
        if (std::string_view(" -/.:,").find(byte) == std::string_view::npos) {
            if (before == ' ' || is_digit(before) != is_digit(byte)) {
                fields.emplace_back();
            }
            fields.back() += match_key({&byte, 1});
            before = byte;
        } else {
            before = ' ';
        }
    }
    std::erase(fields, "t");
    std::erase(fields, "z");
    return fields;
}

/// The number of an English month's name, or 0.
int month_named(std::string_view word) {
    const std::size_t at = std::string_view("jan feb mar apr may jun jul aug sep oct nov dec ")
                               .find(std::string(word.substr(0, 3)) + ' ');
    return at % 4 == 0 ? static_cast<int>(at / 4) + 1 : 0;
}

}  // namespace

std::optional<moment> parse_date(std::string_view text, date_order order) {
    std::vector<std::string> fields = date_fields(text);
    const std::string half =
        fields.size() > 4 && is_among(fields.back(), " am pm ") ? fields.back() : "";
    fields.resize((std::min)(fields.size() - (half.empty() ? 0 : 1), std::size_t{6}));
    const bool year_first = fields.size() >= 2 && fields[0].size() == 4 && is_digits(fields[0]);
    if (is_number(text) || (!year_first && fields.size() < 3)) {
        return std::nullopt;
    }
    if (!year_first) {  // Dates with points have the day first everywhere.
        const bool has_points = text.substr(fields[0].size()).starts_with('.');
        if (month_named(fields[0]) > 0 ||
            (order == date_order::month_first && !has_points && is_digits(fields[1]))) {
            std::swap(fields[0], fields[1]);
        }
        std::swap(fields[0], fields[2]);
    }
    moment parts;
    for (const std::string& field : fields) {
        const int month = parts.size() == 1 ? month_named(field) : 0;
        if (month == 0 && (!is_digits(field) || field.size() > 4)) {
            return std::nullopt;
        }
        parts.push_back(month > 0 ? month : std::stoi(field));
    }
    if (fields[0].size() == 2) {  // as POSIX reads a year of two digits
        parts[0] += parts[0] < 69 ? 2000 : 1900;
    }
    if (!half.empty()) {
        parts[3] = (parts[3] % 12) + (half == "pm" ? 12 : 0);
    }
    const int day = parts.size() > 2 ? parts[2] : 1;
    const bool is_real = parts[0] >= 1000 && parts[1] <= 12 && day <= 31 &&
                         (std::chrono::year(parts[0]) / parts[1] / day).ok();
    return is_real ? std::optional(parts) : std::nullopt;
}

bool is_date_or_time(std::string_view text) {
    return shape_of(text).starts_with("9:9") || parse_date(text, date_order::day_first) ||
           parse_date(text, date_order::month_first);
}

}  // namespace latewood::cli::reading
