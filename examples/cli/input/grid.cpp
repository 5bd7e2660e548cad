#include "input/grid.hpp"

#include "input/cell.hpp"
#include "input/summary.hpp"
#include "input/text.hpp"

#include <algorithm>

namespace latewood::cli::reading {
namespace {

// Neither byte occurs in UTF-8.
constexpr char cell_end = '\xFF';
constexpr char row_end = '\xFE';

bool has_number(const record& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) { return is_number(cell); });
}

bool repeats(const record& row, const std::vector<std::string>& cells) {
    return !cells.empty() && row.cells == cells;
}

/// Sorts each record below the header into rows and the rest, and notes what deserves a warning.
class row_collector {
public:
    row_collector(const layout& form, const read_options& options)
        : form_(&form), options_(&options),
          columns_(form.names.empty() ? form.usual_cells : form.names.size()),
          named_(form.names.empty() ? columns_ : 0) {
        for (std::size_t i = 0; i < form.names.size(); ++i) {
            named_ = form.names[i].empty() ? named_ : i + 1;
        }
    }

    void take(record& row, grid& rows) {
        if (row.is_blank()) {
            follows_blank_ = true;
            return;
        }
        const row_shape shape = fit(row);
        const bool starts_with_hash = row.text.starts_with('#') &&
                                      !is_missing(row.cells[0], options_->missing) &&
                                      !is_spreadsheet_error(row.cells[0]);
        if (row.is_comment || (starts_with_hash && shape == row_shape::note)) {
            if (shape == row_shape::regular && has_number(row)) {
                commented_out_.push_back(row.line);
            }
            return;
        }
        row.require_sound();
        if (repeats(row, form_->names) || repeats(row, form_->units)) {
            return;
        }
        if (rows.rows().size() == most_rows) {
            refuse({"line ", row.line, ": there are more than the limit of 10 million rows"});
        }
        if (starts_with_hash) {
            hashed_.push_back(row.line);
        }
        if (holds_further_rows(row)) {
            swallowing_.push_back(row.line);
        }
        rows.add(row, shape, follows_blank_);
        follows_blank_ = false;
    }

    /// Refuses the first row that cannot be read, and warns of those that can.
    void judge(const grid& rows, std::vector<std::string>& warnings) const {
        std::vector<std::size_t> too_few;
        std::vector<std::size_t> split;
        for (std::size_t i = 0; i < rows.rows().size(); ++i) {
            const grid_row& row = rows.rows()[i];
            if (row.shape == row_shape::too_few || row.shape == row_shape::split_number) {
                (row.shape == row_shape::too_few ? too_few : split).push_back(row.line);
            } else if (row.shape != row_shape::regular) {
                refuse_row(rows, i);
            }
        }
        const auto warn = [&](const std::vector<std::size_t>& lines, std::string_view what) {
            if (!lines.empty()) {
                warnings.push_back(message({name_lines(lines), ": ", what}));
            }
        };
        warn(too_few, "fewer cells than columns. The last columns count as missing there");
        warn(split, "more commas than in the other rows. Check for a comma within a number");
        warn(commented_out_, "left out as a comment, although it looks like a row of data");
        warn(swallowing_, "a quoted field holds what looks like further rows. Check its quotes");
        if (hashed_.size() < rows.rows().size()) {
            warn(hashed_, "read as data, although it starts with #. A comment has a space after #");
        }
    }

private:
    [[nodiscard]] row_shape fit(record& row) const {
        const bool is_aligned = form_->separator == spaces;
        if (is_aligned && !sort_into_columns(row, form_->aligned)) {
            return has_number(row) ? row_shape::unsorted : row_shape::note;
        }
        const std::size_t size = row.cells.size();
        if (row.width() > columns_) {
            return row_shape::too_many;
        }
        if (size < named_) {
            return size == 1 && !has_number(row) ? row_shape::note : row_shape::too_few;
        }
        const auto are_digits = [](const std::string& left, const std::string& right) {
            return is_digits(left) && is_digits(right);
        };
        const bool is_split = form_->separator == ',' && row.width() >= named_ &&
                              size > (std::max)(columns_, form_->usual_cells) &&
                              std::ranges::adjacent_find(row.cells, are_digits) != row.cells.end();
        return is_split ? row_shape::split_number : row_shape::regular;
    }

    /// Two stray quotes, such as ditto marks, make one field of the rows between them.
    [[nodiscard]] bool holds_further_rows(const record& row) const {
        return columns_ > 1 && form_->separator != spaces &&
               row.text.find('\n') != std::string_view::npos &&
               static_cast<std::size_t>(std::ranges::count(row.text, form_->separator)) + 2 >=
                   row.cells.size() + columns_;
    }

    [[noreturn]] void refuse_row(const grid& rows, std::size_t index) const {
        const grid_row& row = rows.rows()[index];
        const std::string place = message({"line ", row.line});
        const std::string advice =
            index == 0 ? "If the table was misjudged, give --separator or --header-line"
                       : message({"If the data end above it, give --last-line ",
                                  rows.rows()[index - 1].line});
        if (row.shape == row_shape::unsorted) {
            refuse({place, ": its words cannot be sorted into the ", columns_, " aligned columns. ",
                    "Write NA for a missing value, and put quotes around text with spaces. ",
                    advice});
        }
        std::vector<std::string_view> cells;
        rows.cells(index, cells);
        if (row.shape == row_shape::note) {
            refuse({place, ": ", shown(rows.cell(index, 0)), " is not a row of ", named_,
                    " columns. Start the line with \"# \" to make it a comment. ", advice});
        }
        refuse({place, ", column ", cells.size(), ": ", shown(cells.back()), " lies beyond the ",
                columns_, " columns of the table. A cell that holds the separator, such as a ",
                "number with a comma, needs quotes. ", advice});
    }

    const layout* form_;
    const read_options* options_;
    std::size_t columns_;
    std::size_t named_;  ///< The columns up to the last that has a name.
    bool follows_blank_ = false;
    std::vector<std::size_t> commented_out_;
    std::vector<std::size_t> hashed_;
    std::vector<std::size_t> swallowing_;
};

}  // namespace

void grid::add(const record& row, row_shape shape, bool follows_blank) {
    rows_.push_back({.offset = text_.size(),
                     .line = static_cast<std::uint32_t>(row.line),
                     .shape = shape,
                     .follows_blank = follows_blank});
    const std::size_t size = row.width();
    filled_.resize((std::max)(size, filled_.size()));
    for (std::size_t i = 0; i < size; ++i) {
        text_ += row.cells[i];
        text_ += cell_end;
        filled_[i] += row.cells[i].empty() ? 0U : 1U;
    }
    text_ += row_end;
}

std::string_view grid::cell(std::size_t row, std::size_t column) const {
    std::string_view rest = std::string_view(text_).substr(rows_[row].offset);
    for (; rest.front() != row_end; --column) {
        const std::size_t size = rest.find(cell_end);
        if (column == 0) {
            return rest.substr(0, size);
        }
        rest.remove_prefix(size + 1);
    }
    return {};
}

void grid::cells(std::size_t row, std::vector<std::string_view>& result) const {
    result.clear();
    std::string_view rest = std::string_view(text_).substr(rows_[row].offset);
    while (rest.front() != row_end) {
        result.push_back(rest.substr(0, rest.find(cell_end)));
        rest.remove_prefix(result.back().size() + 1);
    }
}

bool grid::is_sparse(std::size_t row) const {
    std::vector<std::string_view> own;
    cells(row, own);
    for (std::size_t i = 0; i < width(); ++i) {
        if (2 * filled_[i] > rows_.size() && (i >= own.size() || own[i].empty())) {
            return true;
        }
    }
    return false;
}

void grid::remove(const std::vector<std::size_t>& indices) {
    std::vector<std::string_view> own;
    for (const std::size_t row : indices) {
        cells(row, own);
        for (std::size_t i = 0; i < own.size(); ++i) {
            filled_[i] -= own[i].empty() ? 0U : 1U;
        }
        rows_[row].line = 0;
    }
    std::erase_if(rows_, [](const grid_row& row) { return row.line == 0; });
    while (!filled_.empty() && filled_.back() == 0) {
        filled_.pop_back();
    }
}

grid read_rows(std::string_view text, const layout& form, const read_options& options,
               std::vector<std::string>& warnings) {
    grid rows;
    rows.reserve(text.size() + static_cast<std::size_t>(std::ranges::count(text, '\n')) + 2);
    row_collector collector(form, options);
    splitter lines(text, form.separator, form.first_line);
    for (record row; lines.next(row) && row.line <= options.last_line.value_or(row.line);) {
        collector.take(row, rows);
    }
    leave_out_summaries(rows, options.last_line.has_value(), warnings);
    collector.judge(rows, warnings);
    if (rows.width() == 0) {
        refuse(
            {"the file has no rows of data",
             form.names.empty() ? "" : " below its header. If it has none, give --header-line 0"});
    }
    return rows;
}

}  // namespace latewood::cli::reading
