#include "render/document.hpp"

#include <latewood/core/config.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace latewood::cli {

std::string grid::cell(std::size_t row, std::size_t column) const {
    return column < rows[row].size() ? rows[row][column] : "-";
}

bool grid::wordy(std::size_t column) const {
    const auto has_word = [column](const std::vector<std::string>& row) {
        const char first = column < row.size() && !row[column].empty() ? row[column].front() : '0';
        return ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z')) &&
               row[column] != "inf";
    };
    return column == 0 || std::any_of(rows.begin(), rows.end(), has_word);
}

void document::add(section block) {
    blocks.emplace_back(std::move(block));
}
void document::add(paragraph block) {
    blocks.emplace_back(std::move(block));
}
void document::add(hint block) {
    blocks.emplace_back(std::move(block));
}
void document::add(const findings& block) {
    blocks.emplace_back(cautions_first(block));
}
void document::add(grid block) {
    blocks.emplace_back(std::move(block));
}
void document::add(plot_row block) {
    blocks.emplace_back(std::move(block));
}

findings cautions_first(const findings& all) {
    findings ordered;
    std::ranges::copy_if(all, std::back_inserter(ordered), &finding::caution);
    std::ranges::remove_copy_if(all, std::back_inserter(ordered), &finding::caution);
    return ordered;
}

document spelled(document content, option_speller spell) {
    const auto write_out = [spell](std::string& text) { text = spelled(text, spell); };
    for (auto& block : content.blocks) {
        if (auto* prose = std::get_if<paragraph>(&block)) {
            write_out(prose->text);
        } else if (auto* advice = std::get_if<hint>(&block)) {
            write_out(advice->text);
        } else if (auto* list = std::get_if<findings>(&block)) {
            std::ranges::for_each(*list, write_out, &finding::text);
        } else if (auto* table = std::get_if<grid>(&block)) {
            std::ranges::for_each(table->notes, write_out);
            for (std::vector<std::string>& row : table->rows) {
                std::ranges::for_each(row, write_out);
            }
        }
    }
    return content;
}

std::string program_version() {
    return "latewood " + std::to_string(LATEWOOD_VERSION_MAJOR) + "." +
           std::to_string(LATEWOOD_VERSION_MINOR) + "." + std::to_string(LATEWOOD_VERSION_PATCH);
}

}  // namespace latewood::cli
