#pragma once

/// \file
/// From the records below the header to the rows of data. The steps run in the order given here.

#include "read/account.hpp"
#include "read/grid.hpp"

namespace latewood::cli::reading {

/// Runs all steps. Refuses a row that does not fit the columns, and a table without rows.
[[nodiscard]] grid read_rows(std::string_view text, const layout& form, const read_options& options,
                             account& told);

/// Leaves out another table below the results, such as a load curve, and the headers with which the
/// results go on. `key` is the column of strengths.
void leave_out_other_tables(grid& rows, const layout& form, std::size_t key,
                            const read_options& options, account& told);

/// Joins the parts of numbers like 3,750 that lack quotes in a file whose separator is the comma.
/// Refuses where they could also be two columns.
void join_split_numbers(grid& rows, const layout& form, std::size_t key,
                        const read_options& options, account& told);

/// What a search for statistics has found.
struct found_statistics {
    std::vector<std::size_t> rows;        ///< Ascending.
    std::optional<std::size_t> names_at;  ///< The column that numbers the pieces.
};

/// The rows whose value in the column `key` is a statistic of other rows, whatever their label.
/// Warns of them, and refuses where it could be chance.
[[nodiscard]] found_statistics find_statistics(const grid& rows, const layout& form,
                                               std::size_t key, const read_options& options,
                                               account& told);

/// Removes the rows of `statistics`, and with a warning those labelled "Mean", "Total" and the
/// like, and notes below the data. Refuses where the end of the data is unclear.
/// \param keep_all  The user has said where the data end: warn, but remove nothing.
void leave_out_summaries(grid& rows, const std::vector<std::size_t>& statistics, bool keep_all,
                         account& told);

/// Where the pieces are numbered, refuses or warns of the remaining rows without a number.
void question_strangers(const grid& rows, std::size_t key, const found_statistics& found,
                        const read_options& options, account& told);

/// Whether the cell is a label like "Mean" or "Std. dev.".
[[nodiscard]] bool names_summary(std::string_view cell);

}  // namespace latewood::cli::reading
