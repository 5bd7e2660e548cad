#include "read/values/decimal.hpp"

#include "read/table.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"

#include <cmath>

namespace latewood::cli {
namespace reading {
namespace {

/// What a cell shows of its decimal mark.
enum class evidence : unsigned char { none, point, comma, either };

evidence evidence_in(std::string_view digits) {
    if (digits.find('.') == std::string_view::npos && digits.find(',') == std::string_view::npos) {
        return evidence::none;
    }
    if (is_number(digits, '.')) {
        return is_number(digits, ',') ? evidence::either : evidence::point;
    }
    return is_number(digits, ',') ? evidence::comma : evidence::none;
}

/// Compares the first numbers without a mark to the first like 1,250, read as decimals.
std::optional<bool> marks_part_thousands(std::vector<double> bare, std::vector<double> marked) {
    std::ranges::sort(bare);
    std::ranges::sort(marked);
    if (bare.empty() || marked.empty() || bare.front() == bare.back()) {  // one value may be a code
        return std::nullopt;
    }
    constexpr double alike_ratio = 5;
    const auto are_alike = [&](double factor) {
        const double ratio = bare[bare.size() / 2] / (factor * marked[marked.size() / 2]);
        return ratio < alike_ratio && ratio * alike_ratio > 1;
    };
    if (are_alike(1000) && bare.back() < 1000) {
        return true;
    }
    return are_alike(1) ? std::optional(false) : std::nullopt;
}

}  // namespace

mark_evidence survey_marks(const grid& rows, std::size_t column, const read_options& options) {
    constexpr std::size_t enough_values = 100;
    mark_evidence result;
    std::vector<double> bare;
    std::vector<double> marked;
    for (std::size_t row = 0; row < rows.rows().size(); ++row) {
        const std::string_view text = rows.cell(row, column);
        const auto parts = is_missing(text, options.missing) ? std::nullopt : split_measure(text);
        if (!parts) {
            continue;
        }
        const evidence found = evidence_in(parts->digits);
        const bool has_comma = parts->digits.find(',') != std::string_view::npos;
        result.point = found == evidence::point ? result.point.value_or(row) : result.point;
        result.comma = found == evidence::comma ? result.comma.value_or(row) : result.comma;
        // A cell like 1,250 raises more doubt than one like 1.250.
        if (found == evidence::either &&
            (!result.either || (has_comma && !result.either_has_comma))) {
            result.either = row;
            result.either_has_comma = has_comma;
        }
        std::vector<double>& sizes = found == evidence::none ? bare : marked;
        if (sizes.size() < enough_values &&
            (found == evidence::none || found == evidence::either)) {
            const double size = std::abs(parse_number(parts->digits, has_comma ? ',' : '.')->value);
            sizes.push_back(std::isfinite(size) ? size : 0);
        }
    }
    result.parts_thousands = marks_part_thousands(std::move(bare), std::move(marked));
    return result;
}

marks_in_file survey_marks(const grid& rows) {
    marks_in_file result;
    std::vector<std::string_view> cells;
    for (std::size_t row = 0; row < rows.rows().size(); ++row) {
        rows.cells(row, cells);
        for (const std::string_view text : cells) {
            const evidence found = evidence_in(text);
            result.points |= found == evidence::point;
            result.commas |= found == evidence::comma;
            result.points_before_three |=
                found == evidence::either && text.find('.') != std::string_view::npos;
        }
    }
    return result;
}

char likely_decimal_mark(const grid& rows, std::size_t column, const read_options& options) {
    if (!options.decimal.empty()) {
        return options.decimal.front();
    }
    const mark_evidence own = survey_marks(rows, column, options);
    if (own.point || own.comma || !own.either) {
        return own.comma && own.comma < own.point.value_or(rows.rows().size()) ? ',' : '.';
    }
    if (own.parts_thousands) {
        return *own.parts_thousands == own.either_has_comma ? '.' : ',';
    }
    const marks_in_file all = survey_marks(rows);
    return all.commas && !all.points ? ',' : '.';
}

}  // namespace reading

char table::decimal_mark(const heading& where, bool holds_strengths) {
    if (!options_.decimal.empty()) {
        return options_.decimal.front();
    }
    const reading::mark_evidence own = reading::survey_marks(grid_, where.number - 1, options_);
    if (own.point && own.comma) {
        const auto [earlier, later] = std::minmax(*own.point, *own.comma);
        reading::refuse({point_at(later, where), " has another decimal mark than ",
                         reading::shown(text(earlier, where)), " in line ", line(earlier),
                         layout_.is_sheet
                             ? ". If the cells that hold text have decimal commas, give " +
                                   option("decimal", "comma")
                             : ". Write all numbers of the column in one way"});
    }
    // A sheet's numbers are written with points, so only its texts can be in doubt.
    if (own.point || own.comma || !own.either || (layout_.is_sheet && !own.either_has_comma)) {
        return own.comma ? ',' : '.';
    }
    if (own.parts_thousands && (own.either_has_comma || layout_.separator != ',')) {
        return *own.parts_thousands == own.either_has_comma ? '.' : ',';
    }
    // No wood has a strength of a thousand MPa, or of a few psi.
    const std::string_view in_cell = reading::split_measure(text(*own.either, where))->unit;
    const std::string unit = reading::unit_key(in_cell.empty() ? where.unit : in_cell);
    if (holds_strengths && reading::is_among(unit, " mpa ksi psi kpa ")) {
        return reading::is_among(unit, " psi kpa ") == own.either_has_comma ? '.' : ',';
    }
    return decimal_mark_of_file(*own.either, where);
}

/// Settles a column whose marks, as in `row`, all stand before three digits.
char table::decimal_mark_of_file(std::size_t row, const heading& where) {
    const auto [sure_points, commas, points_before_three] = reading::survey_marks(grid_);
    const char separator = layout_.separator;
    const bool has_comma = text(row, where).find(',') != std::string_view::npos;
    // Between commas, 1.250 has decimals unless something speaks against it.
    const bool points = sure_points || (points_before_three && !commas && separator == ',');
    const std::string question =
        reading::message({point_at(row, where), " is ambiguous: the ",
                          has_comma ? "comma" : "point", " may mark decimals or thousands. "});
    const std::string advice =
        "Give " + option("decimal", "point") + " or " + option("decimal", "comma");
    // A stray "1,2" in a column of remarks does not make thousands of a plain CSV file's decimals.
    if ((points == commas && (has_comma || (commas && separator != ','))) ||
        (!has_comma && commas && !points && separator == ',')) {
        reading::refuse({question, advice});
    }
    const char decimal = commas && !points ? ',' : '.';
    const bool as_thousands = has_comma == (decimal == '.');
    const bool is_customary = decimal == '.' ? separator == ',' && sure_points : separator == ';';
    if ((as_thousands && !is_customary) ||
        (points == commas &&
         (commas || separator == ';' || (separator == '\t' && !layout_.is_sheet)))) {
        told_.warn(reading::message(
            {question, "It was read as ", as_thousands ? "thousands. " : "decimals. ", advice}));
    }
    return decimal;
}

}  // namespace latewood::cli
