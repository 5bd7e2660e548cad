#include "read/measured_rows.hpp"

#include "read/cell.hpp"
#include "read/columns.hpp"
#include "read/decimal.hpp"
#include "read/rows.hpp"
#include "read/units.hpp"

#include <cmath>
#include <map>
#include <unordered_map>

namespace latewood::cli::reading {
namespace {

/// Numbers the different texts of a column, until there are too many for any to be usual.
class text_index {
public:
    static constexpr std::size_t most_texts = 2000;

    /// Adds the next row's text.
    void add(const std::string& text) {
        if (is_full()) {
            return;
        }
        const auto [entry, is_new] =
            indices_.try_emplace(text, static_cast<std::uint16_t>(texts.size()));
        if (is_new) {
            texts.push_back({text});
        }
        ++texts[entry->second].count;
        run_ = !rows.empty() && rows.back() == entry->second ? run_ + 1 : 1;
        texts[entry->second].longest_run = (std::max)(texts[entry->second].longest_run, run_);
        changes += run_ == 1 ? 1U : 0U;
        rows.push_back(entry->second);
    }

    [[nodiscard]] bool is_full() const { return texts.size() > most_texts; }

    struct use {
        std::string text;
        std::size_t count = 0;
        std::size_t longest_run = 0;
    };
    std::vector<use> texts;
    std::vector<std::uint16_t> rows;  ///< Indices into `texts`.
    std::size_t changes = 0;

private:
    std::unordered_map<std::string, std::uint16_t> indices_;
    std::size_t run_ = 0;
};

/// The usual step of some different values in order of their steps. Whole numbers, as in psi, are
/// often rounded to tens or hundreds.
float usual_step(const std::vector<std::pair<float, double>>& steps) {
    const float written = steps[(steps.size() - 1) / 2].first;
    for (const float round : {100.0F, 10.0F}) {
        const auto multiples = std::ranges::count_if(
            steps, [=](const auto& each) { return std::fmod(each.second, double{round}) == 0; });
        if (written == 1 && 3 * multiples >= 2 * std::ssize(steps)) {
            return round;
        }
    }
    return written;
}

void read_values(measured_rows& result, const grid& rows, std::size_t key,
                 const read_options& options) {
    const char decimal = likely_decimal_mark(rows, key, options);
    std::vector<std::pair<float, double>> steps;  // each with its value
    for (std::size_t row = 0; row < rows.rows().size(); ++row) {
        const std::string_view text = rows.cell(row, key);
        const auto parts = is_missing(text, options.missing) ? std::nullopt : split_measure(text);
        auto number = parts ? parse_number(parts->digits, decimal) : std::nullopt;
        constexpr double largest = 1e30;  // Squares of sums must not overflow.
        if (number && std::abs(number->value) < largest && number->last_place < 30) {
            steps.emplace_back(
                static_cast<float>(std::pow(10.0, static_cast<double>(number->last_place))),
                number->value);
            result.rows.push_back({.value = std::abs(number->value),
                                   .step = steps.back().first,
                                   .row = static_cast<std::uint32_t>(row),
                                   .follows_break = rows.rows()[row].follows_blank});
        }
    }
    if (steps.empty()) {
        return;
    }
    // Each value counts once, lest a round proof load set the step.
    std::ranges::sort(steps);
    steps.erase(std::ranges::unique(steps).begin(), steps.end());
    const float usual = usual_step(steps);
    result.step = usual;
    // Where a program wrote all digits, their number says nothing.
    constexpr double least_rounding = 1e-6;
    for (measured_row& each : result.rows) {
        each.step = each.step == 1 && usual > 1 && std::fmod(each.value, double{usual}) == 0
                        ? usual
                        : each.step;
        each.is_finer = each.step < usual && usual > least_rounding * each.value;
    }
}

/// A class has at least this many rows.
constexpr std::size_t least_class = 3;

bool has_digit(const text_index::use& shape) {
    return shape.text.find('9') != std::string::npos;
}

/// Which shapes set a row apart: rare ones, but not those of a small grade or a usual remark.
std::vector<bool> odd_shapes(const text_index& shapes, const text_index::use& usual,
                             bool is_right_of_values) {
    constexpr std::size_t rare_ratio = 3;
    constexpr std::size_t longest_summary =
        100;  // Gaps in more rows are a series without that value.
    std::size_t with_digits = 0;
    std::size_t in_runs = 0;
    for (const auto& each : shapes.texts) {
        with_digits += has_digit(each) ? each.count : 0;
        in_runs += 2 * each.longest_run > each.count && each.count >= least_class ? each.count : 0;
    }
    const auto is_most = [&](std::size_t count) { return 5 * count >= 3 * shapes.rows.size(); };
    std::vector<bool> odd;
    for (const auto& own : shapes.texts) {
        const bool is_class =
            own.longest_run >= least_class || (is_right_of_values && own.count >= least_class);
        odd.push_back(
            own.text.empty()
                ? is_most(shapes.rows.size() - own.count) && own.longest_run <= longest_summary
                : !is_class && (rare_ratio * own.count <= usual.count || names_summary(own.text) ||
                                (own.longest_run == 1 &&
                                 (is_most(in_runs) || (is_most(with_digits) && !has_digit(own))))));
    }
    return odd;
}

/// Marks the rows whose cell in this column is of an odd shape. Returns the usual shape.
std::string mark_oddities(std::vector<measured_row>& rows, const text_index& shapes,
                          std::size_t column, std::size_t key) {
    const auto& usual = *std::ranges::max_element(shapes.texts, {}, &text_index::use::count);
    const std::vector<bool> odd = odd_shapes(shapes, usual, column > key);
    const auto is_gap = [&](std::size_t i) {
        return i < rows.size() && shapes.texts[shapes.rows[i]].text.empty();
    };
    for (std::size_t i = 0; i < rows.size(); ++i) {
        measured_row& row = rows[i];
        if (!odd[shapes.rows[i]] || row.has_odd_label()) {
            continue;
        }
        if (is_gap(i)) {
            row.is_odd_aside =
                row.oddity == 0 ? column > key || usual.text == "9" : row.is_odd_aside;
            row.oddity = row.oddity == 0
                             ? static_cast<std::uint8_t>(measured_row::first_gap + column)
                             : row.oddity;
        } else if (usual.text.empty() && is_gap(i + 1)) {
            row.opens_group = true;
        } else {
            row.is_odd_aside = column > key && (row.oddity == 0 || row.is_odd_aside);
            row.oddity = static_cast<std::uint8_t>(column + 1);
        }
    }
    return usual.text;
}

/// Sets the rows' `name`, by the shapes of the column that names the pieces.
void mark_names(measured_rows& result, const grid& rows, const text_index& shapes) {
    const std::size_t column = *result.names_at;
    const auto& usual = *std::ranges::max_element(shapes.texts, {}, &text_index::use::count);
    std::vector<double> numbers;
    for (const measured_row& each : result.rows) {
        if (const auto number = parse_number(rows.cell(each.row, column), '.')) {
            numbers.push_back(std::isfinite(number->value) ? number->value : 0);
        }
    }
    if (usual.text == "9" ? !are_running_numbers(std::move(numbers)) : is_measure(usual.text)) {
        return;
    }
    const std::vector<bool> odd = odd_shapes(shapes, usual, false);
    for (std::size_t i = 0; i < result.rows.size(); ++i) {
        measured_row& row = result.rows[i];
        const auto& own = shapes.texts[shapes.rows[i]];
        row.is_odd_aside = row.is_odd_aside && !own.text.empty();
        if (has_digit(own) && !odd[shapes.rows[i]]) {
            row.name = naming::as_piece;
        } else if (!has_digit(own) && !own.text.empty()) {
            row.name = naming::by_word;
            row.oddity = static_cast<std::uint8_t>(column + 1);
        }
    }
}

/// Whether there are more labels than a file has grades, each on a few rows.
bool may_name_repeated_pieces(const text_index& labels) {
    constexpr std::size_t least_pieces = 8;
    constexpr std::size_t most_rows_of_piece = 4;
    return labels.texts.size() >= least_pieces &&
           most_rows_of_piece * labels.texts.size() >= labels.rows.size();
}

bool sorts_into_groups(const text_index& labels) {
    std::size_t classes = 0;
    std::size_t covered = 0;
    for (const auto& each : labels.texts) {
        classes += each.count >= least_class ? 1U : 0U;
        covered += each.count >= least_class ? each.count : 0;
    }
    return !labels.is_full() && classes >= 2 && 3 * covered >= 2 * labels.rows.size();
}

void assign_labels(std::vector<measured_row>& rows, const text_index& labels, std::size_t slot) {
    const bool has_runs = least_class * labels.changes <= rows.size();
    std::uint16_t last = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (labels.texts[labels.rows[i]].count >= least_class) {
            const auto own = static_cast<std::uint16_t>(labels.rows[i] + 1);
            rows[i].labels.at(slot) = own;
            rows[i].follows_break |= has_runs && last != 0 && own != last;
            last = own;
        }
    }
}

}  // namespace

measured_rows measure_rows(const grid& rows, std::size_t key, std::optional<std::size_t> group,
                           const read_options& options) {
    measured_rows result;
    read_values(result, rows, key, options);
    // Labels stand at the left. Looking at every column of a wide file would cost more than it
    // tells.
    constexpr std::size_t leading_columns = 12;
    std::multimap<std::size_t, text_index> groupings;  // the named one, then by their changes
    for (std::size_t column = 0; column < rows.width() && !result.rows.empty(); ++column) {
        if (column == key || (column >= leading_columns && column != group)) {
            continue;
        }
        text_index shapes;
        text_index labels;
        std::string carried;
        bool is_whole = true;
        std::size_t gaps = 0;
        for (const measured_row& each : result.rows) {
            std::string_view text = rows.cell(each.row, column);
            text = is_missing(text, options.missing) ? "" : text;
            gaps += text.empty() ? 1U : 0U;
            shapes.add(shape_of(text));
            labels.add(text.empty() ? carried : carried = text);
            is_whole = is_whole && (is_digits(text) || !is_number(text));
        }
        const bool has_shapes = !shapes.is_full() && column < leading_columns;
        const std::string usual = has_shapes ? mark_oddities(result.rows, shapes, column, key) : "";
        const bool is_varied = labels.is_full() || 2 * labels.changes > labels.rows.size() ||
                               may_name_repeated_pieces(labels);
        if (!result.names_at && column < key && column != group && is_varied && is_whole &&
            usual.find('9') != std::string::npos) {
            result.names_at = column;
            mark_names(result, rows, shapes);
        }
        const bool has_remarks = column > key && column != group && 4 * gaps > result.rows.size();
        if (sorts_into_groups(labels) && column != result.names_at && !has_remarks) {
            groupings.emplace(column == group ? 0 : labels.changes, std::move(labels));
        }
    }
    std::size_t slot = 0;
    for (auto each = groupings.begin(); each != groupings.end() && slot < 2; ++each) {
        assign_labels(result.rows, each->second, slot++);
    }
    return result;
}

}  // namespace latewood::cli::reading
