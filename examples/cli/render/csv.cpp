#include "render/csv.hpp"

#include "read/text.hpp"
#include "render/format.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace latewood::cli {
namespace {

std::string csv_cell(std::monostate /*nothing*/) {
    return "";
}
std::string csv_cell(bool truth) {
    return truth ? "true" : "false";
}
std::string csv_cell(std::uint64_t count) {
    return std::to_string(count);
}

std::string csv_cell(double value) {
    std::array<char, 32> text{};
    return std::isfinite(value)
               ? std::string(text.data(),
                             std::to_chars(text.data(), text.data() + text.size(), value).ptr)
               : "";
}

/// A spreadsheet would run a text that starts like a formula. An apostrophe keeps it text.
std::string csv_cell(const std::string& given) {
    std::string text = printable(given);
    const std::size_t first = text.find_first_not_of(' ');
    if (first != std::string::npos && text.find_first_of("=+-@", first) == first &&
        !read_number(text)) {
        text.insert(0, "'");
    }
    if (text.find_first_of(",;\"") == std::string::npos) {
        return text;
    }
    std::string quoted = "\"";
    for (const char letter : text) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

}  // namespace

std::string csv_line(const std::vector<field_tree>& cells) {
    std::string text;
    for (const field_tree& cell : cells) {
        text += std::visit([](const auto& value) { return csv_cell(value); }, cell.value());
        text += &cell == &cells.back() ? '\n' : ',';
    }
    return text;
}

std::string csv_table(const field_tree& whole, const std::vector<field_tree>& rows,
                      const column_paths& columns) {
    std::string text = csv_line(field_tree(columns, &column_paths::value_type::first).parts());
    for (const field_tree& row : rows) {
        std::vector<field_tree> cells;
        for (const auto& [heading, path] : columns) {
            const field_tree* found =
                path.starts_with('/') ? whole.find(path.substr(1)) : row.find(path);
            cells.push_back(found != nullptr ? *found : field_tree());
        }
        text += csv_line(cells);
    }
    return text;
}

std::string csv_table(const field_tree& whole, const char* key, const column_paths& columns) {
    return csv_table(whole, whole.find(key)->parts(), columns);
}

}  // namespace latewood::cli
