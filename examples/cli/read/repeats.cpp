#include "read/repeats.hpp"

#include "read/cell.hpp"
#include "read/columns.hpp"
#include "read/units.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

namespace latewood::cli {

using reading::message;
using reading::refuse;
using reading::shown;

namespace {

/// Two rows with one name.
struct row_pair {
    std::size_t earlier;
    std::size_t later;
};

struct named_pieces {
    std::vector<std::uint32_t> first_rows;
    std::optional<row_pair> two_strengths;
    std::optional<row_pair> two_groups;
};

named_pieces sort_by_name(const table& file, const heading& id, const column<double>& strengths,
                          const label_column& groups, bool within_groups) {
    struct seen {
        std::uint32_t first;
        std::uint32_t measured;  ///< Its row with a strength, if it has one yet.
    };
    named_pieces result;
    std::unordered_map<std::string, seen> pieces;
    const auto group_of = [&](std::size_t row) {
        return groups.values.empty() ? std::nullopt : groups.values[row];
    };
    for (std::uint32_t row = 0; row < file.rows(); ++row) {
        const auto name = file.cell(row, id);
        const auto& strength = strengths.values[row];
        if (!name) {  // A name may be written on a piece's first row only.
            const bool continues = row > 0 && (!strength || strength == strengths.values[row - 1]);
            result.first_rows.push_back(continues ? result.first_rows.back() : row);
            continue;
        }
        const std::string prefix =
            within_groups ? message({group_of(row).value_or(groups.labels.size()), " "}) : "";
        seen& own = pieces.try_emplace(prefix + std::string(*name), seen{row, row}).first->second;
        result.first_rows.push_back(own.first);
        own.measured = strengths.values[own.measured] ? own.measured : row;
        if (strength && strength != strengths.values[own.measured] && !result.two_strengths) {
            result.two_strengths = {own.measured, row};
        }
        if (group_of(row) && group_of(own.first) && group_of(row) != group_of(own.first) &&
            !result.two_groups) {
            result.two_groups = {own.first, row};
        }
    }
    return result;
}

/// The rows that count, and their strengths.
struct sample_of_rows {
    std::vector<std::uint32_t> rows;
    std::vector<double> values;
};

/// How the rows with one text in a column agree in their strength.
struct agreement {
    std::size_t rows = 0;       ///< That were looked at.
    std::size_t repeats = 0;    ///< Of a text, with the same strength.
    std::size_t conflicts = 0;  ///< With another strength than the text's last row.
    std::size_t strays = 0;     ///< With another strength than the text's first row.
    std::size_t texts = 0;      ///< That are repeated.
    row_pair example{};
    std::vector<std::size_t> lines;
};

agreement agreement_in(const table& file, const heading& where, const sample_of_rows& sample) {
    // In a large file a share of the texts is enough, with all the rows of each.
    constexpr std::size_t enough_rows = 50'000;
    const std::size_t one_in = 1 + (sample.rows.size() / enough_rows);
    struct seen {
        std::size_t index;
        double first;
        bool is_repeated = false;
    };
    std::unordered_map<std::string_view, seen> texts;
    agreement result;
    for (std::size_t i = 0; i < sample.rows.size(); ++i) {
        const auto text = file.cell(sample.rows[i], where);
        if (!text || std::hash<std::string_view>()(*text) % one_in != 0) {
            continue;
        }
        ++result.rows;
        const auto [entry, is_new] = texts.try_emplace(*text, seen{i, sample.values[i]});
        seen& last = entry->second;
        if (!is_new && sample.values[last.index] == sample.values[i]) {
            result.example = result.repeats++ == 0
                                 ? row_pair{sample.rows[last.index], sample.rows[i]}
                                 : result.example;
            result.texts += last.is_repeated ? 0U : 1U;
            last.is_repeated = true;
            result.lines.push_back(file.line(sample.rows[i]));
        } else if (!is_new) {
            ++result.conflicts;
        }
        result.strays += last.first == sample.values[i] ? 0U : 1U;
        last.index = i;
    }
    return result;
}

/// Whether a column is the strength in another guise, like the load: it rises or falls with it.
bool follows_strength(const table& file, const heading& where, const sample_of_rows& sample) {
    constexpr std::size_t enough_rows = 2000;
    std::vector<std::pair<double, double>> points;
    for (std::size_t i = 0; i < (std::min)(sample.rows.size(), enough_rows); ++i) {
        if (const auto parts = reading::split_measure(file.text(sample.rows[i], where))) {
            const char decimal = reading::is_number(parts->digits, '.') ? '.' : ',';
            const double value = reading::parse_number(parts->digits, decimal)->value;
            points.emplace_back(sample.values[i], std::isfinite(value) ? value : 0);
        }
    }
    std::vector<double> numbers;
    for (const auto& [strength, number] : points) {
        numbers.push_back(number);
    }
    if (reading::are_running_numbers(std::move(numbers))) {  // in a sorted file they rise too
        return false;
    }
    std::ranges::sort(points);
    points.erase(std::ranges::unique(points).begin(), points.end());
    std::size_t rises = 0;
    const std::size_t lag = 1 + (points.size() / 4);
    for (std::size_t i = lag; i < points.size(); ++i) {
        rises += points[i].second > points[i - lag].second ? 1U : 0U;
    }
    // Unrelated numbers rise half the time.
    const std::size_t pairs = points.size() - (std::min)(lag, points.size());
    return pairs > 0 && 10 * (std::max)(rises, pairs - rises) >= 9 * pairs;
}

/// Whether equal strengths stand together far more often than their ties explain, and not because
/// the rows are sorted.
bool repeats_in_runs(const std::vector<double>& values, double share_of_ties) {
    constexpr std::size_t least_repeats = 5;
    std::size_t repeats = 0;
    std::size_t turns = 0;
    double last_step = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        const double step = values[i] - values[i - 1];
        repeats += step == 0 ? 1U : 0U;
        turns += step != 0 && last_step != 0 && (step > 0) != (last_step > 0) ? 1U : 0U;
        last_step = step == 0 ? last_step : step;
    }
    // A random order turns at two steps in three.
    return repeats >= least_repeats && 4 * repeats >= values.size() &&
           5 * turns >= 2 * (values.size() - repeats) &&
           static_cast<double>(repeats) >= 4 * share_of_ties * static_cast<double>(values.size());
}

/// How often the strengths repeat.
struct multiplicities {
    std::size_t values = 0;
    std::size_t divisor = 0;   ///< Of all of them.
    double share_of_ties = 0;  ///< Among all pairs of rows.

    explicit multiplicities(std::vector<double> sorted) {
        std::ranges::sort(sorted);
        const auto all = static_cast<double>(sorted.size());
        for (auto first = sorted.begin(); first != sorted.end(); ++values) {
            const auto count = std::upper_bound(first, sorted.end(), *first) - first;
            divisor = std::gcd(divisor, static_cast<std::size_t>(count));
            share_of_ties +=
                static_cast<double>(count) * static_cast<double>(count - 1) / (all * all);
            first += count;
        }
    }
};

constexpr std::string_view harm_of_repeats =
    "Counting a piece twice makes every limit look surer than it is. ";

}  // namespace

std::vector<std::uint32_t> first_rows(const table& file, const heading& id,
                                      const column<double>& strengths, const label_column& groups) {
    named_pieces found = sort_by_name(file, id, strengths, groups, false);
    if (found.two_strengths && !groups.values.empty()) {
        found = sort_by_name(file, id, strengths, groups, true);
    }
    if (const auto pair = found.two_strengths ? found.two_strengths : found.two_groups) {
        const heading& where = found.two_strengths ? strengths.heading : groups.heading;
        refuse({file.point_at(pair->later, where), " differs from ",
                shown(file.text(pair->earlier, where)), " in line ", file.line(pair->earlier),
                ", although --id makes both the piece ", shown(file.text(pair->later, id)),
                ". If the file holds several series, choose one with --where"});
    }
    return std::move(found.first_rows);
}

void require_single_rows(table& file, const column<double>& strengths,
                         const std::vector<bool>& passed_over) {
    double most = 0;
    for (const std::optional<double>& value : strengths.values) {
        most = (std::max)(most, value.value_or(0));
    }
    // Equal maxima may be survivors without a mark, which get a caution of their own.
    const bool has_plateau = std::ranges::count(strengths.values, most) > 2;
    sample_of_rows sample;
    for (std::uint32_t row = 0; row < file.rows(); ++row) {
        if (strengths.values[row] && !passed_over[row] &&
            !(has_plateau && strengths.values[row] == most)) {
            sample.rows.push_back(row);
            sample.values.push_back(*strengths.values[row]);
        }
    }
    const multiplicities ties(sample.values);
    // Where most strengths are one value, equal strengths say nothing of the rows.
    if (ties.values == sample.values.size() || 2 * ties.share_of_ties > 1) {
        return;
    }
    constexpr std::size_t least_values = 10;  // Fewer have a common multiplicity by chance.
    const bool all_repeat = ties.divisor > 1 && ties.values >= least_values;
    const bool in_runs = repeats_in_runs(sample.values, ties.share_of_ties);
    bool has_own_names = false;
    std::string doubt;
    for (const heading& each :
         std::span(file.headings()).first((std::min)(file.headings().size(), most_examined))) {
        const agreement own = each.number == strengths.heading.number
                                  ? agreement{}
                                  : agreement_in(file, each, sample);
        has_own_names = has_own_names || (own.rows > 0 && own.repeats + own.conflicts == 0);
        // Names may start anew in each grade, which the strengths must then bear out.
        const bool is_borne_out =
            (all_repeat || in_runs) && own.repeats >= own.conflicts && 4 * own.repeats >= own.rows;
        if (own.repeats == 0 || (!is_borne_out && (own.repeats < 10 * own.strays ||
                                                   follows_strength(file, each, sample)))) {
            continue;
        }
        const std::string fact = message({"lines ", file.line(own.example.earlier), " and ",
                                          file.line(own.example.later), " have the same ",
                                          shown(each.name), " and the same strength"});
        constexpr std::size_t least_pieces = 3;
        if (own.texts >= least_pieces && 10 * own.repeats >= own.rows) {
            refuse({fact, ", and many more rows repeat a piece so. ", harm_of_repeats, "Give --id ",
                    shown(each.name),
                    " to count each once, or the column that does name the pieces"});
        }
        if (doubt.empty() && !is_borne_out &&
            (each.number == 1 || !reading::is_measure(file.text(own.example.later, each)))) {
            doubt = message({reading::name_lines(own.lines), ": counted as a piece, although ",
                             fact, ". To count each piece once, give --id ", shown(each.name)});
        }
    }
    const std::string fact =
        in_runs
            ? "many rows repeat the strength of the row above. "
            : message({"each strength occurs ", ties.divisor, " times, or a multiple of that. "});
    constexpr std::string_view advice =
        "If the rows repeat pieces, give --id with the column that names them, or keep one row of "
        "each with --where. If they do not, give --id none";
    if (in_runs || (all_repeat && !has_own_names)) {
        refuse({fact, harm_of_repeats, advice});
    }
    if (all_repeat || !doubt.empty()) {
        file.told().warn(doubt.empty() ? message({fact, advice}) : doubt);
    }
}

}  // namespace latewood::cli
