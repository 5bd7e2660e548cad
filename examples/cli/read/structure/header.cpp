#include "read/structure/header.hpp"

#include "read/structure/columns.hpp"
#include "read/text.hpp"
#include "read/values/cell.hpp"

#include <algorithm>
#include <utility>

namespace latewood::cli::reading {
namespace {

/// How many cells of each kind a record has.
struct tally {
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t marks = 0;  ///< Of a missing value, other than an empty cell.

    [[nodiscard]] std::size_t filled() const { return numbers + texts + marks; }
};

class top_finder {
public:
    top_finder(const std::vector<record>& records, const read_options& options)
        : records_(&records), options_(&options) {
        for (std::size_t index = 0; index < records.size(); ++index) {
            const bool counts_columns = numbers_the_columns(std::span(records).subspan(index));
            tallies_.push_back(counts_columns && index > 0 && tallies_.back().numbers == 0
                                   ? tally{}
                                   : count(records[index]));
        }
        constexpr std::size_t longer_than_preamble = 10;
        full_row_ = typical_row(0, longer_than_preamble);
    }

    [[nodiscard]] table_top find() const {
        table_top top;
        top.full_row = full_row_;
        if (!options_->header_line) {
            guess_header(top);
            seek_wanted_names(top);
        } else if (*options_->header_line > 0) {
            top.header = 0;
        }
        if (!top.header) {
            while (top.first_row < full_row_ && is_title(top.first_row)) {
                ++top.first_row;
            }
            return top;
        }
        if (*top.header + 1 < records_->size()) {
            top.full_row = typical_row(*top.header + 1, 1);
        }
        if (continues_names(*top.header, top.full_row)) {
            top.further.push_back(*top.header - 1);
        }
        find_rows_below_header(top, *records_, *options_);
        std::vector<std::size_t> rows = top.further;
        rows.push_back(*top.header);
        top.has_wanted = has_wanted_names(rows);
        return top;
    }

private:
    [[nodiscard]] const record& at(std::size_t index) const { return (*records_)[index]; }

    /// The first record from `begin` on with as many numbers as most rows of its table. The table
    /// ends where a header follows `least_rows` rows that are not a name and its value.
    [[nodiscard]] std::size_t typical_row(std::size_t begin, std::size_t least_rows) const {
        std::vector<std::size_t> numbers;
        std::size_t rows = 0;
        for (std::size_t index = begin; index < tallies_.size(); ++index) {
            const tally& own = tallies_[index];
            if (own.numbers == 0 && own.texts >= 2 && rows >= least_rows) {
                break;
            }
            if (own.numbers > 0) {
                numbers.push_back(own.numbers);
                rows +=
                    own.numbers > 1 || std::ranges::any_of(at(index).cells[0], is_digit) ? 1U : 0U;
            }
        }
        const std::size_t enough = usual(std::move(numbers));
        // Without any number, the last record has to show what a row is like.
        while (begin + 1 < tallies_.size() && (enough == 0 || tallies_[begin].numbers < enough)) {
            ++begin;
        }
        return begin;
    }

    /// Whether a header is the lower of two rows, and leaves some columns for the upper to name.
    [[nodiscard]] bool continues_names(std::size_t index, std::size_t full_row) const {
        if (index == 0 || tallies_[index - 1].numbers > 0 || tallies_[index - 1].texts < 2 ||
            !at(index).extents.empty()) {
            return false;
        }
        const std::vector<std::string>& own = at(index).cells;
        const std::vector<std::string>& upper = at(index - 1).cells;
        for (std::size_t i = 0; i < (std::min)(upper.size(), at(full_row).cells.size()); ++i) {
            if (!upper[i].empty() && (i >= own.size() || own[i].empty() || own[i] == upper[i])) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] tally count(const record& row) const {
        tally result;
        for (const std::string& cell : row.cells) {
            if (cell.empty() || row.is_comment) {
                continue;
            }
            if (is_value(cell)) {
                ++result.numbers;
            } else {
                ++(is_text(cell, *options_) ? result.texts : result.marks);
            }
        }
        return result;
    }

    [[nodiscard]] bool is_units(std::size_t index) const {
        return index < records_->size() && is_row_of_units(at(index), at(full_row_), *options_);
    }

    /// Whether a record above a table without a header is too empty to be one of its rows.
    [[nodiscard]] bool is_title(std::size_t index) const {
        const tally& own = tallies_[index];
        return own.numbers == 0 && own.marks == 0 && own.texts < tallies_[full_row_].filled();
    }

    /// How like a header a record above the data is: 0 for not at all.
    [[nodiscard]] std::size_t likeness(std::size_t index) const {
        const record& row = at(index);
        const tally& own = tallies_[index];
        const std::size_t columns = tallies_[full_row_].filled();
        // Above numbers, a header is any row with text over them but a title in a single cell.
        const bool is_short = own.filled() == 1 && row.cells.size() < columns;
        const bool has_names = !texts_over_values(row, at(full_row_), *options_).empty();
        if (row.is_comment || is_short || own.numbers > own.texts ||
            (!has_names && (own.numbers > 0 || own.marks > 0 || own.texts < 2))) {
            return 0;
        }
        if (is_units(index) || !has_names) {
            return 1;
        }
        const std::size_t enough = row.extents.empty() ? columns : 2;
        return 2 + (std::min)(own.texts - own.numbers, enough);
    }

    /// Takes the record above the data that is most like a header, and of equals the nearest.
    void guess_header(table_top& top) const {
        if (tallies_[full_row_].numbers == 0) {
            const auto most = std::ranges::max_element(tallies_, {}, &tally::filled);
            top.header = static_cast<std::size_t>(most - tallies_.begin());
            return;
        }
        std::size_t best = 1;
        for (std::size_t index = 0; index < full_row_; ++index) {
            const std::size_t own = likeness(index);
            // Between the names and the units stand ranges or further names.
            const bool is_between = own == best && top.header && *top.header + 1 == index &&
                                    (is_units(index + 1) || is_units(index + 2));
            if (own >= best && !is_between) {
                top.could_be_data = top.header && own == best &&
                                    at(*top.header).cells.size() == at(index).cells.size();
                top.header = index;
                best = own;
            }
        }
        const auto is_like_value = [](const std::string& cell) {
            const bool starts_with_sign =
                !cell.empty() && static_cast<unsigned char>(cell[0]) < 'A';
            return (starts_with_sign && std::ranges::any_of(cell, is_digit)) ||
                   is_spreadsheet_error(cell) || is_among(match_key(cell), " nan inf ");
        };
        top.could_be_data =
            top.could_be_data ||
            (top.header && std::ranges::any_of(at(*top.header).cells, is_like_value));
    }

    /// True only if some column is wanted by name, and the rows have each such name.
    [[nodiscard]] bool has_wanted_names(const std::vector<std::size_t>& rows) const {
        bool any = false;
        for (const std::string& name : options_->wanted) {
            if (!trim(name).empty() && !is_digits(trim(name))) {
                const auto lacks = [&](std::size_t row) {
                    return columns_named(at(row).cells, name).empty();
                };
                if (std::ranges::all_of(rows, lacks)) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    void seek_wanted_names(table_top& top) const {
        if (top.header && has_wanted_names({*top.header})) {
            top.could_be_data = false;
            return;
        }
        for (const bool among_comments : {false, true}) {
            for (std::size_t index = 0; index < records_->size(); ++index) {
                if (at(index).is_comment == among_comments && has_wanted_names({index})) {
                    top.header = index;
                    top.could_be_data = false;
                    return;
                }
            }
        }
        for (std::size_t index = 1; index < full_row_; ++index) {
            if (continues_names(index, full_row_) && has_wanted_names({index - 1, index})) {
                top.header = index;
                top.could_be_data = false;
            }
        }
    }

    const std::vector<record>* records_;
    const read_options* options_;
    std::vector<tally> tallies_;
    std::size_t full_row_ = 0;
};

}  // namespace

table_top find_top(const std::vector<record>& records, const read_options& options) {
    return top_finder(records, options).find();
}

std::size_t usual(std::vector<std::size_t> counts) {
    std::ranges::sort(counts);
    return counts.empty() ? 0 : counts[counts.size() / 2];
}

}  // namespace latewood::cli::reading
