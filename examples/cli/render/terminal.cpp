#include "read/text.hpp"
#include "render/document.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace latewood::cli {
namespace {

constexpr std::size_t line_length = 100;

/// The columns that UTF-8 text takes, at one for each character.
std::size_t width_of(std::string_view text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    }));
}

std::vector<std::string> split_at(const std::string& text, char separator) {
    std::vector<std::string> parts(1);
    for (const char letter : text) {
        if (letter == separator) {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    return parts;
}

/// The words of a text. One that is longer than `room` is cut into several.
std::vector<std::string> words_of(const std::string& text, std::size_t room) {
    std::vector<std::string> words(1);
    std::size_t used = 0;
    for (const char byte : text) {
        const std::size_t width = width_of({&byte, 1});
        if (byte == ' ' || used + width > room) {
            words.emplace_back();
            used = 0;
        }
        if (byte != ' ') {
            words.back() += byte;
            used += width;
        }
    }
    return words;
}

/// The text in lines, the first after `lead` and the others indented as far.
std::string wrapped(const std::string& text, const std::string& lead = "") {
    std::string lines = lead;
    std::size_t used = lead.size();
    for (const std::string& word : words_of(printable(text), line_length - lead.size())) {
        if (used > lead.size() && used + 1 + width_of(word) > line_length) {
            lines += '\n' + std::string(lead.size(), ' ');
            used = lead.size();
        } else if (used > lead.size()) {
            lines += ' ';
            ++used;
        }
        lines += word;
        used += width_of(word);
    }
    return lines + '\n';
}

std::string underlined(const std::string& text, char rule) {
    const std::string safe = printable(text);
    return wrapped(safe) + std::string((std::min)(width_of(safe), line_length), rule) + '\n';
}

/// A column from top to bottom, each cell padded to one width: `depth` lines of heading, a rule,
/// and the rows.
std::vector<std::string> column_of(const grid& block, std::size_t column, std::size_t depth) {
    std::vector<std::string> entries = split_at(block.header[column], '\n');
    entries.insert(entries.begin(), depth - entries.size(), "");
    entries.emplace_back();
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
        entries.push_back(block.cell(row, column));
    }
    std::size_t widest = 0;
    for (std::string& cell : entries) {
        cell = printable(cell);
        widest = (std::max)(widest, width_of(cell));
    }
    entries[depth].assign(widest, '-');
    const bool to_left = block.wordy(column);
    for (std::string& cell : entries) {
        cell.insert(to_left ? cell.size() : 0, widest - width_of(cell), ' ');
    }
    return entries;
}

std::string as_text(const section& block) {
    return "\n\n" + underlined(block.title, '=');
}

std::string as_text(const paragraph& block) {
    return '\n' + wrapped(block.text);
}

std::string as_text(const hint& block) {
    return '\n' + wrapped(block.text);
}

std::string as_text(const findings& block) {
    std::string text = block.empty() ? "" : "\n";
    for (const finding& item : block) {
        text += item.caution ? wrapped("Caution: " + item.text, "! ") : wrapped(item.text, "- ");
    }
    return text;
}

std::string as_text(const grid& block) {
    std::size_t depth = 0;
    for (const std::string& heading : block.header) {
        depth = (std::max)(depth, split_at(heading, '\n').size());
    }
    std::vector<std::vector<std::string>> columns;
    std::size_t width = 0;
    for (std::size_t column = 0; column < block.header.size(); ++column) {
        columns.push_back(column_of(block, column, depth));
        width += width_of(columns.back().front());
    }
    // A wide table first gives up half its gaps, and then puts each label on a line of its own.
    const auto fits = [&](std::size_t gap) { return width + gap * columns.size() <= line_length; };
    const bool labels_above = !fits(1);
    width -= labels_above ? width_of(columns.front().front()) : 0;
    const std::string gap(fits(2) ? 2 : 1, ' ');
    std::string text = '\n' + wrapped(block.caption);
    for (std::size_t i = 0; i < columns.front().size(); ++i) {
        std::string line;
        for (std::size_t column = labels_above ? 1 : 0; column < columns.size(); ++column) {
            line += gap + columns[column][i];
        }
        if (labels_above && i > depth) {
            text += wrapped(block.cell(i - depth - 1, 0), gap);
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    for (const std::string& note : block.notes) {
        text += wrapped(note, "  ");
    }
    return text;
}

std::string as_text(const plot_row& /*block*/) {
    return "";
}

}  // namespace

std::string to_text(const document& content) {
    std::string text = underlined(content.title, '#');
    bool hidden = false;
    for (const auto& block : content.blocks) {
        if (const auto* part = std::get_if<section>(&block)) {
            hidden = part->folded && !content.unfolded;
        }
        if (hidden) {
            continue;
        }
        text += std::visit([](const auto& part) { return as_text(part); }, block);
    }
    return text;
}

}  // namespace latewood::cli
