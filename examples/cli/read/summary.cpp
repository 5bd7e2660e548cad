// Rows that are labelled as summaries, and notes below the data.

#include "read/cell.hpp"
#include "read/rows.hpp"
#include "read/units.hpp"

#include <algorithm>
#include <iterator>
#include <map>

namespace latewood::cli::reading {
namespace {

/// How surely a label names a summary. "Average" may be a class, and "SD" or "N" almost anything.
enum class certainty : unsigned char { none, possible, likely, certain };

struct summary_label {
    certainty level = certainty::none;
    std::string word;
};

summary_label classify_word(std::string_view text) {
    constexpr std::string_view certain =
        " mean means meanvalue median sum subtotal grandtotal totals stdev stddev stdeviation"
        " standarddeviation standarderror variance coefficientofvariation 5thpercentile summary"
        " statistics mittelwert summe standardabweichung gesamtergebnis somme keskiarvo summa ";
    constexpr std::string_view likely =
        " average averages avg total overall minimum maximum percentile gesamt durchschnitt moyenne"
        " promedio totale totaal totalt gemiddelde gjennomsnitt ";
    constexpr std::string_view possible =
        " n count sd std se sem cv cov var min max range all ave media medel mittel anzahl suma ";
    summary_label label{.level = certainty::none, .word = match_key(text)};
    std::erase_if(label.word, [](char c) {
        return c == '.' || c == ':' || c == '=' || c == '%' || c == '*' || c == '_';
    });
    if (is_among(label.word, certain)) {
        label.level = certainty::certain;
    } else if (is_among(label.word, likely)) {
        label.level = certainty::likely;
    } else if (is_among(label.word, possible)) {
        label.level = certainty::possible;
    }
    return label;
}

/// Knows "Std. dev.", "Mean (MPa)", and less surely "Mean of No. 1" and "No. 1 Total".
summary_label classify(std::string_view cell) {
    constexpr std::size_t longest_label = 48;
    const auto is_letter = [](char byte) { return byte >= 'A' || byte < 0; };
    if (cell.size() > longest_label || std::ranges::none_of(cell, is_letter)) {
        return {};
    }
    cell = without_brackets(cell);
    summary_label whole = classify_word(cell);
    if (whole.level != certainty::none || cell.find(' ') == std::string_view::npos) {
        return whole;
    }
    for (const auto word : {cell.substr(0, cell.find(' ')), cell.substr(cell.rfind(' '))}) {
        if (summary_label part = classify_word(word); part.level >= certainty::likely) {
            part.level = certainty::likely;
            return part;
        }
    }
    return {};
}

/// How a label is used over the whole table. One on many full rows is a class of specimens.
struct label_use {
    std::size_t rows = 0;
    bool always_sparse = true;
};

struct labelled_row {
    std::size_t row;
    std::string_view text;
    certainty level;
    bool leads;  ///< The label stands before the row's numbers, and so is no remark on a specimen.
    const label_use* use;

    [[nodiscard]] bool is_certain() const {
        return leads &&
               (level == certainty::certain || (level == certainty::likely && use->always_sparse));
    }
};

std::vector<labelled_row> find_labels(const grid& rows, const std::vector<std::size_t>& statistics,
                                      std::map<std::string, label_use>& uses) {
    std::vector<labelled_row> found;
    std::vector<std::string_view> cells;
    for (std::size_t row = 0; row < rows.rows().size(); ++row) {
        if (std::ranges::binary_search(statistics, row)) {
            found.push_back({row, "", certainty::certain, true, &uses[""]});
            continue;
        }
        rows.cells(row, cells);
        bool is_first = true;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const summary_label label = classify(cells[i]);
            if (label.level >= (is_first ? certainty::possible : certainty::likely)) {
                label_use& use = uses[label.word];
                ++use.rows;
                use.always_sparse = use.always_sparse && rows.is_sparse(row);
                const std::string_view text = cells[i];
                cells.resize(i);
                const bool leads = std::ranges::none_of(cells, is_measure);
                found.push_back({row, text, label.level, leads, &use});
                break;
            }
            is_first = is_first && cells[i].empty();
        }
    }
    return found;
}

bool holds_number(const grid& rows, std::size_t row) {
    std::vector<std::string_view> cells;
    rows.cells(row, cells);
    return std::ranges::any_of(cells, is_measure);
}

/// The rows to leave out, ascending. A doubtful label counts in a block with a certain one, or if
/// it stands once, below the last number of any specimen.
std::vector<std::size_t> choose(const grid& rows, const std::vector<labelled_row>& labels) {
    const std::size_t size = rows.rows().size();
    std::size_t data_end = size;
    while (data_end > 0 && !holds_number(rows, data_end - 1)) {
        --data_end;
    }
    const auto certain =
        static_cast<std::size_t>(std::ranges::count_if(labels, &labelled_row::is_certain));
    std::vector<std::size_t> chosen;
    for (auto begin = labels.begin(); begin != labels.end();) {
        auto end = begin + 1;
        while (end != labels.end() && end->row == (end - 1)->row + 1) {
            ++end;
        }
        const bool has_certain =
            std::any_of(begin, end, [](auto& one) { return one.is_certain(); });
        const bool is_last = (end - 1)->row + 1 >= data_end;
        for (; begin != end; ++begin) {
            const std::size_t allowed = (std::max)(has_certain ? certain : 0, std::size_t{is_last});
            if (begin->is_certain() || (begin->leads && begin->use->rows <= allowed)) {
                chosen.push_back(begin->row);
            }
        }
    }
    // Below the last number, all from the first summary or note on is the file's footer.
    const auto is_chosen = [&](std::size_t row) { return std::ranges::binary_search(chosen, row); };
    std::size_t footer = data_end;
    while (footer < size && !is_chosen(footer) && !(footer > 0 && is_chosen(footer - 1)) &&
           (data_end == 0 || rows.rows()[footer].shape != row_shape::note)) {
        ++footer;
    }
    std::erase_if(chosen, [&](std::size_t row) { return row >= footer; });
    for (; footer < size; ++footer) {
        chosen.push_back(footer);
    }
    return chosen;
}

/// A few rows after a summary are more likely statistics under other names than specimens. Where
/// the summary was known by its values, those rows were judged with it.
void require_clear_end(const grid& rows, const std::vector<std::size_t>& chosen,
                       const std::vector<std::size_t>& statistics) {
    constexpr std::size_t few = 5;
    std::size_t block = 0;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        block = i > 0 && chosen[i - 1] + 1 == chosen[i] ? block : chosen[i];
        const std::size_t next = i + 1 < chosen.size() ? chosen[i + 1] : rows.rows().size();
        const auto known = std::ranges::lower_bound(statistics, block);
        const bool is_judged = known != statistics.end() && *known <= chosen[i];
        if (const std::size_t between = next - chosen[i] - 1;
            between > 0 && between <= few && block > 0 && !is_judged) {
            refuse({"line ", rows.rows()[chosen[i] + 1].line, ": this row follows the summary in ",
                    "line ", rows.rows()[chosen[i]].line, ", and may be a specimen or not. Give ",
                    "--last-line ", rows.rows()[block - 1].line,
                    " if the data end there, or name the summary with --skip-lines"});
        }
    }
}

}  // namespace

bool names_summary(std::string_view cell) {
    return classify(cell).level >= certainty::likely;
}

void leave_out_summaries(grid& rows, const std::vector<std::size_t>& statistics, bool keep_all,
                         account& told) {
    std::map<std::string, label_use> uses;
    const std::vector<labelled_row> labels = find_labels(rows, statistics, uses);
    const auto chosen = keep_all ? std::vector<std::size_t>() : choose(rows, labels);
    require_clear_end(rows, chosen, statistics);

    std::vector<std::size_t> lines;
    std::string_view example;
    for (const labelled_row& each : labels) {
        if (each.level >= certainty::likely && !std::ranges::binary_search(chosen, each.row)) {
            example = lines.empty() ? each.text : example;
            lines.push_back(rows.rows()[each.row].line);
        }
    }
    told.warn(lines, message({"read as data, although ", shown(example),
                              " may mark a summary. If it does, give --skip-lines"}));
    std::vector<std::size_t> by_label;
    std::ranges::set_difference(chosen, statistics, std::back_inserter(by_label));
    if (!by_label.empty()) {
        std::vector<std::string_view> cells;
        rows.cells(by_label.front(), cells);
        std::erase(cells, "");
        const auto label = std::ranges::find(labels, by_label.front(), &labelled_row::row);
        example = label != labels.end() ? label->text : cells.empty() ? "" : cells.front();
        told.warn(
            rows.lines_of(by_label),
            message({"left out as a summary or a note (", shown(example),
                     "). To read every row as data, give --last-line ", rows.rows().back().line}));
        told.omit(rows.lines_of(by_label), "a summary or a note");
    }
    rows.remove(chosen);
}

}  // namespace latewood::cli::reading
