#pragma once

/// \file
/// Workbooks in the format .xlsx.

#include "read/account.hpp"
#include "read/options.hpp"
#include "read/xlsx/worksheet.hpp"

namespace latewood::cli::reading {

/// The sheet that was read.
struct chosen_sheet {
    std::string name;
    sheet_text content;
};

/// Reads the sheet that the options name, or else the first visible one with the wanted columns.
/// Refuses any other kind of archive, with advice.
[[nodiscard]] chosen_sheet read_workbook(std::string_view bytes, const read_options& options,
                                         account& told);

}  // namespace latewood::cli::reading
