#pragma once

/// \file
/// A table of measurements, read as laboratories save it. docs/input-files.md gives the rules.

#include "input/grid.hpp"
#include "input/options.hpp"
#include "input/text.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli {

/// What a file calls a column. The texts are valid UTF-8, but may hold any character.
struct heading {
    std::size_t number = 0;  ///< From 1, empty columns included.
    std::string name;        ///< As in the file, or like "column 3" where it has none.
    std::string unit;        ///< From the row of units, without brackets. Often empty.
};

/// One column's values.
template <class Value>
struct column {
    cli::heading heading;                      ///< What the file calls it.
    std::vector<std::optional<Value>> values;  ///< One for each row of the table.
    std::size_t missing = 0;                   ///< How many of them are absent.
};

/// A column of classes, whose values are indices into `labels`.
struct label_column : column<std::size_t> {
    std::vector<std::string> labels;  ///< Each as it is first spelled, in order of appearance.
};

/// The rows of a file. A column is chosen by its name, in any case or spacing, or by its number
/// from 1, and only the columns that are asked for are checked. Every fault is an `input_error`.
class table {
public:
    /// Reads the bytes of a file.
    explicit table(std::string bytes, read_options options = {});

    /// The number of rows of data, at least one.
    [[nodiscard]] std::size_t rows() const { return grid_.rows().size(); }

    /// The file's line, from 1, of a row, from 0.
    [[nodiscard]] std::size_t line(std::size_t row) const { return grid_.rows().at(row).line; }

    /// The columns, up to the last that has a name or a value.
    [[nodiscard]] const std::vector<heading>& headings() const { return headings_; }

    /// A column of finite numbers.
    [[nodiscard]] column<double> numbers(std::string_view which);

    /// A column of finite numbers above zero.
    [[nodiscard]] column<double> positive_numbers(std::string_view which);

    /// A column of whole numbers, not negative and below 2^53.
    [[nodiscard]] column<std::uint64_t> counts(std::string_view which);

    /// A column of classes. Labels that differ only in case or spaces are one.
    [[nodiscard]] label_column labels(std::string_view which);

    /// A column that is true for a failure and false for a censored piece.
    [[nodiscard]] column<bool> status(std::string_view which);

    /// What the user should check, safe to print. Reading a column may add to it.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    /// Finds a column, and refuses one without any value.
    const heading& find(std::string_view which);
    /// A row's cell, unless it is missing.
    [[nodiscard]] std::optional<std::string_view> cell(std::size_t row, const heading& where) const;
    /// The start of a message on a cell: its line, its column and its text.
    [[nodiscard]] std::string point_at(std::size_t row, const heading& where) const;
    void warn(std::string warning);

    column<double> parse_numbers(const heading& where, char decimal);
    [[noreturn]] void refuse_number(std::size_t row, const heading& where) const;
    char decimal_mark(const heading& where);
    char decimal_mark_of_file(std::size_t row, const heading& where);
    void question_last_rows(const column<double>& read, char decimal);
    void question_far_values(const column<double>& read);
    column<bool> status_as_told(const heading& where);

    read_options options_;
    std::vector<std::string> warnings_;
    reading::layout layout_;
    reading::grid grid_;
    std::vector<heading> headings_;
};

/// Reads the file at `path`, or standard input if that is "-".
[[nodiscard]] table read_table(const std::string& path, const read_options& options = {});

}  // namespace latewood::cli
