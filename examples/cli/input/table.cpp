#include "input/table.hpp"

#include "input/cell.hpp"
#include "input/decode.hpp"
#include "input/header.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <utility>

namespace latewood::cli {

using reading::message;
using reading::refuse;
using reading::shown;

namespace {

/// "." or ",", or empty if the option is.
std::string decimal_character(const std::string& option) {
    const std::string key = match_key(option);
    if (reading::is_among(key, " point dot . ")) {
        return ".";
    }
    if (reading::is_among(key, " comma , ")) {
        return ",";
    }
    if (!option.empty()) {
        refuse({"--decimal is ", shown(option), ": it must be point or comma"});
    }
    return {};
}

[[noreturn]] void refuse_unknown(std::string_view which, const std::vector<std::string>& names,
                                 std::size_t columns) {
    constexpr std::size_t most_listed = 100;
    if (names.empty()) {
        refuse({"there is no column ", shown(which), ". No header was found, so give a number ",
                "from 1 to ", columns, ", or name the header's line with --header-line"});
    }
    std::string list;
    std::size_t count = 0;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!names[i].empty() && ++count <= most_listed) {
            list += message({count > 1 ? ", " : "", i + 1, " ", shown(names[i])});
        }
    }
    refuse({"there is no column ", shown(which), ". The columns are ", list,
            count > most_listed ? message({" and ", count - most_listed, " more"}) : "",
            ". If these are not the file's columns, give --header-line or --separator"});
}

/// A program that holds classes as floating-point numbers writes class 2 as "2.0".
std::string label_key(std::string_view label) {
    const std::size_t mark = label.find_first_of(".,");
    const bool is_whole = mark != std::string_view::npos &&
                          reading::is_digits(label.substr(0, mark)) &&
                          reading::is_among(label.substr(mark + 1), " 0 00 ");
    return match_key(is_whole ? label.substr(0, mark) : label);
}

}  // namespace

table::table(std::string bytes, read_options options) : options_(std::move(options)) {
    options_.decimal = decimal_character(options_.decimal);
    const std::string text = reading::decode(std::move(bytes), options_.encoding, warnings_);
    layout_ = reading::find_layout(text, options_);
    grid_ = reading::read_rows(text, layout_, options_, warnings_);

    const std::vector<std::string>& names = layout_.names;
    std::size_t columns = (std::max)(names.size(), grid_.width());
    while (columns > grid_.width() && names[columns - 1].empty()) {
        --columns;
    }
    for (std::size_t i = 0; i < columns; ++i) {
        heading& added = headings_.emplace_back();
        added.number = i + 1;
        added.name = i < names.size() && !names[i].empty() ? names[i] : message({"column ", i + 1});
        added.unit = i < layout_.units.size() ? reading::unit_in(layout_.units[i]) : "";
    }
}

const heading& table::find(std::string_view which) {
    const std::vector<std::size_t> named = reading::columns_named(layout_.names, which);
    if (named.size() > 1) {
        refuse({"columns ", named[0] + 1, " and ", named[1] + 1, " are both called ", shown(which),
                ". Give the number of the one that is meant"});
    }
    std::size_t number = 0;
    if (const std::string_view digits = reading::trim(which); reading::is_digits(digits)) {
        std::from_chars(digits.data(), digits.data() + digits.size(), number);
    }
    const bool is_number = number >= 1 && number <= headings_.size();
    if (named.empty() && !is_number) {
        refuse_unknown(which, layout_.names, headings_.size());
    }
    if (named.empty() && !layout_.doubt.empty()) {
        warn(layout_.doubt);
    }
    if (!named.empty() && is_number && named[0] + 1 != number) {
        warn(message({shown(which), " was taken as the name of column ", named[0] + 1,
                      ", not as a column's number"}));
    }
    const heading& found = headings_[named.empty() ? number - 1 : named[0]];
    for (std::size_t row = 0; row < rows(); ++row) {
        if (cell(row, found)) {
            return found;
        }
    }
    refuse({"column ", found.number, " (", shown(found.name), ") has no values"});
}

std::optional<std::string_view> table::cell(std::size_t row, const heading& where) const {
    const std::string_view text = grid_.cell(row, where.number - 1);
    return reading::is_missing(text, options_.missing) ? std::nullopt : std::optional(text);
}

std::string table::point_at(std::size_t row, const heading& where) const {
    const std::size_t index = where.number - 1;
    std::string place = message({"line ", line(row), ", column ", where.number});
    if (index < layout_.names.size() && !layout_.names[index].empty()) {
        const std::string name = shown(where.name);
        place += message({" (", std::string_view(name).substr(1, name.size() - 2), ")"});
    }
    return message({place, ": ", shown(grid_.cell(row, index))});
}

void table::warn(std::string warning) {
    if (std::ranges::find(warnings_, warning) == warnings_.end()) {
        warnings_.push_back(std::move(warning));
    }
}

label_column table::labels(std::string_view which) {
    label_column result;
    result.heading = find(which);
    result.values.resize(rows());
    std::unordered_map<std::string, std::size_t> indices;
    for (std::size_t row = 0; row < rows(); ++row) {
        const auto text = cell(row, result.heading);
        if (!text) {
            ++result.missing;
            continue;
        }
        if (reading::is_spreadsheet_error(*text)) {
            refuse({point_at(row, result.heading), " is a spreadsheet's error, not a label. ",
                    "Mend it, or name it with --missing"});
        }
        const auto [entry, is_new] = indices.try_emplace(label_key(*text), indices.size());
        if (is_new) {
            result.labels.emplace_back(*text);
        }
        result.values[row] = entry->second;
    }
    return result;
}

}  // namespace latewood::cli
