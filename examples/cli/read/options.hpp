#pragma once

/// \file
/// What a user can tell the reader, how much it reads, and how it refuses.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace latewood::cli {

/// A file cannot be read as it stands. The message gives the line, the column, the cause and the
/// option that settles it, where there are such, and is safe to print. It does not name the file.
class input_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `--where COLUMN=VALUE`.
struct condition {
    std::string column;
    std::string value;
};

/// The lines from `first` to `last`, both included.
struct line_range {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// Settles what a file leaves open. What is left empty is worked out from the file.
struct read_options {
    /// `--encoding`: utf-8, utf-16le, utf-16be or a code page.
    std::string encoding{};
    /// `--separator`: comma, semicolon, tab, bar, spaces or none, or the character itself.
    std::string separator{};
    /// `--decimal`: point or comma, or the character itself.
    std::string decimal{};
    /// `--header-line`: the line with the column names, or 0 if there is none.
    std::optional<std::size_t> header_line{};
    /// `--last-line`: the last line of data. No row up to it is left out as a summary.
    std::optional<std::size_t> last_line{};
    /// `--skip-lines`: lines that are no data.
    std::vector<line_range> skipped{};
    /// `--missing`: further marks of a missing value.
    std::vector<std::string> missing{};
    /// `--failed`: the values of a status that mean a failure. All others then mean censored.
    std::vector<std::string> failed{};
    /// `--survived`: the values that mean censored. All others then mean a failure.
    std::vector<std::string> survived{};
    /// `--sheet`: the name or number of a workbook's sheet.
    std::string sheet{};
    /// `--where`: a row is used if, for each column named here, it has one of the values.
    std::vector<condition> where{};
    /// The columns that will be asked for, the strength first. Their names tell the header from the
    /// lines above it.
    std::vector<std::string> wanted{};
    /// The column of grades or species, if one will be asked for.
    std::string group{};

    /// Whether `--skip-lines` names a line.
    [[nodiscard]] bool skips(std::size_t line) const {
        return std::ranges::any_of(
            skipped, [=](line_range lines) { return lines.first <= line && line <= lines.last; });
    }
};

namespace reading {

inline constexpr std::size_t most_rows = 10'000'000;
inline constexpr std::size_t most_columns = 10'000;
inline constexpr std::size_t most_field_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t most_file_bytes = std::size_t{1} << 31U;
inline constexpr std::size_t most_unpacked_bytes = 500'000'000;

}  // namespace reading
}  // namespace latewood::cli
