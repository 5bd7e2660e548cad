#include "commands/inspect/pieces_table.hpp"

#include "render/csv.hpp"

#include <algorithm>
#include <functional>

namespace latewood::cli {

std::string pieces_table(const data_set& data, const specimens& tested, bool has_density) {
    using cell_maker = std::function<field_tree(const specimen&)>;
    std::vector<field_tree> header;
    std::vector<cell_maker> columns;
    const auto add = [&](const std::string& title, cell_maker cell) {
        header.emplace_back(title);
        columns.push_back(std::move(cell));
    };
    const auto add_numbers = [&](const further_values& column) {
        add(column.title, [&column](const specimen& one) { return column.values[one.row]; });
    };
    add("line", [&](const specimen& one) { return data.lines[one.row]; });
    add(data.strength, &specimen::strength);
    add("outcome", [](const specimen& one) {
        return one.at_most ? "at most" : one.broken ? "broken" : "survived";
    });
    add(data.grouping.empty() ? "grade" : data.grouping, [&](const specimen& one) {
        const bool graded = !data.grouping.empty() && one.group != specimen::no_group;
        return graded ? data.groups[one.group] : "";
    });
    add(data.stiffness.empty() ? "stiffness" : data.stiffness, &specimen::stiffness);
    if (has_density) {
        add_numbers(data.further.front());
    }
    if (!data.lots.values.empty()) {
        add(data.lots.title == data.grouping ? "lot" : data.lots.title, [&](const specimen& one) {
            return data.lots.labels[static_cast<std::size_t>(data.lots.values[one.row])];
        });
    }
    if (!data.weights.values.empty()) {
        add_numbers(data.weights);
    }
    std::vector<specimen> by_row(data.lines.size());
    for (const specimen& one : tested) {
        by_row[one.row] = one;
    }
    for (const auto& [property, value] :
         {std::pair{grade_property::strength, &specimen::strength},
          std::pair{grade_property::stiffness, &specimen::stiffness}}) {
        if (std::ranges::count(data.factors, property, &applied_factor::property) > 0) {
            add("tested_" + property_name(property),
                [&by_row, member = value](const specimen& one) { return by_row[one.row].*member; });
        }
    }
    std::string text = csv_line(header);
    std::vector<field_tree> line(columns.size());
    for (const specimen& one : data.pieces) {
        std::ranges::transform(columns, line.begin(),
                               [&](const cell_maker& cell) { return cell(one); });
        text += csv_line(line);
    }
    return text;
}

}  // namespace latewood::cli
