// Numbers like 3,750 that a comma has split into two cells.

#include "read/structure/columns.hpp"
#include "read/structure/rows.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"

#include <cmath>

namespace latewood::cli::reading {
namespace {

/// Whether the cell could stand before a thousands separator.
bool is_lead(std::string_view cell) {
    const auto parts = cell.empty() || !is_digit(cell.back()) ? std::nullopt : split_measure(cell);
    cell = parts && parts->unit.empty() ? parts->digits : "";
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    return cell.size() <= 3 && is_digits(cell) && cell.front() != '0';
}

/// Whether the cell could follow one: three digits, and perhaps decimals, a mark or a unit.
bool is_group(std::string_view cell) {
    return cell.size() >= 3 && is_digits(cell.substr(0, 3)) &&
           (cell.size() == 3 || (!is_digit(cell[3]) && is_measure(cell)));
}

double size_of(std::string_view cell) {
    const double value = value_in(cell);
    return std::isfinite(value) ? std::abs(value) : 0;
}

bool is_long(const grid_row& row) {
    return row.shape == row_shape::too_many || row.shape == row_shape::split_number;
}

/// What a column and the next one show of having been one.
struct neighbours {
    std::size_t pairs = 0;  ///< Rows with a lead and a group.
    std::size_t long_pairs = 0;
    std::size_t first_row = 0;
    double least_group = 999;
    double most_group = 0;
    double log_leads = 0;
    std::size_t wholes = 0;  ///< Rows with any other number in the first column.
    std::size_t wholes_before_number = 0;
    double log_wholes = 0;
    std::size_t decimals = 0;  ///< Rows with digits, and then one or two more.

    void add(std::string_view left, std::string_view right, std::size_t row, bool row_is_long) {
        const double size = size_of(left);
        if (size == 0) {
            return;
        }
        const bool is_pair = is_lead(left) && is_group(right);
        const bool is_decimal = is_digits(left) && is_digits(right) && right.size() <= 2;
        first_row = pairs + decimals == 0 ? row : first_row;
        decimals += is_decimal ? 1U : 0U;
        if (is_pair) {
            ++pairs;
            long_pairs += row_is_long ? 1U : 0U;
            least_group = (std::min)(least_group, size_of(right.substr(0, 3)));
            most_group = (std::max)(most_group, size_of(right.substr(0, 3)));
            log_leads += std::log10(size);
        } else {
            ++wholes;
            wholes_before_number += is_number(right) ? 1U : 0U;
            log_wholes += std::log10(size);
        }
    }

    [[nodiscard]] bool are_mostly_pairs() const { return pairs > 0 && pairs >= 4 * wholes; }

    /// The last three digits of measurements range from 000 to 999, as no real quantity does.
    [[nodiscard]] bool groups_are_uniform() const {
        return are_mostly_pairs() && ((least_group < 100 && most_group - least_group > 500) ||
                                      (least_group < 200 && most_group > 800 && pairs >= 8));
    }

    /// Joined, the pairs are as large as the column's other numbers. Apart, they are far smaller.
    [[nodiscard]] bool leads_are_too_small() const {
        if (pairs == 0 || wholes == 0 ||
            (2 * wholes_before_number > wholes && long_pairs < pairs)) {
            return false;
        }
        const double orders =
            (log_wholes / static_cast<double>(wholes)) - (log_leads / static_cast<double>(pairs));
        return orders > 2 && orders < 4;
    }
};

std::vector<neighbours> survey(const grid& rows) {
    std::vector<neighbours> columns(rows.width());
    // The first rows show a habit, and a long row anywhere is one that needs mending.
    constexpr std::size_t enough_rows = 5000;
    for (std::size_t row = 0; row < rows.rows().size(); ++row) {
        if (row >= enough_rows && !is_long(rows.rows()[row])) {
            continue;
        }
        const auto cells = rows.cells(row);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            columns[i].add(cells[i], i + 1 < cells.size() ? cells[i + 1] : "", row,
                           is_long(rows.rows()[row]));
        }
    }
    return columns;
}

/// Whether a column is one in which numbers are not expected.
bool is_for_remarks(const layout& form, std::size_t column) {
    const std::string key = column < form.names.size() ? match_key(form.names[column]) : "?";
    return key.empty() || key.starts_with("not") ||
           holds_any(key, {"remar", "comment", "koment", "komment", "bemerk", "anmerk", "observa",
                           "uwagi"});
}

void join(grid& rows, const layout& form, std::size_t column, bool as_decimals, account& told) {
    const std::size_t columns = form.names.empty() ? form.usual_cells : form.names.size();
    std::vector<std::size_t> lines;
    rows.rewrite([&](grid_row& row, std::vector<std::string>& cells) {
        if (column + 1 < cells.size() &&
            (as_decimals ? is_digits(cells[column]) && is_digits(cells[column + 1])
                         : is_lead(cells[column]) && is_group(cells[column + 1]))) {
            cells[column].append(",").append(cells[column + 1]);
            cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(column) + 1);
            row.shape = cells.size() <= columns ? row_shape::regular : row.shape;
            lines.push_back(row.line);
        }
    });
    told.warn(lines, message({"a comma without quotes splits the number in column ", column + 1,
                              ". Its parts were joined"}));
}

/// Joins or refuses the first column that is split, and says whether there was one.
bool mend_first(grid& rows, const layout& form, std::size_t key, std::size_t last_wanted,
                const read_options& options, account& told) {
    const std::vector<neighbours> columns = survey(rows);
    for (std::size_t i = 0; i + 1 < columns.size(); ++i) {
        const neighbours& own = columns[i];
        const bool spills = i == key && is_for_remarks(form, i + 1);
        const bool is_certain = own.pairs > 0 && own.long_pairs == own.pairs;
        const bool thousands =
            own.leads_are_too_small() || (spills && own.are_mostly_pairs()) ||
            (own.groups_are_uniform() && (i + 1 != key || own.least_group < 100));
        const bool decimals = !thousands && spills && 2 * own.decimals > own.wholes + own.pairs;
        if ((!thousands && !decimals) || (!is_certain && i > last_wanted)) {
            continue;
        }
        const std::string text =
            message({rows.cell(own.first_row, i), ",", rows.cell(own.first_row, i + 1)});
        const std::string question =
            message({"line ", rows.rows()[own.first_row].line, ", column ", i + 1, ": ",
                     shown(text), " looks like one number that a comma without quotes has split"});
        if (!is_certain && !options.separator.empty()) {
            told.warn(question + ". It was read as two, since " + option("separator") +
                      " is given");
        } else if (is_certain || !options.decimal.empty()) {
            join(rows, form, i, decimals, told);
            return true;
        } else {
            refuse({question, ". Give ", option("decimal", decimals ? "comma" : "point"),
                    " if the comma marks ", decimals ? "decimals" : "thousands",
                    ", or " + option("separator", "comma") + " if these are two columns"});
        }
    }
    return false;
}

}  // namespace

void join_split_numbers(grid& rows, const layout& form, std::size_t key,
                        const read_options& options, account& told) {
    std::size_t last_wanted = key;
    for (const std::string& name : options.wanted) {
        last_wanted = (std::max)(last_wanted, find_column(form, rows, name).value_or(0));
    }
    // Each round takes a pass over the file. Rows that are still too long are refused later.
    constexpr int most_rounds = 8;
    for (int round = 0; form.separator == ',' && round < most_rounds; ++round) {
        if (!mend_first(rows, form, key, last_wanted, options, told)) {
            return;
        }
    }
}

}  // namespace latewood::cli::reading
