#pragma once

/// \file
/// Text that is not UTF-8, and does not say what it is.

#include "read/encoding/decode.hpp"

namespace latewood::cli::reading {

/// Reads each byte as Windows-1252, in which any byte is valid.
[[nodiscard]] std::string from_windows1252(std::string_view bytes);

/// Reads the bytes in the code page that makes words of them, and warns unless that is certain.
/// \param line  The first line that is not UTF-8.
[[nodiscard]] decoded_text guess_code_page(std::string_view bytes, std::size_t line,
                                           const read_options& options, account& told);

}  // namespace latewood::cli::reading
