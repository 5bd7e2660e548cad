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

field_tree flat_table(const field_tree& whole, const std::vector<field_tree>& rows,
                      const column_paths& columns) {
    return {rows, [&](const field_tree& row) {
                field_tree flat;
                for (const auto& [heading, path] : columns) {
                    const field_tree* found =
                        path.starts_with('/') ? whole.find(path.substr(1)) : row.find(path);
                    flat.set(heading, found != nullptr ? *found : field_tree());
                }
                return flat;
            }};
}

field_tree flat_table(const field_tree& whole, const char* key, const column_paths& columns) {
    return flat_table(whole, whole.find(key)->parts(), columns);
}

std::string to_csv(const field_tree& table) {
    std::string text;
    const auto add_line = [&](const field_tree& row, const auto& cell_of) {
        for (const field_tree& part : row.parts()) {
            text += cell_of(part) + (&part == &row.parts().back() ? '\n' : ',');
        }
    };
    for (const field_tree& row : table.parts()) {
        if (text.empty()) {
            add_line(row, [](const field_tree& part) { return csv_cell(part.key()); });
        }
        add_line(row, [](const field_tree& part) {
            return std::visit([](const auto& value) { return csv_cell(value); }, part.value());
        });
    }
    return text;
}

}  // namespace latewood::cli
