#pragma once

/// \file
/// What a command has to say. The terminal and the HTML page show one document, so that they cannot
/// disagree. Its strings are plain text: each renderer escapes them.

#include "mention.hpp"
#include "render/plot.hpp"

#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace latewood::cli {

/// The heading of a part.
struct section {
    std::string title;
    bool folded = false;  ///< Whether it is evidence, which a reader opens on request.
};

/// Running text.
struct paragraph {
    std::string text;
};

/// What else the command line could ask. Only the terminal shows it.
struct hint {
    std::string text;
};

/// A conclusion in plain words.
struct finding {
    std::string text;
    bool caution = false;  ///< Whether ignoring it could lead to an unsafe or a wrong figure.
};

/// A list of conclusions.
using findings = std::vector<finding>;

/// A table. Columns that hold words stand to the left, and columns of numbers to the right.
struct grid {
    std::string caption;
    std::vector<std::string> header;                  ///< A newline breaks a heading.
    std::vector<std::vector<std::string>> rows = {};  ///< A short row is filled with dashes.
    std::vector<std::string> notes = {};              ///< Shown below.

    /// The text of a cell.
    [[nodiscard]] std::string cell(std::size_t row, std::size_t column) const;
    /// Whether a column holds words.
    [[nodiscard]] bool wordy(std::size_t column) const;
};

/// Plots that stand side by side. The terminal leaves them out.
using plot_row = std::vector<plot>;

/// A title, and what follows it.
struct document {
    std::string title;
    std::vector<std::variant<section, paragraph, hint, findings, grid, plot_row>> blocks = {};

    bool unfolded = false;  ///< Whether folded sections are shown from the start.
    bool compact = false;   ///< Whether it is printed closely, to fill few sheets.

    /// Appends a block. Of findings, the cautions are put first.
    void add(section block);
    void add(paragraph block);
    void add(hint block);
    void add(const findings& block);
    void add(grid block);
    void add(plot_row block);
};

/// The findings with the cautions first.
findings cautions_first(const findings& all);

/// The document with the options that its texts name written out.
document spelled(document content, option_speller spell);

/// One fact about how a page was made.
struct record_entry {
    std::string name;
    std::string value;
};

/// The document for a terminal.
std::string to_text(const document& content);

/// The document as a page that needs no other file, no script and no network.
std::string to_html(const document& written, const std::vector<record_entry>& record);

/// The program's name and version.
std::string program_version();

}  // namespace latewood::cli
