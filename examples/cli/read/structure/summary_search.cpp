#include "read/structure/summary_search.hpp"

#include "read/structure/statistics.hpp"

#include <algorithm>

namespace latewood::cli::reading {
namespace {

/// How often pieces may match as well by chance, anywhere in the file, for a block to be left out,
/// and for it to draw a caution.
struct limits_of_chance {
    double leave_out;
    double caution;
};
constexpr limits_of_chance like_pieces{1e-5, 1e-3};
constexpr limits_of_chance set_apart{1e-3, 1e-2};

/// The most rows of a summary in the form of pieces, and of one that lists each grade.
constexpr std::size_t longest_plain = 8;
constexpr std::size_t longest_block = 200;

/// Some of the pieces so far: those from `begin` on, and of one grade unless that is 0.
struct scope {
    std::size_t begin = 0;
    std::uint16_t grade = 0;
    double count = 0;
    double sum = 0;
};

/// One pass over the rows. A block is compared with the pieces that the pass has met before it.
class summary_pass {
public:
    summary_pass(std::span<const row_form> rows, std::span<const double> sorted, double rounding,
                 std::vector<judged_row>& verdicts)
        : rows_(rows), sorted_(sorted), rounding_(rounding), verdicts_(&verdicts),
          budget_((20 * rows.size()) + 100'000) {}

    /// Returns whether it found new statistics.
    bool run() {
        bool has_found = false;
        for (std::size_t start = 0; start < rows_.size(); ++start) {
            const std::vector<judged_row> block = block_at(start);
            const bool is_out = is_left_out(block) && !may_be_last_piece(start);
            for (std::size_t i = 0; i < block.size() && is_out == is_left_out(block); ++i) {
                judged_row& own = (*verdicts_)[rows_[start + i].row];
                has_found = has_found || (is_out && own.kind < block[i].kind);
                own = own.kind < block[i].kind || own.name.empty()
                          ? judged_row{(std::max)(own.kind, block[i].kind), block[i].name}
                          : own;
            }
            start += is_out ? block.size() - 1 : 0;
            (*verdicts_)[rows_[start].row].kind > verdict::suspect ? close() : add(start);
        }
        return has_found;
    }

private:
    /// The pieces of the whole table, and since the last summary, stretch and row that is set
    /// apart.
    enum : std::size_t { whole, since_summary, since_stretch, since_oddity, kinds };

    struct state {
        std::array<scope, kinds> scopes{};
        std::array<scope, 32> grades{};
        float finest = HUGE_VALF;
    };

    static bool is_left_out(const std::vector<judged_row>& block) {
        return !block.empty() && block.front().kind > verdict::suspect;
    }

    void close() { now_.scopes[since_summary] = now_.scopes[since_oddity] = {pieces_.size()}; }

    void add(std::size_t index) {
        const row_form& row = rows_[index];
        if (pieces_.empty() || pieces_.back()->stretch != row.stretch) {
            now_.scopes[since_stretch] = {pieces_.size()};
        }
        if (index > 0 && rows_[index - 1].kind > likeness::plain && row.kind <= likeness::plain) {
            now_.scopes[since_oddity] = {pieces_.size()};
        }
        const auto count = [&](scope& one) {
            ++one.count;
            one.sum += row.value;
        };
        std::ranges::for_each(now_.scopes, count);
        if (row.grade > 0 && row.grade < now_.grades.size()) {
            now_.grades[row.grade].grade = row.grade;
            count(now_.grades[row.grade]);
        }
        now_.finest = (std::min)(now_.finest, row.step);
        pieces_.push_back(&row);
    }

    /// Whether a row has more decimals than any of several pieces.
    [[nodiscard]] bool is_finer(std::size_t index) const {
        return pieces_.size() >= 5 && rows_[index].step < now_.finest;
    }

    [[nodiscard]] bool is_apart(std::size_t index) const {
        return index < rows_.size() && (rows_[index].kind > likeness::plain || is_finer(index));
    }

    /// Whether the table ends before this row, or the stretch of the row `other` does.
    [[nodiscard]] bool is_edge(std::size_t index, std::size_t other) const {
        return index == rows_.size() || rows_[index].stretch != rows_[other].stretch;
    }

    /// In a large sample the last piece hardly moves the mean, so it could pass for a statistic.
    [[nodiscard]] bool may_be_last_piece(std::size_t start) {
        if (rows_[start].kind > likeness::unusual || rows_[start].is_hinted || is_finer(start) ||
            start + 1 == rows_.size()) {
            return false;
        }
        const state before = now_;
        add(start);
        const bool holds_without = is_left_out(block_at(start + 1));
        pieces_.pop_back();
        now_ = before;
        return holds_without;
    }

    /// The statistics of each scope whose mean or sum is among the rows. Returns how many it tried.
    double gather_figures(std::size_t start, std::size_t end) {
        const bool is_near_end = rows_.size() - start <= longest_block;
        std::vector<scope> scopes(now_.scopes.begin(), now_.scopes.end());
        if (is_near_end && (is_apart(start) || is_edge(start, start - 1))) {
            scopes.insert(scopes.end(), now_.grades.begin(), now_.grades.end());
        }
        double tried = 0;
        figures_.clear();
        for (auto one = scopes.begin(); one != scopes.end(); ++one) {
            if (one->count < 2 || std::any_of(
                                      scopes.begin(), one,
                                      [&](const scope& other) {
                                          return other.count == one->count && other.sum == one->sum;
                                      })) {
                continue;
            }
            ++tried;
            const auto is_central = [&](const row_form& row) {
                return is_mean_or_sum(row, one->count, one->sum, rounding_);
            };
            // The budget keeps the time in proportion to the size of the file.
            const std::size_t cost = pieces_.size() - one->begin;
            if (std::ranges::any_of(rows_.subspan(start, end - start), is_central) &&
                (cost <= budget_ || is_near_end)) {
                budget_ -= (std::min)(cost, budget_);
                std::vector<double> values;
                for (const row_form* piece : std::span(pieces_).subspan(one->begin)) {
                    if (one->grade == 0 || piece->grade == one->grade) {
                        values.push_back(piece->value);
                    }
                }
                add_figures(figures_, std::move(values), rounding_);
            }
        }
        return tried;
    }

    /// The verdicts on a block that starts here: a few rows before an edge, or rows that are set
    /// apart, with any statistics in the form of pieces around them. Empty if these are pieces.
    [[nodiscard]] std::vector<judged_row> block_at(std::size_t start) {
        std::size_t lead = start;
        while (lead < start + longest_plain && !is_edge(lead, start) && !is_apart(lead)) {
            ++lead;
        }
        const bool has_oddity = is_apart(lead) && (lead == start || !is_numbered(start));
        std::size_t end = lead;
        while (has_oddity && is_apart(end) && end < start + longest_block) {
            ++end;
        }
        if (pieces_.size() < 2 || (!has_oddity && !is_edge(end, start))) {
            return {};
        }
        const double scopes = gather_figures(start, end);
        if (figures_.empty()) {
            return {};
        }
        const auto match_of = [&](std::size_t i) {
            return best_match(rows_[i], figures_, sorted_);
        };
        std::size_t last = end;
        while (last < end + longest_plain && !is_edge(last, end - 1) &&
               (is_apart(last) || (!is_numbered(last) && match_of(last).equals != nullptr))) {
            ++last;
        }
        std::vector<match> matches;
        for (std::size_t i = start; i < (is_edge(last, end - 1) ? last : end); ++i) {
            matches.push_back(match_of(i));
            const bool may_be_piece = rows_[i].kind < likeness::unnamed && !rows_[i].is_hinted &&
                                      !is_finer(i) && (i == start || (has_oddity && i < lead));
            if (may_be_piece && matches.back().equals == nullptr) {
                return {};
            }
        }
        return judge(start, matches, scopes);
    }

    [[nodiscard]] bool is_numbered(std::size_t index) const {
        return rows_[index].kind == likeness::numbered;
    }

    [[nodiscard]] std::vector<judged_row> judge(std::size_t start, std::span<const match> matches,
                                                double scopes) const {
        const std::size_t end = start + matches.size();
        const bool at_edge = is_edge(end, start - 1);
        const auto stretches = 1.0 + std::abs(static_cast<double>(rows_.back().stretch) -
                                              static_cast<double>(rows_.front().stretch));
        double chance = scopes * (end == rows_.size() ? 1
                                  : at_edge           ? stretches
                                                      : static_cast<double>(rows_.size()));
        std::vector<double> telling;  // The different figures that rows set apart equal.
        std::vector<double> used;
        std::size_t misses = 0;
        bool has_centre = false;
        bool is_decisive = false;
        for (std::size_t i = start; i < end; ++i) {
            const row_form& row = rows_[i];
            const auto& [equals, own] = matches[i - start];
            if (equals == nullptr || std::ranges::count(used, equals->value) > 0) {
                // Each row that matches nothing was one more try for chance.
                misses += is_named(i) || equals != nullptr ? 0U : 1U;
                continue;
            }
            used.push_back(equals->value);
            telling.insert(telling.end(), is_apart(i) ? 1 : 0, equals->value);
            chance *= own;
            has_centre = has_centre || equals->is_central();
            const bool is_no_piece = row.kind >= likeness::unnamed || row.is_hinted || is_finer(i);
            is_decisive = is_decisive || row.kind == likeness::labelled ||
                          (is_no_piece &&
                           std::ranges::any_of(
                               figures_,
                               [&](const figure& each) {
                                   return each.is_central() &&
                                          best_match(row, {&each, 1}, sorted_).equals != nullptr;
                               }) &&
                           (at_edge || (row.is_worded && own < set_apart.caution)));
        }
        chance *= std::pow(static_cast<double>(longest_plain), static_cast<double>(misses));
        const limits_of_chance limit{(telling.size() > 1 ? set_apart : like_pieces).leave_out,
                                     (telling.empty() ? like_pieces : set_apart).caution};
        const bool is_out =
            (is_decisive && misses <= used.size() + 1) || (has_centre && chance < limit.leave_out);
        if (!is_out && !(has_centre && chance < limit.caution)) {
            return {};
        }
        return verdicts_on(start, matches, is_out);
    }

    [[nodiscard]] bool is_named(std::size_t index) const {
        return rows_[index].kind == likeness::labelled || rows_[index].is_hinted;
    }

    /// A row that is set apart, and stands between statistics, is one under another name.
    [[nodiscard]] std::vector<judged_row> verdicts_on(std::size_t start,
                                                      std::span<const match> matches,
                                                      bool is_out) const {
        const auto any_equal = [](std::span<const match> some) {
            return std::ranges::any_of(some,
                                       [](const match& own) { return own.equals != nullptr; });
        };
        std::vector<judged_row> block;
        for (std::size_t i = 0; i < matches.size(); ++i) {
            const figure* equals = matches[i].equals;
            const bool is_explained = equals != nullptr || is_named(start + i) ||
                                      (is_apart(start + i) && any_equal(matches.first(i)) &&
                                       any_equal(matches.subspan(i)));
            block.push_back({!is_out        ? verdict::suspect
                             : is_explained ? verdict::statistic
                                            : verdict::unexplained,
                             equals == nullptr ? "" : equals->name});
        }
        return block;
    }

    std::span<const row_form> rows_;
    std::span<const double> sorted_;
    double rounding_;
    std::vector<judged_row>* verdicts_;
    std::size_t budget_;
    state now_;
    std::vector<const row_form*> pieces_;
    std::vector<figure> figures_;
};

}  // namespace

std::vector<judged_row> find_summaries(const row_forms& forms) {
    std::vector<judged_row> verdicts(forms.rows.size());
    std::vector<row_form> valued;
    std::vector<double> sorted;
    for (const row_form& each : forms.rows) {
        verdicts[each.row].kind =
            each.kind == likeness::labelled ? verdict::statistic : verdict::piece;
        if (!std::isnan(each.value)) {
            valued.push_back(each);
            sorted.push_back(each.value);
        }
    }
    std::ranges::sort(sorted);
    // Downwards, upwards, and down once more if statistics above the pieces have spoilt a mean.
    for (int pass = 0; pass < 3; ++pass) {
        if (!summary_pass(valued, sorted, forms.rounding, verdicts).run() && pass == 1) {
            break;
        }
        std::ranges::reverse(valued);
    }
    return verdicts;
}

}  // namespace latewood::cli::reading
