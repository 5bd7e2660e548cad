#pragma once

/// \file
/// From a file's bytes to text. Legacy code pages go through the system's own converter.

#include "read/account.hpp"
#include "read/options.hpp"

#include <optional>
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

/// Reads each byte as Windows-1252, in which any byte is valid.
[[nodiscard]] std::string from_windows1252(std::string_view bytes);

/// Reads the bytes in the code page that makes words of them, and warns unless that is certain.
/// \param line  The first line that is not UTF-8.
[[nodiscard]] decoded_text guess_code_page(std::string_view bytes, std::size_t line,
                                           const read_options& options, account& told);

/// The number that Windows gives to a code page with a name like windows-1250, cp852, iso-8859-2 or
/// shift-jis. It is 0 for any other name.
[[nodiscard]] unsigned code_page_named(std::string_view name);

/// The name of a code page, as a user gives it.
[[nodiscard]] std::string name_of_code_page(unsigned page);

/// The text as UTF-8, unless the page lacks one of its bytes or the system lacks the page.
[[nodiscard]] std::optional<std::string> from_code_page(std::string_view bytes, unsigned page);

}  // namespace latewood::cli::reading
