// What is done with rows of statistics and with notes below the data, and what the user is told.

#include "read/structure/rows.hpp"
#include "read/structure/summary_search.hpp"
#include "read/units.hpp"

#include <algorithm>

namespace latewood::cli::reading {
namespace {

class summary_judge {
public:
    summary_judge(const grid& rows, const row_forms& forms)
        : rows_(&rows), forms_(forms.rows), verdicts_(find_summaries(forms)) {
        for (std::size_t begin = 0, end = 0; begin < size(); begin = end + 1) {
            for (end = begin; end < size() && is_apart(end);) {
                ++end;
            }
            judge_run(begin, end);
        }
        judge_footer();
    }

    [[nodiscard]] std::vector<std::size_t> with(verdict kind) const {
        std::vector<std::size_t> found;
        for (std::size_t row = 0; row < size(); ++row) {
            found.insert(found.end(), verdicts_[row].kind == kind ? 1 : 0, row);
        }
        return found;
    }

    /// "the mean and count of other rows", or else the first row's label.
    [[nodiscard]] std::string what(const std::vector<std::size_t>& some) const {
        std::vector<std::string_view> names;
        for (const std::size_t row : some) {
            if (const std::string_view name = verdicts_[row].name;
                !name.empty() && std::ranges::count(names, name) == 0) {
                names.push_back(name);
            }
        }
        std::string text;
        for (std::size_t i = 0; i < names.size(); ++i) {
            text += message({i == 0 ? "the " : i + 1 == names.size() ? " and " : ", ", names[i]});
        }
        return text.empty() ? text : text + " of other rows";
    }

    std::vector<std::size_t> notes;

private:
    [[nodiscard]] std::size_t size() const { return forms_.size(); }
    [[nodiscard]] bool is_out(std::size_t row) const {
        return row < size() && verdicts_[row].kind == verdict::statistic;
    }
    [[nodiscard]] bool is_apart(std::size_t row) const {
        return forms_[row].kind > likeness::plain || is_out(row);
    }

    /// Judges what the search has left of some neighbouring rows that are all set apart.
    void judge_run(std::size_t begin, std::size_t end) {
        constexpr std::size_t longest_summary = 12;  // More rows are a series named in another way.
        const auto run = forms_.subspan(begin, end - begin);
        const auto count = [&](auto test) { return std::ranges::count_if(run, test); };
        const bool ends_table = begin == 0 || end == size();
        const bool has_statistics =
            count([&](auto& own) { return is_out(own.row); }) > 0 ||
            (end == size() && count([](auto& own) { return own.is_hinted; }) > 1);
        const auto worded = count([](auto& own) { return own.is_worded; });
        const auto unnamed = count([](auto& own) { return own.kind == likeness::unnamed; });
        bool follows_statistic = false;
        for (const row_form& own : run) {
            verdict& kind = verdicts_[own.row].kind;
            if (own.is_hinted && has_statistics) {
                kind = verdict::statistic;
            } else if (kind > verdict::suspect || std::isnan(own.value)) {
                // It is settled.
            } else if (follows_statistic && begin > 0 && own.stretch == run.front().stretch) {
                kind = verdict::unexplained;
            } else if (own.kind == likeness::unnamed && run.size() <= longest_summary) {
                const bool is_aside = end == size() && rows_->rows()[begin].follows_blank;
                kind = is_aside || (worded > 1 && (ends_table || has_statistics))
                           ? verdict::unexplained
                       : worded > 1 || ((ends_table || has_statistics) && worded + unnamed > 1)
                           ? verdict::suspect
                           : kind;
            } else if (own.is_hinted && own.row + 1 == size()) {
                kind = verdict::suspect;
            }
            follows_statistic = follows_statistic || kind == verdict::statistic;
        }
    }

    /// Below the last number, all from the first summary or note on is the file's footer. A few
    /// values without a piece's number below the last summary are more likely statistics too.
    void judge_footer() {
        std::vector<std::string_view> cells;
        std::size_t end = size();
        while (end > 0 && (rows_->cells(end - 1, cells), std::ranges::none_of(cells, is_measure))) {
            --end;
        }
        for (std::size_t row = end; row > 0 && row < size(); ++row) {
            if (!is_out(row) && (!notes.empty() || is_out(row - 1) ||
                                 rows_->rows()[row].shape == row_shape::note)) {
                notes.push_back(row);
            }
        }
        constexpr std::size_t few = 4;
        std::size_t first = end;
        while (first > 0 && end - first < few && !is_out(first - 1) &&
               forms_[first - 1].kind != likeness::numbered) {
            --first;
        }
        const auto is_piece = [](const judged_row& own) { return own.kind == verdict::piece; };
        if (first > 0 && is_out(first - 1) &&
            std::ranges::any_of(std::span(verdicts_).first(first), is_piece)) {
            for (; first < end; ++first) {
                verdicts_[first].kind =
                    std::isnan(forms_[first].value) ? verdict::piece : verdict::unexplained;
            }
        }
    }

    const grid* rows_;
    std::span<const row_form> forms_;
    std::vector<judged_row> verdicts_;
};

}  // namespace

void leave_out_summaries(grid& rows, const layout& form, std::size_t key,
                         const read_options& options, account& told) {
    const row_forms forms = forms_of(rows, form, key, options);
    const summary_judge judge(rows, forms);
    std::vector<std::size_t> statistics = judge.with(verdict::statistic);
    const auto skip = [&](const std::vector<std::size_t>& some) {
        return option("skip lines", line_list(rows.lines_of(some)));
    };
    const auto keep = [&](const std::vector<std::size_t>& some) {
        const std::string what = judge.what(some);
        told.warn(rows.lines_of(some),
                  message({"read as data, although ",
                           what.empty() ? "not named as the pieces are" : "equal to " + what,
                           ". If no piece stands there, give ", skip(some)}));
    };
    if (options.last_line) {
        keep(statistics);
        return;
    }
    const std::string keep_all =
        rows.rows().empty() ? "" : option("last line", message({rows.rows().back().line}));
    if (const auto unclear = judge.with(verdict::unexplained); !unclear.empty()) {
        refuse({name_lines(rows.lines_of(unclear)), ": ", shown(rows.cell(unclear.front(), key)),
                " stands apart from the pieces, as statistics do, but equals no usual statistic. ",
                "If no piece stands there, give ", skip(unclear), ". If a piece does, give ",
                keep_all, statistics.empty() ? "" : " and " + skip(statistics)});
    }
    keep(judge.with(verdict::suspect));
    const std::string what = judge.what(statistics);
    told.warn(rows.lines_of(statistics),
              message({"left out as statistics", what.empty() ? ", by the label" : ": ", what,
                       ". To read every row as a piece, give ", keep_all}));
    told.omit(rows.lines_of(statistics), what.empty() ? "labelled as statistics" : what);
    told.warn(rows.lines_of(judge.notes), "left out as a note below the data");
    told.omit(rows.lines_of(judge.notes), "a note below the data");
    statistics.insert(statistics.end(), judge.notes.begin(), judge.notes.end());
    rows.remove(statistics);
}

}  // namespace latewood::cli::reading
