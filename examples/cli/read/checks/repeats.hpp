#pragma once

/// \file
/// Several rows for one piece.

#include "read/table.hpp"

namespace latewood::cli {

/// For each row, the first row of its piece, by the column `id`. Where names start anew in each
/// group, a piece is known by both. Refuses a piece with two strengths or two groups.
/// \param groups  It has no values if there are no groups.
[[nodiscard]] std::vector<std::uint32_t> first_rows(const table& file, const heading& id,
                                                    const column<double>& strengths,
                                                    const label_column& groups);

/// Refuses rows that plainly repeat pieces, and warns of a few that may.
void require_single_rows(table& file, const strength_column& strengths);

}  // namespace latewood::cli
