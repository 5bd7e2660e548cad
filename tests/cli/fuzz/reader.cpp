// A libFuzzer target for the table reader. docs/contributing.md says how to run it.
//
// The first byte chooses the options and the rest is the file. Beyond what the sanitizers see, the
// reader may throw nothing but input_error, its messages must be printable, its columns whole, and
// the kind of line end must make no difference.

#include "input/table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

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
    return options;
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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    if (size == 0) {
        return 0;
    }
    const auto choice = static_cast<unsigned char>(data[0]);
    const read_options options = options_from(choice);
    const std::string bytes(data + 1, size - 1);
    const std::string account = account_of(bytes, options);

    // Not find_first_of: when it optimises, Clang 19 misses these bytes above 0x7F.
    const bool is_plain = std::ranges::none_of(
        bytes, [](unsigned char byte) { return byte == '\r' || byte == 0 || byte >= 0xFE; });
    if (choice >= 0xC0 && is_plain) {
        std::string with_cr = bytes;
        for (char& byte : with_cr) {
            byte = byte == '\n' ? '\r' : byte;
        }
        require(account_of(with_cr, options) == account, "line ends make no difference");
    }
    return 0;
}
