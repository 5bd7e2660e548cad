#pragma once

/// \file
/// From text to records of cells, once the separator is chosen.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli::reading {

/// The separator of a file of one column.
inline constexpr char no_separator = '\n';
/// The separator of aligned columns: any run of spaces and tabs.
inline constexpr char spaces = ' ';

/// Where a word stands in its line, in characters. A tab counts as two.
struct extent {
    std::size_t begin;
    std::size_t end;
};

/// One line's cells, or several lines' if a quoted field holds a line break.
struct record {
    /// What keeps a record from being read.
    enum class flaw : unsigned char { none, open_quote, long_field, many_columns };

    std::size_t line = 0;            ///< Where it starts, from 1.
    std::string_view text;           ///< As it stands in the file.
    std::vector<std::string> cells;  ///< Trimmed, and without their quotes.
    std::vector<extent> extents;     ///< Of each cell, where `spaces` separate them.
    bool is_comment = false;         ///< It starts with "# " or "//", which the cells leave out.
    flaw fault = flaw::none;         ///< The first thing wrong with it.
    std::size_t fault_column = 0;    ///< Where that is, from 1.

    /// The number of cells up to the last that is not empty.
    [[nodiscard]] std::size_t width() const;

    /// Whether it is empty, or only a rule of dashes or a code fence.
    [[nodiscard]] bool is_blank() const;

    /// Whether it is a comment that may also be a row whose first cell is like "# 2".
    [[nodiscard]] bool could_be_row() const;

    /// Makes such a comment a row.
    void read_as_row();

    /// Throws the fault, if there is one.
    void require_sound() const;
};

/// Walks through a text record by record. A faulty record is marked and not thrown, since the
/// separator may be the wrong one, or the line a title.
class splitter {
public:
    /// Starts at `first_line` of a text whose lines end with LF.
    splitter(std::string_view text, char separator, std::size_t first_line);

    /// Reads the next record into `result`. False at the end of the text.
    bool next(record& result);

private:
    std::string_view rest_;
    char separator_;
    std::size_t line_ = 1;
};

/// Joins the words of an aligned line that stand only one space apart.
void join_close_words(record& words);

/// Where the columns of a table parted by spaces stand.
struct alignment {
    std::vector<extent> columns;  ///< Those of the names, or of a full row.
    bool is_kept = false;         ///< Most rows line up with them.
};

/// Whether a line has something under each of `columns`, and nothing elsewhere.
[[nodiscard]] bool lines_up(const record& words, const std::vector<extent>& columns);

/// Sorts the words of a line into the columns, by their number or else by their positions.
/// False, with the record unchanged, if there is no way or more than one.
[[nodiscard]] bool sort_into_columns(record& words, const alignment& form);

}  // namespace latewood::cli::reading
