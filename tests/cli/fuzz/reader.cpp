// A libFuzzer target for the table reader. docs/contributing.md says how to run it.
//
// The last three bytes choose the options and the format, and the rest is the file, so that any
// table serves as a seed. Beyond what the sanitizers see, the reader may throw nothing but
// input_error, its messages must be printable, its columns whole, every row of numbers used or
// named as left out, and the kind of line end must make no difference.

#include "cli/read/made_workbook.hpp"
#include "read/specimens.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <set>

namespace {

using namespace latewood::cli;

void require(bool holds, const char* property) {
    if (!holds) {
        static_cast<void>(std::fprintf(stderr, "broken property: %s\n", property));
        std::abort();
    }
}

read_options options_from(unsigned char choice) {
    read_options options;
    const auto has = [&](unsigned bit) { return ((choice >> bit) & 1U) != 0; };
    options.wanted = {has(0) ? "MOR" : "1"};
    options.decimal = has(1) ? "comma" : "";
    options.separator = has(2) ? "spaces" : "";
    if (has(3)) {
        options.header_line = has(4) ? 2 : 0;
    } else if (has(4)) {
        options.last_line = 6;
    }
    if (has(5)) {
        options.missing = {"-999"};
        options.failed = {"1"};
    }
    options.encoding = has(6) && has(7) ? "windows-1250" : "";
    return options;
}

source source_from(const read_options& options, unsigned char choice) {
    const auto has = [&](unsigned bit) { return ((choice >> bit) & 1U) != 0; };
    source from;
    from.reading = options;
    from.strength = has(0) ? "MOR" : has(1) ? "2" : "2,3";
    from.group = has(2) ? "Grade" : has(3) ? "1" : "";
    from.status = has(4) ? "3" : "";
    from.id = has(5) ? "ID" : "";
    if (has(6) && has(7)) {
        from.reading.where = {{"1", "No2"}, {"1", "1"}};
    } else if (has(6)) {
        from.reading.where = {{"1", has(0) ? "2024-03-01" : "2", has(5) ? "!=" : ">="}};
    } else if (has(7)) {
        from.reading.skipped = {{3, 4}};
    }
    return from;
}

/// A workbook of the text's cells. What follows each ~ is further XML: of the sheet, the shared
/// strings and the styles. An odd `choice` damages one byte of the archive.
std::string workbook_from(const std::string& text, unsigned char choice) {
    using namespace latewood::test;
    std::vector<std::string> parts(1);
    for (const char byte : text) {
        byte == '~' ? parts.emplace_back().clear() : parts.back().push_back(byte);
    }
    parts.resize(4);
    std::vector<made_sheet> sheets{{"Tests", sheet_data(parts[0]) + parts[1]}};
    if ((choice & 2U) != 0) {
        sheets.insert(sheets.begin(), {"Cover", parts[1]});
    }
    std::string bytes = archive_of(workbook_parts(sheets, parts[2], parts[3]));
    if ((choice & 1U) != 0) {
        bytes[std::hash<std::string>()(text) % bytes.size()] = static_cast<char>(text.size());
    }
    return bytes;
}

/// Adds a message to the account of a reading.
void note(std::string& account, const std::string& message) {
    require(printable(message) == message, "messages are printable");
    account += message;
}

template <class Read>
void note_column(std::string& account, const table& file, Read read) {
    try {
        const auto result = read();
        std::size_t missing = 0;
        for (const auto& value : result.values) {
            missing += value ? 0U : 1U;
            const double number = value ? static_cast<double>(*value) : 0;
            require(std::isfinite(number), "values are finite");
            account += std::to_string(std::hash<double>()(number));
        }
        require(result.values.size() == file.rows(), "a column has a value for each row");
        require(missing == result.missing && missing < file.rows(), "missing values are counted");
    } catch (const input_error& error) {
        note(account, error.what());
    }
}

/// All that the reader makes of a file.
std::string account_of(std::string bytes, const read_options& options) {
    std::string account;
    try {
        table file(std::move(bytes), options);
        require(file.rows() > 0 && !file.headings().empty(), "a table is not empty");
        for (std::size_t row = 1; row < file.rows(); ++row) {
            require(file.line(row - 1) < file.line(row), "lines ascend");
        }
        for (const char* which : {"MOR", "1", "2"}) {
            note_column(account, file, [&] { return file.positive_numbers(which); });
            note_column(account, file, [&] { return file.strengths(which); });
            note_column(account, file, [&] { return file.counts(which); });
            note_column(account, file, [&] { return file.labels(which); });
            note_column(account, file, [&] { return file.status(which); });
        }
        for (const std::string& warning : file.warnings()) {
            note(account, warning);
        }
    } catch (const input_error& error) {
        note(account, error.what());
    }
    return account;
}

/// Each line with a digit, from the first row on, must give a piece or have its reason.
void require_nothing_lost(const data_set& data, std::string_view text) {
    std::set<std::size_t> known;
    for (const specimen& one : data.pieces) {
        known.insert(data.lines.at(one.row));
    }
    for (const omission& each : data.omissions) {
        known.insert(each.lines.begin(), each.lines.end());
    }
    std::size_t line = 1;
    for (const char byte : text) {
        require(line < data.lines.front() || !reading::is_digit(byte) || known.contains(line),
                "no row is dropped in silence");
        line += byte == '\n' ? 1U : 0U;
    }
}

/// Reads the pieces as a command does. `has_plain_lines` says that each line is one row.
void check_pieces(const std::string& bytes, const source& from, bool has_plain_lines) {
    std::string account;
    try {
        const data_set data = load(from, bytes);
        for (const specimen& one : data.pieces) {
            require(std::isfinite(one.strength) && one.strength > 0, "strengths are positive");
            require(one.broken || !one.at_most, "a bound from above is a failure");
            require(one.group == specimen::no_group || one.group < data.groups.size(),
                    "a piece's group exists");
        }
        for (const std::string& warning : data.warnings) {
            note(account, warning);
        }
        if (has_plain_lines && !from.reading.last_line) {
            require_nothing_lost(data, bytes);
        }
    } catch (const input_error& error) {
        note(account, error.what());
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    constexpr std::size_t choices = 3;
    if (size < choices) {
        return 0;
    }
    const std::string text(data, size - choices);
    const auto choice = [&](std::size_t which) {
        return static_cast<unsigned char>(data[text.size() + which]);
    };
    // Half of the inputs leave everything to the reader.
    const read_options options = options_from((choice(2) & 4U) != 0 ? choice(0) : 1);
    const bool is_workbook = (choice(2) & 16U) != 0;
    const std::string bytes = is_workbook ? workbook_from(text, choice(2)) : text;

    // Not find_first_of: when it optimises, Clang 19 misses these bytes above 0x7F.
    const bool is_plain =
        !bytes.starts_with("PK") && std::ranges::none_of(bytes, [](unsigned char byte) {
            return byte == '\r' || byte == 0 || byte >= 0xFE;
        });
    if ((choice(2) & 64U) == 0) {
        source from = source_from(options, choice(1));
        if ((choice(2) & 0x28U) == 0x28U) {
            from.lot = "1";
            from.weight = "3";
        }
        check_pieces(bytes, from, is_plain && bytes.find('"') == std::string::npos);
        return 0;
    }
    const std::string account = account_of(bytes, options);
    if (choice(2) >= 0xC0 && is_plain) {
        std::string with_cr = bytes;
        std::ranges::replace(with_cr, '\n', '\r');
        require(account_of(with_cr, options) == account, "line ends make no difference");
    }
    return 0;
}
