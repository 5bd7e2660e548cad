#pragma once

/// \file
/// From a file's bytes to text.

#include "read/account.hpp"
#include "read/options.hpp"

#include <string>
#include <string_view>

namespace latewood::cli::reading {

/// Valid UTF-8, with no byte-order mark and with LF for each line end.
struct decoded_text {
    std::string text;
    std::string encoding;     ///< What the bytes were taken for.
    bool is_garbled = false;  ///< No code page that was tried makes words of them.
};

/// Whether the bytes start as a zip archive does, which a workbook is.
[[nodiscard]] bool is_archive(std::string_view bytes);

/// Refuses binary data and documents that are no tables, which the first few thousand bytes show.
void require_text(std::string_view bytes, std::string_view encoding);

/// The text of a file that is no workbook.
[[nodiscard]] decoded_text decode(std::string bytes, const read_options& options, account& told);

}  // namespace latewood::cli::reading
