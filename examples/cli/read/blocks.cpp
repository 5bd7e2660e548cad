// A block is judged by how many like it chance would put in the file: the product of its rows'
// chances, of the share of rows in its form, and of the number of places where it could stand.

#include "read/blocks.hpp"

#include "read/row_forms.hpp"
#include "read/rows.hpp"
#include "read/scopes.hpp"

#include <cmath>

namespace latewood::cli::reading {
namespace {

/// Fewer blocks by chance than this are beyond doubt. Ten times as many are if the form is odd too,
/// and a tenth amid the pieces of one group.
constexpr double beyond_doubt = 1e-4;
/// The same for one row in the form of a piece.
constexpr double beyond_doubt_alone = 1e-6;
/// Fewer than this are worth a question. At the table's ends, where summaries mostly are, more.
constexpr double worth_asking = 1e-3;
constexpr double worth_asking_at_end = 1e-2;
/// The mean stands within this many rows of a block's start.
constexpr std::size_t usual_block = 8;
/// A summary of every grade has at most this many rows.
constexpr std::size_t longest_block = 200;

/// How far a row's form sets it apart from the pieces.
int distinction(const measured_row& row) {
    return (row.has_odd_label() ? 4 : 0) + (row.is_finer ? 2 : 0) + (row.oddity != 0 ? 1 : 0);
}

struct row_block {
    std::vector<std::optional<match>> matches;  ///< Of each row.
    std::vector<bool> is_explained;
    verdict kind = verdict::statistics;
    bool is_anchored = false;

    [[nodiscard]] bool is_clear() const {
        return kind == verdict::statistics && is_anchored &&
               std::ranges::find(is_explained, false) == is_explained.end();
    }
};

class block_search {
public:
    block_search(const measured_rows& column, const grid& cells, bool is_upward)
        : column_(&column), rows_(column.rows), cells_(&cells), scopes_(column.rows, column.step),
          forms_(column.rows), is_upward_(is_upward) {
        for (const measured_row& row : rows_) {
            sorted_.push_back(row.value);
        }
        std::ranges::sort(sorted_);
    }

    /// Appends the clear blocks, or `all`. Returns whether any was passed over.
    bool run(std::vector<finding_of_row>& found, bool all) {
        bool passed_over = false;
        for (std::size_t start = 0; start < rows_.size();) {
            const std::optional<row_block> block = block_at(start);
            if (!block || !(all || block->is_clear())) {
                passed_over = passed_over || block;
                scopes_.add(start++);
                continue;
            }
            for (std::size_t i = 0; i < block->matches.size(); ++i) {
                const auto& own = block->matches[i];
                found.push_back({rows_[start++].row,
                                 block->is_explained[i] || block->kind == verdict::suspect
                                     ? block->kind
                                     : verdict::unexplained,
                                 own && block->is_explained[i] ? own->equals.name : nullptr});
            }
            scopes_.close();
        }
        return passed_over;
    }

private:
    [[nodiscard]] std::optional<match> match_of(std::size_t index) const {
        return best_match(rows_[index], figures_, sorted_);
    }

    [[nodiscard]] std::optional<row_block> block_at(std::size_t start) {
        const measured_row& first = rows_[start];
        const std::size_t left = rows_.size() - start;
        const bool is_odd = first.oddity != 0 || first.is_finer;
        scopes_.moment_figures(figures_, (is_odd || first.follows_break) && left <= longest_block);
        std::optional<match> lead = match_of(start);
        if (figures_.empty() || (!lead && !is_odd && left > usual_block)) {
            return std::nullopt;
        }
        // A look ahead by the moments alone spares most rows the order statistics.
        std::optional<std::size_t> anchor;
        double chance = 1;
        for (std::size_t i = start; i < start + (std::min)(left, usual_block); ++i) {
            if (const auto own = match_of(i); own && own->chance < weak_match) {
                chance *= own->chance;
                // The last piece may equal the mean too, so a row that is set apart goes before it.
                if (own->equals.is_anchor &&
                    (!anchor || distinction(rows_[i]) > distinction(rows_[*anchor]))) {
                    anchor = i;
                    lead = own;
                }
            }
        }
        const bool is_last = first.has_odd_label() && left <= usual_block;
        const double hope = chance * forms_.share_as_odd(start, start + 1) *
                            forms_.places(start, start + 1, start + usual_block);
        const bool may_lack_mean = lead && (first.oddity != 0 || are_both_ends(start, *lead));
        if (!is_last && (hope > strong_match || (!anchor && !may_lack_mean))) {
            return std::nullopt;
        }
        const std::uint8_t oddity = rows_[anchor.value_or(start)].oddity;
        row_block block = extent(start, oddity, lead ? lead->equals.of : figures_.front().of);
        if (block.matches.empty() || (anchor && may_be_last_piece(start, *anchor, block))) {
            return std::nullopt;
        }
        return judge(block, start) ? std::optional(std::move(block)) : std::nullopt;
    }

    /// Whether this row and the next are the minimum and the maximum, in either order.
    [[nodiscard]] bool are_both_ends(std::size_t start, const match& own) const {
        const moments& sums = *own.equals.of;
        return start + 1 < rows_.size() && rows_[start].name != naming::as_piece &&
               std::minmax(rows_[start].value, rows_[start + 1].value) ==
                   std::minmax(sums.least, sums.most);
    }

    /// Whether the label names a statistic, or the 5% of a value in the lower half.
    [[nodiscard]] bool label_explains(const measured_row& row) const {
        if (!row.has_odd_label()) {
            return false;
        }
        const std::string_view label = cells_->cell(row.row, row.oddity - 1U);
        return names_summary(label) || (label.find('5') != std::string_view::npos &&
                                        row.value <= sorted_[sorted_.size() / 2]);
    }

    /// Whether a row that is not odd in its block's way has the form of a piece, or starts a group.
    [[nodiscard]] bool resumes_pieces(std::size_t index, std::size_t start,
                                      std::uint8_t oddity) const {
        const measured_row& row = rows_[index];
        if (row.is_finer || row.oddity != 0) {
            return false;
        }
        const bool is_apart = index > start && row.follows_break;
        // The last label of a summary looks like a grade that is written once.
        return oddity == 0 ? is_apart : !row.opens_group && (is_apart || index + 1 < rows_.size());
    }

    /// The rows from `start` on that are odd in the block's way, or match well enough without.
    [[nodiscard]] row_block extent(std::size_t start, std::uint8_t oddity, const moments* scope) {
        row_block block;
        scopes_.add_order_figures(figures_, *scope);
        for (std::size_t i = start; i < (std::min)(rows_.size(), start + longest_block); ++i) {
            const measured_row& row = rows_[i];
            const std::optional<match> own = match_of(i);
            const double chance = own ? own->chance : 1;
            const bool is_alike = oddity != 0 && row.oddity == oddity &&
                                  (i == start || !row.follows_break || own || row.has_odd_label());
            const bool ends_table = rows_.size() - i <= usual_block;
            const bool matches =
                chance < strong_match || (own && oddity == 0 && (ends_table || i == start));
            const bool is_numbered = row.name == naming::as_piece;
            const bool changes_kind = is_numbered != (rows_[start].name == naming::as_piece) &&
                                      (!is_numbered || row.opens_group ||
                                       (chance > worth_asking && i + 1 < rows_.size()));
            if (changes_kind || (!is_alike && !(row.is_finer && oddity == 0) &&
                                 (!matches || resumes_pieces(i, start, oddity)))) {
                break;
            }
            if (own && own->equals.is_anchor && own->equals.of != scope) {  // the next grade's
                scope = own->equals.of;
                scopes_.add_order_figures(figures_, *scope);
            }
            block.matches.push_back(own);
            block.is_explained.push_back(matches || chance < weak_match ||
                                         (own && is_alike && !is_numbered) || label_explains(row));
        }
        // What stands between statistics in their form is one too.
        auto& flags = block.is_explained;
        const auto last = std::find(flags.rbegin(), flags.rend(), true).base();
        if (const auto first = std::find(flags.begin(), last, true); oddity != 0) {
            std::fill(first, last, true);
        }
        return block;
    }

    /// A block must not start with a piece, which in a large sample hardly moves the mean.
    [[nodiscard]] bool may_be_last_piece(std::size_t start, std::size_t anchor,
                                         const row_block& block) const {
        if (anchor >= start + block.matches.size()) {
            return distinction(rows_[start]) < distinction(rows_[anchor]) ||
                   rows_[start].oddity == 0;
        }
        const measured_row& first = rows_[start];
        const auto& own = block.matches.front();
        if (anchor > start && first.oddity == 0 && !first.opens_group && !first.is_finer &&
            (rows_[anchor].oddity != 0 || rows_[start + 1].follows_break)) {
            return true;
        }
        if (anchor > start && first.is_odd_aside && !first.is_finer &&
            (!own || own->equals.is_minor || own->chance >= weak_match)) {
            return true;
        }
        if (anchor == start || (first.has_odd_label() && first.oddity == rows_[anchor].oddity) ||
            (own && own->chance < worth_asking)) {
            return false;
        }
        moments with_it = *block.matches[anchor - start]->equals.of;
        with_it.add(first.value);
        std::vector<figure> figures;
        add_moment_figures(figures, with_it, column_->step, 1);
        const auto fits = [&](std::size_t i) {
            return best_match(rows_[i], figures, sorted_).has_value();
        };
        for (std::size_t i = 1; i < block.matches.size(); ++i) {
            if (block.matches[i] && block.matches[i]->chance < worth_asking && !fits(start + i)) {
                return false;
            }
        }
        std::erase_if(figures, [](const figure& each) { return !each.is_anchor; });
        return fits(anchor) && !(own && own->equals.value == with_it.count - 1);
    }

    /// Sets the verdict, or returns false for pieces.
    bool judge(row_block& block, std::size_t start) const {
        std::size_t end = start + block.matches.size();
        const measured_row& first = rows_[start];
        const bool is_numbered =
            std::ranges::all_of(rows_.subspan(start, end - start),
                                [](auto& row) { return row.name == naming::as_piece; });
        const double form = is_numbered ? 1 : forms_.share_as_odd(start, end);
        constexpr double rare_form = 0.25;
        const bool is_odd = form < rare_form;
        const auto [chance, telling, is_anchored] =
            weigh_matches(block.matches, is_odd && (!first.is_odd_aside || first.is_finer));
        block.is_anchored = is_anchored;
        const double choices = forms_.places(start, end, end);
        const double expected = chance * form * choices;
        const bool is_last = end == rows_.size();
        const bool is_labelled = first.name == naming::by_word || label_explains(first);
        const bool stands_without_mean =
            is_labelled ||
            (chance < strong_match && (telling > 1 || (is_odd && !first.is_odd_aside)));
        if (telling == 0 || (!block.is_anchored && !stands_without_mean) ||
            expected > (is_last ? worth_asking_at_end : worth_asking)) {
            return false;
        }
        const bool is_single = telling == 1;
        // A gap in another column is too common to settle a single match.
        const bool is_amid = choices == static_cast<double>(rows_.size());
        const bool is_telling =
            first.is_finer ||
            (!is_amid &&
             (first.has_odd_label() || forms_.rows_with(first.oddity) == block.matches.size()));
        const double leeway = is_odd && (!is_amid || distinction(first) > 1) ? 10
                              : is_amid                                      ? 0.1
                                                                             : 1;
        if ((is_single && !(is_odd && is_telling && (block.is_anchored || is_labelled)) &&
             expected > beyond_doubt_alone) ||
            expected > leeway * beyond_doubt) {
            const bool is_sum = block.matches[0] && first.value > block.matches[0]->equals.of->most;
            const bool is_vouched_for = !is_odd && is_single && !is_sum &&
                                        !(is_last && rows_[start].follows_break) &&
                                        (column_->names_at || is_upward_);
            block.kind =
                is_vouched_for && expected > beyond_doubt ? verdict::suspect : verdict::doubtful;
        }
        if (is_numbered && is_upward_ && block.kind == verdict::suspect) {
            return false;  // The first of the numbered pieces equals the mean by chance.
        }
        // About one summary in a hundred is numbered like the pieces, by a program or by dragging.
        constexpr double numbered_share = 0.01;
        if (is_numbered && !is_single && expected > numbered_share * beyond_doubt) {
            block.kind = expected > beyond_doubt ? verdict::suspect : verdict::doubtful;
            return expected < worth_asking;
        }
        // A few more rows in the same form are more likely statistics under other names than
        // pieces.
        constexpr std::size_t few = 4;
        const bool has_rest = block.kind == verdict::statistics && rows_.size() - end <= few;
        for (; has_rest && end < rows_.size() && rows_[end].oddity == rows_[start].oddity; ++end) {
            block.matches.emplace_back();
            block.is_explained.push_back(false);
        }
        return true;
    }

    const measured_rows* column_;
    std::span<const measured_row> rows_;
    const grid* cells_;
    scopes scopes_;
    row_forms forms_;
    bool is_upward_;
    std::vector<double> sorted_;
    std::vector<figure> figures_;
};

/// Drops the rows that were found, which are in the rows' order, and turns the rest around.
void turn_around(std::vector<measured_row>& rows, std::span<const finding_of_row> found) {
    std::size_t size = 0;
    bool after_block = false;
    for (measured_row row : rows) {
        if (!found.empty() && found.front().row == row.row) {
            found = found.subspan(1);
            after_block = true;
            continue;
        }
        if (size > 0) {
            rows[size - 1].follows_break = row.follows_break || after_block;
        }
        row.follows_break = after_block = false;
        rows[size++] = row;
    }
    rows.resize(size);
    std::ranges::reverse(rows);
}

}  // namespace

std::vector<finding_of_row> find_blocks(measured_rows column, const grid& cells) {
    std::vector<finding_of_row> found;
    // Clear blocks go first, since one above a grade can look like a doubtful one below the last.
    // Finding one may also clear up another.
    constexpr int most_rounds = 3;
    bool all = false;
    for (int round = 1; round <= most_rounds; ++round) {
        const std::size_t known = found.size();
        bool passed_over = false;
        for (const bool is_upward : {false, true}) {
            const std::size_t before = found.size();
            passed_over = block_search(column, cells, is_upward).run(found, all) || passed_over;
            turn_around(column.rows, std::span(found).subspan(before));
        }
        if (all || (found.size() == known && !passed_over)) {
            break;
        }
        all = found.size() == known || round + 1 == most_rounds;
    }
    std::ranges::sort(found, {}, &finding_of_row::row);
    return found;
}

}  // namespace latewood::cli::reading
