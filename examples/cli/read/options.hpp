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

/// A test of a row's cell, like Group=R100 or Date>=2024-03-01.
struct condition {
    std::string column;
    std::string value;
    std::string relation = "=";  ///< Or "!=", "<", "<=", ">" or ">=".

    /// Whether it compares numbers or dates by their order.
    [[nodiscard]] bool is_comparison() const { return relation != "=" && relation != "!="; }
};

/// The lines from `first` to `last`, both included.
struct line_range {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// Settles what a file leaves open. What is left empty is worked out from the file.
struct read_options {
    /// Like utf-8, utf-16le, utf-16be or a code page.
    std::string encoding{};
    /// One of comma, semicolon, tab, bar, spaces or none, or the character itself.
    std::string separator{};
    /// Either point or comma, or the character itself.
    std::string decimal{};
    /// The line with the column names, or 0 if there is none.
    std::optional<std::size_t> header_line{};
    /// The last line of data. No row up to it is left out as a summary.
    std::optional<std::size_t> last_line{};
    /// Lines that are no data.
    std::vector<line_range> skipped{};
    /// Further marks of a missing value.
    std::vector<std::string> missing{};
    /// The values of a status that mean a failure. All others then mean censored.
    std::vector<std::string> failed{};
    /// The values that mean censored. All others then mean a failure.
    std::vector<std::string> survived{};
    /// The name or number of a workbook's sheet.
    std::string sheet{};
    /// A row is used if it has one of the values that `=` gives for a column, and meets all others.
    std::vector<condition> where{};
    /// The columns that will be asked for, the strength first. Their names tell the header from the
    /// lines above it.
    std::vector<std::string> wanted{};
    /// The column of grades or species, if one will be asked for.
    std::string group{};
    /// Those of the wanted columns that hold strengths or stiffnesses, and so no labels.
    std::vector<std::string> measured{};

    /// Whether a line is among the skipped ones.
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
