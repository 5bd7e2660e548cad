#pragma once

/// \file
/// Checks on pieces that were read rightly, but may have been written wrongly.

#include "read/specimens.hpp"
#include "read/table.hpp"

namespace latewood::cli {

/// Refuses a column whose rows are the readings of a testing machine.
void refuse_load_curve(const table& file, const heading& loads);

/// For each row, the first row of its piece, by the column `id`. Where names start anew in each
/// group, a piece is known by both. Refuses a piece with two strengths or two groups.
/// \param groups  It has no values if there are no groups.
[[nodiscard]] std::vector<std::uint32_t> first_rows(const table& file, const heading& id,
                                                    const column<double>& strengths,
                                                    const label_column& groups);

/// Refuses rows that plainly repeat pieces, and warns of a few that may.
void require_single_rows(table& file, const strength_column& strengths);

/// Warns of many equal maxima, and of values that are ten or a hundred times off. For those it
/// gives their lines, and what they do to the design value.
void add_cautions(data_set& data);

}  // namespace latewood::cli
