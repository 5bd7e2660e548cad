#include "read/delimited/records.hpp"

#include "read/options.hpp"
#include "read/text.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace latewood::cli::reading {
namespace {

constexpr auto npos = std::string_view::npos;

void mark(record& row, record::flaw fault, std::size_t column) {
    if (row.fault == record::flaw::none) {
        row.fault = fault;
        row.fault_column = column;
    }
}

/// The size of the unquoted field at the start of `text`.
std::size_t field_size(std::string_view text, char separator) {
    const char other = separator == spaces ? '\t' : separator;
    std::size_t size = 0;
    while (size < text.size() && text[size] != separator && text[size] != other &&
           text[size] != '\n') {
        ++size;
    }
    return size;
}

/// The first quote from `start` on that is not doubled.
std::size_t closing_quote(std::string_view text, std::size_t start) {
    std::size_t at = text.find('"', start);
    while (at != npos && text.substr(at).starts_with("\"\"")) {
        at = text.find('"', at + 2);
    }
    return at;
}

/// Takes one field, up to its separator. Quotes that do not enclose the field are plain text, as
/// in 2" x 4".
void take_field(std::string_view& text, char separator, std::size_t column, record& row) {
    std::size_t size = field_size(text, separator);
    std::string_view content = trim(text.substr(0, size));
    bool quoted = false;
    if (content.starts_with('"')) {
        const std::size_t start = text.find('"') + 1;
        const std::size_t close = closing_quote(text, start);
        const std::string_view inside = text.substr(start, close - start);
        const std::string_view after = close == npos ? "" : text.substr(close + 1);
        const std::size_t padding = field_size(after, separator);
        quoted = close != npos && trim(after.substr(0, padding)).empty();
        if (quoted) {
            content = trim(inside);
            size = close + 1 + padding;
        } else if (close == npos || inside.find('\n') != npos) {
            mark(row, record::flaw::open_quote, column);
        }
    }
    text.remove_prefix(size);

    if (content.size() > most_field_bytes) {
        mark(row, record::flaw::long_field, column);
        content = "?";
    }
    if (column > most_columns) {  // A spreadsheet may write thousands of empty ones.
        if (!content.empty()) {
            mark(row, record::flaw::many_columns, column);
        }
        return;
    }
    std::string& cell = row.cells.emplace_back(content);
    if (quoted && content.find('"') != npos) {
        cell.clear();
        for (std::size_t i = 0; i < content.size(); i += content[i] == '"' ? 2U : 1U) {
            cell += content[i];
        }
    }
}

void take_separated(std::string_view& text, char separator, record& row) {
    for (std::size_t column = 1;; ++column) {
        take_field(text, separator, column, row);
        if (text.empty() || text.front() == '\n') {
            return;
        }
        text.remove_prefix(1);
    }
}

void take_words(std::string_view& text, std::size_t position, record& row) {
    while (!text.empty() && text.front() != '\n') {
        if (text.front() == ' ' || text.front() == '\t') {
            position += text.front() == '\t' ? 2U : 1U;
            text.remove_prefix(1);
            continue;
        }
        std::string_view word = text;
        take_field(text, spaces, row.cells.size() + 1, row);
        word.remove_suffix(text.size());
        const bool is_padding = trim(word).empty();
        const std::size_t begin = position;
        for (; !word.empty(); ++position) {
            take_character(word);
        }
        if (is_padding) {
            row.cells.resize(row.extents.size());
        } else if (row.extents.size() < row.cells.size()) {
            row.extents.push_back({.begin = begin, .end = position});
        }
    }
}

bool are_close(const extent& left, const extent& right) {
    return right.begin <= left.end + 1;
}

/// The cells that come of giving each word to the column name above it. A word under no name goes
/// with a word one space away.
std::optional<std::vector<std::string>> by_position(const record& words,
                                                    const std::vector<extent>& columns) {
    const std::size_t count = words.cells.size();
    std::vector<std::size_t> owner(count, npos);
    std::size_t column = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const extent& word = words.extents[i];
        while (column < columns.size() && columns[column].end <= word.begin) {
            ++column;
        }
        if (column + 1 < columns.size() && columns[column + 1].begin < word.end) {
            return std::nullopt;
        }
        if (column < columns.size() && columns[column].begin < word.end) {
            owner[i] = column;
        } else if (i > 0 && are_close(words.extents[i - 1], word)) {
            owner[i] = owner[i - 1];
        }
    }
    for (std::size_t i = count; i-- > 1;) {
        if (owner[i - 1] == npos && are_close(words.extents[i - 1], words.extents[i])) {
            owner[i - 1] = owner[i];
        }
    }
    std::vector<std::string> cells(columns.size());
    for (std::size_t i = 0; i < count; ++i) {
        const bool continues = i > 0 && owner[i] == owner[i - 1];
        if (owner[i] == npos || (continues && !are_close(words.extents[i - 1], words.extents[i]))) {
            return std::nullopt;
        }
        cells[owner[i]].append(continues ? " " : "").append(words.cells[i]);
    }
    return cells;
}

}  // namespace

std::size_t record::width() const {
    std::size_t size = cells.size();
    while (size > 0 && cells[size - 1].empty()) {
        --size;
    }
    return size;
}

bool record::is_blank() const {
    return fault == flaw::none && std::ranges::all_of(cells, [](const std::string& cell) {
               return cell.empty() || (cell.size() >= 3 && !is_digit(cell.front()) &&
                                       cell.find_first_not_of("-=_:+|` ") == npos);
           });
}

bool record::could_be_row() const {
    return is_comment && text.starts_with("# ") && cells.size() >= 2 && !cells[0].empty();
}

void record::read_as_row() {
    is_comment = false;
    cells[0].insert(0, "# ");
}

void record::require_sound() const {
    if (fault == flaw::none) {
        return;
    }
    const std::string place = message({"line ", line, ", column ", fault_column, ": "});
    if (fault == flaw::open_quote) {
        refuse({place, "a quote opens here and is not closed at the end of a field"});
    }
    refuse({place, fault == flaw::long_field ? "the field is longer than the limit of 1 MB"
                                             : "there are more than the limit of 10,000 columns"});
}

splitter::splitter(std::string_view text, char separator, std::size_t first_line)
    : rest_(text), separator_(separator) {
    for (; line_ < first_line && !rest_.empty(); ++line_) {
        const std::size_t end = rest_.find('\n');
        rest_.remove_prefix(end == npos ? rest_.size() : end + 1);
    }
}

bool splitter::next(record& result) {
    if (rest_.empty()) {
        return false;
    }
    result.line = line_;
    result.cells.clear();
    result.extents.clear();
    result.fault = record::flaw::none;
    // "#2" is a grade and "#N/A" a missing value, so a comment needs its space.
    result.is_comment = rest_.starts_with("# ") || rest_.starts_with("## ") ||
                        rest_.starts_with("#\n") || rest_.starts_with("//");
    const std::size_t skipped = result.is_comment && rest_[1] != '\n' ? 2 : 0;
    // A quote in a comment must not reach into the next line.
    const std::string_view reach = result.is_comment ? rest_.substr(0, rest_.find('\n')) : rest_;
    std::string_view unread = reach.substr(skipped);
    if (separator_ == spaces) {
        take_words(unread, skipped, result);
    } else {
        take_separated(unread, separator_, result);
    }
    result.text = reach.substr(0, reach.size() - unread.size());
    line_ += 1 + static_cast<std::size_t>(std::ranges::count(result.text, '\n'));
    rest_.remove_prefix((std::min)(rest_.size(), result.text.size() + 1));
    return true;
}

void join_close_words(record& words) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < words.cells.size(); ++i) {
        if (size > 0 && are_close(words.extents[size - 1], words.extents[i])) {
            words.cells[size - 1].append(" ").append(words.cells[i]);
            words.extents[size - 1].end = words.extents[i].end;
        } else {
            words.cells[size].swap(words.cells[i]);
            words.extents[size++] = words.extents[i];
        }
    }
    words.cells.resize(size);
    words.extents.resize(size);
}

bool lines_up(const record& words, const std::vector<extent>& columns) {
    const auto placed = by_position(words, columns);
    return placed && std::ranges::find(*placed, "") == placed->end();
}

bool sort_into_columns(record& words, const alignment& form) {
    const std::vector<extent>& columns = form.columns;
    std::size_t phrases = 1;
    for (std::size_t i = 1; i < words.extents.size(); ++i) {
        phrases += are_close(words.extents[i - 1], words.extents[i]) ? 0U : 1U;
    }
    if (phrases == columns.size()) {
        join_close_words(words);
        return true;
    }
    const bool one_word_each = words.cells.size() == columns.size();
    if (one_word_each && phrases == 1) {
        return true;
    }
    // How wide a tab was on the writer's screen is unknown.
    auto placed = words.text.find('\t') == npos ? by_position(words, columns) : std::nullopt;
    if (!placed || (one_word_each && !form.is_kept)) {
        return one_word_each && (!placed || *placed == words.cells);
    }
    words.cells = std::move(*placed);
    return true;
}

}  // namespace latewood::cli::reading
