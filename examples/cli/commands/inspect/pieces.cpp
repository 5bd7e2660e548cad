#include "commands/inspect/pieces.hpp"

#include <array>
#include <charconv>

namespace latewood::cli {

grid pieces_table(const data_set& data) {
    const auto in_full = [](double value) {
        std::array<char, 32> digits{};
        char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
        return std::isnan(value) ? std::string() : std::string(digits.data(), end);
    };
    grid table{"The pieces, as they were understood",
               {"line", data.strength, "outcome", data.grouping.empty() ? "grade" : data.grouping,
                data.stiffness.empty() ? "stiffness" : data.stiffness}};
    for (const specimen& one : data.pieces) {
        table.rows.push_back(
            {std::to_string(data.lines[one.row]), in_full(one.strength),
             one.at_most  ? "at most"
             : one.broken ? "broken"
                          : "survived",
             data.grouping.empty() || one.group == specimen::no_group ? "" : data.groups[one.group],
             in_full(one.stiffness)});
    }
    return table;
}

}  // namespace latewood::cli
