#pragma once

/// \file
/// From the records below the header to the rows of data. The steps run in the order given here.

#include "read/account.hpp"
#include "read/structure/grid.hpp"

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

/// Leaves out rows of statistics, and notes below the data. Refuses a row that could be either a
/// statistic or a piece. Where the user has said which line is the last, it only warns.
void leave_out_summaries(grid& rows, const layout& form, std::size_t key,
                         const read_options& options, account& told);

}  // namespace latewood::cli::reading
