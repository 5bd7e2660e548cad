// Choosing rows by their labels, numbers and dates.

#include "read/table.hpp"
#include "read/values/cell.hpp"
#include "read/values/dates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace latewood::cli {

using reading::message;
using reading::refuse;
using reading::shown;

namespace {

/// Whether a value stands to its bound as the relation, like "<=", says.
bool stands_as(std::partial_ordering order, std::string_view relation) {
    return relation.find(std::is_lt(order)   ? '<'
                         : std::is_gt(order) ? '>'
                                             : '=') != std::string_view::npos;
}

/// Whether the day or the month comes first in a column. One of the dates must show it.
reading::date_order order_of_dates(const table& file, const heading& where) {
    using reading::date_order;
    std::optional<std::size_t> ambiguous;
    for (std::size_t row = 0; row < file.rows(); ++row) {
        const auto by_day = reading::parse_date(file.text(row, where), date_order::day_first);
        const auto by_month = reading::parse_date(file.text(row, where), date_order::month_first);
        if (by_day.has_value() != by_month.has_value()) {
            return by_day ? date_order::day_first : date_order::month_first;
        }
        ambiguous = by_day == by_month ? ambiguous : ambiguous.value_or(row);
    }
    if (ambiguous) {
        refuse({file.point_at(*ambiguous, where), " may have the day or the month first, and no ",
                "other date shows which. Write the dates like 2024-03-01"});
    }
    return date_order::day_first;
}

/// The date in a condition, which must start with its year.
std::optional<reading::moment> date_in(const condition& asked) {
    const bool starts_with_year =
        asked.value.size() > 4 && reading::is_digits(asked.value.substr(0, 4));
    return starts_with_year ? reading::parse_date(asked.value, reading::date_order::day_first)
                            : std::nullopt;
}

/// A date is compared as finely as the bound is written, so that a day holds all of its times.
std::vector<bool> rows_by_date(const table& file, const heading& where, const condition& asked) {
    const reading::moment bound = *date_in(asked);
    const reading::date_order order = order_of_dates(file, where);
    std::vector<bool> flags(file.rows());
    for (std::size_t row = 0; row < file.rows(); ++row) {
        if (auto own = reading::parse_date(file.text(row, where), order)) {
            own->resize(bound.size());
            const int sign = *own < bound ? -1 : *own == bound ? 0 : 1;
            flags[row] = stands_as(sign <=> 0, asked.is_comparison() ? asked.relation : "=");
        } else if (file.cell(row, where) && asked.is_comparison()) {
            refuse({file.point_at(row, where), " is not a date like 2024-03-01"});
        }
    }
    return flags;
}

/// The rows that have the value: as a label, or else as the same number or day.
std::vector<bool> rows_with(const table& file, const heading& where, const condition& asked) {
    const std::string key = reading::label_key(asked.value);
    std::vector<bool> flags(file.rows());
    const auto any = [&] { return std::ranges::find(flags, true) != flags.end(); };
    for (std::size_t row = 0; row < file.rows(); ++row) {
        flags[row] = reading::label_key(file.text(row, where)) == key ||
                     (key.empty() && !file.cell(row, where));
    }
    if (!any() && date_in(asked)) {
        flags = rows_by_date(file, where, asked);
    }
    if (any()) {
        return flags;
    }
    std::vector<std::string> values;
    std::set<std::string_view> seen;
    for (std::size_t row = 0; row < file.rows(); ++row) {
        flags[row] = reading::is_same_value(file.text(row, where), asked.value);
        if (seen.insert(file.text(row, where)).second) {
            values.emplace_back(file.text(row, where));
        }
    }
    if (!any()) {
        refuse({"no row has ", shown(asked.value), " in ", where.place(), ", as ", option("where"),
                " asks. Its values are ", reading::shown_list(values)});
    }
    return flags;
}

}  // namespace

std::vector<bool> table::compare_rows(const heading& where, const condition& asked) {
    std::vector<std::size_t> lacking;
    for (std::size_t row = 0; row < rows(); ++row) {
        lacking.insert(lacking.end(), cell(row, where) ? 0 : 1, line(row));
    }
    told_.warn(lacking,
               message({"left out, since there is no ", shown(where.name), " to compare"}));
    if (date_in(asked)) {
        return rows_by_date(*this, where, asked);
    }
    const char decimal = asked.value.find(',') == std::string::npos ? '.' : ',';
    const auto bound = reading::parse_number(reading::trim(asked.value), decimal);
    if (!bound || !std::isfinite(bound->value) || (decimal == ',' && bound->last_place == -3)) {
        refuse({shown(asked.value), " cannot be compared with: after ", asked.relation, ", ",
                option("where"), " takes a number like 1250.5 or a date like 2024-03-01"});
    }
    const bool holds_strengths = !options_.wanted.empty() && has(options_.wanted.front()) &&
                                 find(options_.wanted.front()).number == where.number;
    if (holds_strengths) {
        told_.warn(message({"the pieces are chosen by their own strength, with ", option("where"),
                            ". The figures are then not those of the lumber, and without the ",
                            "weakest pieces they are unsafe"}));
    }
    std::vector<char> marks(rows());
    std::vector<bool> flags;
    for (const auto value : parse_numbers(where, holds_strengths ? &marks : nullptr).values) {
        flags.push_back(value && stands_as(*value <=> bound->value, asked.relation));
    }
    return flags;
}

void table::select_rows() {
    const std::size_t all = rows();
    std::vector<std::string> conditions;
    std::vector<bool> kept(all, true);
    std::map<std::size_t, std::vector<bool>> listed;  // the rows with any value of each column
    for (const condition& asked : options_.where) {
        conditions.push_back(message({find(asked.column).name, asked.relation, asked.value}));
        const heading& where = find(asked.column);
        if (!asked.is_comparison() || date_in(asked)) {  // A gap among numbers is a missing value.
            fill_down(where);
        }
        if (!asked.is_comparison()) {
            const std::vector<bool> flags = rows_with(*this, where, asked);
            const bool is_listed = asked.relation == "=";
            std::vector<bool>& own =
                is_listed ? listed.try_emplace(where.number, all).first->second : kept;
            for (std::size_t row = 0; row < all; ++row) {
                own[row] = flags[row] ? is_listed : static_cast<bool>(own[row]);
            }
        }
    }
    std::vector<std::size_t> lines;
    const auto keep = [&](const std::vector<bool>& flags) {
        std::vector<std::size_t> others;
        for (std::size_t row = 0; row < rows(); ++row) {
            if (!flags[row]) {
                others.push_back(row);
                lines.push_back(line(row));
            }
        }
        if (others.size() == rows()) {
            refuse({"no row meets all that ", option("where"),
                    " asks: ", reading::shown_list(conditions)});
        }
        grid_.remove(others);
    };
    for (std::size_t row = 0; row < all; ++row) {
        kept[row] =
            kept[row] && std::ranges::all_of(listed, [&](auto& own) { return own.second[row]; });
    }
    keep(kept);
    // Comparisons come last, so that the cells of other series need not be numbers.
    for (const condition& asked : options_.where) {
        if (asked.is_comparison()) {
            keep(compare_rows(find(asked.column), asked));
        }
    }
    std::ranges::sort(lines);
    told_.note(message({"choosing by ", reading::shown_list(conditions), " keeps ", rows(), " of ",
                        all, " rows"}));
    told_.omit(std::move(lines), "not chosen by " + option("where"));
}

}  // namespace latewood::cli
