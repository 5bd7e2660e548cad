#pragma once

/// \file
/// The options of every command that reads a file.

#include "app/options.hpp"
#include "read/specimens.hpp"

namespace latewood::cli::syntax {

/// A condition like Group=R100 or MC<=20, parted at the first equals sign if it has one.
inline condition condition_in(const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::size_t last = equals == std::string::npos ? text.find_first_of("<>") : equals;
    const bool is_pair =
        last == equals && last - 1 < text.size() && text.find_first_of("<>!", last - 1) == last - 1;
    const std::size_t first = is_pair ? last - 1 : last;
    if (first == 0 || first == std::string::npos) {
        throw invalid_input("--where is " + text +
                            ", but must be like Group=R100, \"MC<=20\" or \"Date>=2024-03-01\"");
    }
    const std::size_t value = (std::min)(text.find_first_not_of(' ', last + 1), text.size());
    return {text.substr(0, first), text.substr(value), text.substr(first, last + 1 - first)};
}

/// Appends the ranges in a list like 2,40-45.
inline void add_line_ranges(const std::string& list, std::vector<line_range>& to) {
    const char* last = list.data() + list.size();
    for (const char* next = list.data();; ++next) {
        line_range lines;
        next = std::from_chars(next, last, lines.first).ptr;
        lines.last = next != last && *next == '-' ? 0 : lines.first;
        next = lines.last == 0 && next != last ? std::from_chars(next + 1, last, lines.last).ptr
                                               : next;
        if (lines.first == 0 || lines.last < lines.first || (next != last && *next != ',')) {
            throw invalid_input("--skip-lines is " + list + ", but must be like 2,40-45");
        }
        to.push_back(lines);
        if (next == last) {
            return;
        }
    }
}

/// The file, and the columns and rows that are to be used.
inline void add_file(options& add, source& file) {
    add.text("FILE", "", file.path, "A table of pieces (text or .xlsx), or - for standard input")
        ->required();
    add.add("--strength", "COLUMN", "Strengths, by name or number (repeat for a column per grade)",
            [&file](const words& given) {
                file.strength = given.front();
                file.more_strengths.assign(given.begin() + 1, given.end());
            })
        ->take_all();
    add.text("--status", "COLUMN", file.status, "Whether the piece broke, or survived that load");
    add.text("--count", "COLUMN", file.count, "How many pieces the row stands for");
    add.text("--id", "COLUMN", file.id, "The pieces' names, to count each piece once");
    add.text("--lot", "COLUMN", file.lot, "The log, mill or shift; limits then hold for new lots");
    add.text("--weight", "COLUMN", file.weight, "How much production each piece stands for");
    add.add("--where", "COLUMN=VALUE", "Use only such rows; also != < <= > >= (repeatable)",
            [&file](const words& given) {
                for (const std::string& text : given) {
                    file.reading.where.push_back(condition_in(text));
                }
            })
        ->take_all();
}

/// What a file may leave open.
inline void add_reading(options& add, read_options& reading) {
    constexpr std::size_t last = 1'000'000'000;
    add.heading("Reading (worked out from the file unless given; `inspect` shows how)");
    add.text("--sheet", "NAME", reading.sheet, "A workbook's sheet, by name or number");
    add.text("--encoding", "NAME", reading.encoding,
             "utf-8, utf-16le or a code page like windows-1250");
    add.text("--separator", "NAME", reading.separator,
             "comma, semicolon, tab, bar, spaces or none");
    add.text("--decimal", "NAME", reading.decimal, "point or comma");
    add.whole("--header-line", std::size_t{0}, last, reading.header_line,
              "The line with the column names, or 0 for none");
    add.whole("--last-line", std::size_t{1}, last, reading.last_line, "The last line of data");
    add.add("--skip-lines", "LIST", "Lines that are no pieces, like 2,40-45",
            [&reading](const words& given) {
                for (const std::string& list : given) {
                    add_line_ranges(list, reading.skipped);
                }
            })
        ->take_all();
    add.each("--missing", "TEXT", reading.missing,
             "A further mark of a missing value (repeatable)");
    add.each("--failed", "TEXT", reading.failed,
             "A status that means broken, or blank (repeatable)");
    add.each("--survived", "TEXT", reading.survived,
             "A status that means unbroken, or blank (repeatable)");
}

}  // namespace latewood::cli::syntax
