#pragma once

/// \file
/// From a file's bytes to text.

#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli::reading {

/// Refuses a workbook, an archive or other binary data, which the first few thousand bytes show.
void require_text(std::string_view bytes, std::string_view encoding);

/// The text as valid UTF-8, with no byte-order mark and with LF for each line end.
/// \param encoding  The value of `--encoding`, or empty.
[[nodiscard]] std::string decode(std::string bytes, std::string_view encoding,
                                 std::vector<std::string>& warnings);

}  // namespace latewood::cli::reading
