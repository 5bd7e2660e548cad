#ifndef LATEWOOD_NO_WORKBOOKS

#include "read/xlsx/worksheet.hpp"

#include "read/options.hpp"
#include "read/text.hpp"

#include <algorithm>
#include <charconv>
#include <compare>
#include <set>

namespace latewood::cli::reading {
namespace {

/// A row and a column, both from 1.
struct address {
    std::uint32_t row = 0;
    std::uint32_t column = 0;

    auto operator<=>(const address&) const = default;
};

constexpr std::uint32_t last_sheet_row = 1'048'576;
constexpr std::uint32_t last_sheet_column = 16'384;

/// Digits as a number, or else `otherwise`.
std::uint32_t whole_number(std::string_view digits, std::uint32_t otherwise, int base = 10) {
    std::uint32_t value = 0;
    const char* const first = digits.data();
    const auto [end, fault] = std::from_chars(first, first + digits.size(), value, base);
    return fault == std::errc{} && end == first + digits.size() ? value : otherwise;
}

address within_sheet(address at) {
    if (at.row < 1 || at.row > last_sheet_row || at.column < 1 || at.column > last_sheet_column) {
        refuse_damage("a cell lies outside the sheet");
    }
    return at;
}

address address_of(std::string_view name) {
    address at;
    for (; !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && at.column <= last_sheet_column;
         name.remove_prefix(1)) {
        at.column = (26 * at.column) + static_cast<std::uint32_t>(name[0] - 'A' + 1);
    }
    at.row = whole_number(name, 0);
    return within_sheet(at);
}

/// Appends text as one line. The format writes a control character as _x000D_.
void append_unescaped(std::string& to, std::string_view text) {
    constexpr std::size_t escape_size = 7;
    while (!text.empty()) {
        const bool may_escape =
            text.starts_with("_x") && text.size() >= escape_size && text[6] == '_';
        const std::uint32_t code = may_escape ? whole_number(text.substr(2, 4), 0xFF, 16) : 0xFF;
        const char byte = code < 0x80 ? static_cast<char>(code) : text.front();
        to += byte == '\t' || byte == '\n' || byte == '\r' ? ' ' : byte;
        text.remove_prefix(code < 0x80 ? escape_size : 1);
    }
}

/// Gathers the runs of a string, but not the guide to its pronunciation.
struct rich_text {
    std::string text;
    bool is_phonetic = false;

    void open(std::string_view name) { is_phonetic = is_phonetic || name == "rPh"; }

    void close(std::string_view name, std::string_view content) {
        is_phonetic = is_phonetic && name != "rPh";
        if (name == "t" && !is_phonetic) {
            append_unescaped(text, content);
        }
    }
};

class sheet_reader {
public:
    explicit sheet_reader(const sheet_context& context) : context_(&context) {}

    [[nodiscard]] std::size_t size() const { return cells_.size(); }

    void open(const xml_tag& tag) {
        if (tag.name == "c") {
            const std::string_view name = tag["r"];
            at_ = name.empty() ? within_sheet({at_.row, at_.column + 1}) : address_of(name);
            type_ = tag["t"];
            style_ = whole_number(tag["s"], 0);
            stored_.clear();
            inline_.text.clear();
            formula_.clear();
            has_value_ = false;
        } else if (tag.name == "row") {
            at_ = {whole_number(tag["r"], at_.row + 1), 0};
            if (tag.is_set("hidden")) {
                result_.hidden.push_back(at_.row);
            }
        } else if (const auto area = tag["ref"]; tag.name == "mergeCell") {
            const std::size_t colon = area.find(':');
            merges_.emplace_back(address_of(area.substr(0, colon)),
                                 address_of(area.substr(colon + 1)));
        }
        inline_.open(tag.name);
    }

    void close(std::string_view name, std::string_view content) {
        if (name == "v") {
            append_unescaped(stored_, content);
            has_value_ = !content.empty() || type_ == "str";
        } else if (name == "f") {
            append_unescaped(formula_ = "=", content);
        } else if (name == "c") {
            close_cell();
        } else {
            inline_.close(name, content);
            has_value_ = has_value_ || name == "t";
        }
    }

    sheet_text finish() && {
        for (const stored_cell& each : placeholders_) {
            if (!calculated_.contains(each.at.column)) {
                cells_.push_back(each);
            }
        }
        put_in_order();
        fill_merged_cells();
        address written{1, 1};
        std::string& text = result_.text;
        for (const stored_cell& each : cells_) {
            if (each.size == 0) {
                continue;
            }
            if (each.at.row > written.row) {
                text.append(each.at.row - written.row, '\n');
                written.column = 1;
            }
            text.append(each.at.column - written.column, '\t');
            written = each.at;
            append_field(std::string_view(pool_).substr(each.offset, each.size));
            require_unpacked_size(text.size());
        }
        std::ranges::sort(result_.hidden);
        std::ranges::sort(result_.continued);
        return std::move(result_);
    }

private:
    struct stored_cell {
        address at;
        std::uint32_t offset;  ///< In the pool.
        std::uint32_t size;
        std::uint32_t later = 0;  ///< How many cells came after it, while they are sorted.
    };

    /// A formula that was never calculated stands as itself, so that it is no missing value.
    [[nodiscard]] std::string shown_value() const {
        // Some programs write both an inline string and a value. The type says which counts.
        const std::string& value =
            (type_ == "inlineStr" && !inline_.text.empty()) || stored_.empty() ? inline_.text
                                                                               : stored_;
        if (!has_value_) {
            return formula_;
        }
        if (type_ == "s") {
            const std::size_t index = whole_number(trim(value), ~std::uint32_t{0});
            if (index >= context_->strings.size()) {
                refuse_damage("a cell names a shared string that is not there");
            }
            return context_->strings[index];
        }
        if (type_ == "b") {
            return is_among(value, " 1 true ") ? "TRUE" : "FALSE";
        }
        return type_.empty() || type_ == "n" ? styled_number(trim(value), style_, *context_)
                                             : value;
    }

    /// A program that cannot calculate saves 0 or nothing for each formula, and asks for the
    /// workbook to be calculated. Other results in the column show that it did calculate them.
    void close_cell() {
        add(cells_, shown_value());
        if (context_->awaits_calculation && !formula_.empty()) {
            if (stored_.empty() || stored_ == "0") {
                add(placeholders_, formula_);
            } else {
                calculated_.insert(at_.column);
            }
        }
    }

    void add(std::vector<stored_cell>& to, std::string_view text) {
        if (!text.empty()) {
            require_unpacked_size(pool_.size() + text.size());
            to.push_back({within_sheet(at_), static_cast<std::uint32_t>(pool_.size()),
                          static_cast<std::uint32_t>(text.size())});
            pool_ += text;
        }
    }

    /// Sorts the cells. Of two with one address, the later stays.
    void put_in_order() {
        if (std::ranges::adjacent_find(cells_, std::greater_equal(), &stored_cell::at) !=
            cells_.end()) {
            auto later = static_cast<std::uint32_t>(cells_.size());
            for (stored_cell& each : cells_) {
                each.later = --later;
            }
            std::ranges::sort(
                cells_, {}, [](const stored_cell& each) { return std::pair(each.at, each.later); });
            cells_.erase(std::ranges::unique(cells_, {}, &stored_cell::at).begin(), cells_.end());
        }
    }

    /// A merged cell's value holds for each of its rows, and hides whatever else lies under it.
    void fill_merged_cells() {
        if (cells_.empty() || merges_.empty()) {
            return;
        }
        const auto column_of = [](const stored_cell& cell) { return cell.at.column; };
        const address last{cells_.back().at.row,
                           column_of((std::ranges::max)(cells_, {}, column_of))};
        // Merged areas do not overlap, so those of a real sheet cover few times its cells.
        const std::size_t most_covered = (8 * cells_.size()) + 100'000;
        std::vector<stored_cell> covered;
        for (const auto& [from, to] : merges_) {
            const auto first = std::ranges::lower_bound(cells_, from, {}, &stored_cell::at);
            const stored_cell top =
                first != cells_.end() && first->at == from ? *first : stored_cell{from, 0, 0};
            const std::uint32_t right = (std::min)(to.column, last.column);
            for (auto row = from.row; from.column <= right && row <= (std::min)(to.row, last.row);
                 ++row) {
                for (auto column = from.column; column <= right; ++column) {
                    covered.push_back(
                        {{row, column}, top.offset, column == from.column ? top.size : 0});
                }
                if (row > from.row && top.size > 0) {
                    result_.continued.emplace_back(row, from.column - 1);
                }
                if (covered.size() > most_covered) {
                    refuse(
                        {"the sheet's merged cells cover far more than its values. Unmerge them"});
                }
            }
        }
        cells_.insert(cells_.end(), covered.begin(), covered.end());
        put_in_order();
    }

    /// Quotes keep a text from being read as a comment or as a quoted field.
    void append_field(std::string_view field) {
        std::string& text = result_.text;
        if (is_digit(field.front())) {
            text += field;
            return;
        }
        text += '"';
        for (const char byte : field) {
            text.append(byte == '"' ? 2 : 1, byte);
        }
        text += '"';
    }

    const sheet_context* context_;
    sheet_text result_;
    std::string pool_;
    std::vector<stored_cell> cells_;
    std::vector<stored_cell> placeholders_;  ///< Formulas whose saved result may be none.
    std::set<std::uint32_t> calculated_;     ///< The columns in which a formula has a result.
    std::vector<std::pair<address, address>> merges_;
    address at_;
    std::string type_;
    std::size_t style_ = 0;
    std::string stored_;
    rich_text inline_;
    std::string formula_;
    bool has_value_ = false;
};

}  // namespace

std::vector<std::string> read_strings(package& parts, const std::string& part) {
    std::vector<std::string> strings;
    rich_text one;
    const auto open = [&](const xml_tag& tag) {
        one.open(tag.name);
        return true;
    };
    const auto close = [&](std::string_view name, std::string_view content) {
        one.close(name, content);
        if (name == "si") {
            strings.push_back(std::exchange(one.text, {}));
            require_unpacked_size(std::uint64_t{strings.size()} * sizeof(std::string));
        }
    };
    parts.read(part, {open, close});
    return strings;
}

sheet_text read_sheet(package& parts, const std::string& part, const sheet_context& context,
                      std::size_t most_cells) {
    sheet_reader reader(context);
    const auto open = [&](const xml_tag& tag) {
        reader.open(tag);
        return reader.size() < most_cells;
    };
    parts.read(part, {open, [&](auto name, auto content) { reader.close(name, content); }});
    return std::move(reader).finish();
}

}  // namespace latewood::cli::reading

#endif
