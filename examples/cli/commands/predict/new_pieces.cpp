// From the rows of a file of untested pieces to a model's predictors.

#include "commands/common/units.hpp"
#include "commands/predict/scoring.hpp"
#include "read/row_stream.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace latewood::cli {
namespace {

/// How many of the unit `to` are one of `from`, if that is known.
std::optional<double> unit_ratio(const std::string& from, const std::string& to) {
    if (from.empty() || to.empty() || reading::unit_key(from) == reading::unit_key(to)) {
        return 1.0;
    }
    using enum quantity_kind;
    for (const quantity_kind kind : {stress, density, length}) {
        const std::optional<known_unit> own = unit_named(from, kind);
        const std::optional<known_unit> wanted = unit_named(to, kind);
        if (own && wanted) {
            return own->size / wanted->size;
        }
    }
    return std::nullopt;
}

/// Reads one predictor's cells.
class predictor_cells {
public:
    predictor_cells(const row_stream& rows, const read_options& options,
                    const predictor_effect& effect, const std::string& unit, findings& said)
        : effect_(effect), unit_(unit), missing_(options.missing) {
        const std::optional<heading> found = rows.find(effect.name);
        if (!found) {
            reading::refuse({"there is no column ", reading::shown(effect.name),
                             ", which the model needs. The columns are ",
                             reading::shown_list(rows.names())});
        }
        where_ = *found;
        for (const level_effect& level : effect.levels) {
            levels_.emplace(reading::label_key(level.name), static_cast<double>(levels_.size()));
        }
        if (effect.levels.empty()) {
            settle_factor(said);
            settle_marks(rows, options);
        }
    }

    /// The value, or else NaN. If there is no `fault` yet, it gets the reason.
    double read(const reading::record& row, std::string& fault) const {
        const std::string cell =
            where_.number <= row.cells.size() ? row.cells[where_.number - 1] : "";
        const bool is_missing = reading::is_missing(cell, missing_);
        double value = std::nan("");
        if (!is_missing && !levels_.empty()) {
            const auto level = levels_.find(reading::label_key(cell));
            value = level != levels_.end() ? level->second : value;
        }
        for (const char mark : is_missing ? std::string_view() : marks_) {
            value = std::isnan(value) ? number_in(cell, mark) : value;
        }
        if (std::isnan(value) && fault.empty()) {
            fault = effect_.name + (is_missing ? " is missing"
                                               : " is " + reading::shown(cell) +
                                                     (levels_.empty() ? ", which is no plain number"
                                                                      : ", which was not tested"));
        }
        return value;
    }

private:
    void settle_factor(findings& said) {
        const std::optional<double> ratio = unit_ratio(where_.unit, unit_);
        if (!ratio) {
            reading::refuse({where_.place(), " is in ", reading::shown(where_.unit),
                             ", but the model needs it in ", reading::shown(unit_)});
        }
        factor_ = *ratio;
        if (factor_ != 1) {
            said.push_back({where_.name + " was converted from " + where_.unit + " to " + unit_ +
                            ", the model's unit."});
        }
    }

    /// 8,250 could be either of two numbers. The decimal mark is the one by which more of the first
    /// cells lie in the tested range, or else are numbers at all. If none tells, both are tried.
    void settle_marks(const row_stream& rows, const read_options& options) {
        if (!options.decimal.empty()) {
            marks_ = reading::is_among(match_key(options.decimal), " comma , ") ? "," : ".";
            return;
        }
        std::array<std::pair<int, int>, 2> evidence{};
        for (const std::string& cell : rows.first_cells(where_)) {
            for (const std::size_t k : {0U, 1U}) {
                const double x = number_in(cell, k == 0 ? '.' : ',');
                evidence.at(k).first +=
                    x >= effect_.tested.lower && x <= effect_.tested.upper ? 1 : 0;
                evidence.at(k).second += std::isnan(x) ? 0 : 1;
            }
        }
        const bool may_be_comma = !rows.has_commas() || evidence[0].second < evidence[1].second;
        marks_ = evidence[0] == evidence[1]
                     ? ".,"
                     : (evidence[0] < evidence[1] && may_be_comma ? "," : ".");
    }

    [[nodiscard]] double number_in(const std::string& cell, char mark) const {
        const auto parts = reading::split_measure(cell);
        const auto found = parts ? reading::parse_number(parts->digits, mark) : std::nullopt;
        if (!parts || !found || parts->mark != 0 || !std::isfinite(found->value)) {
            return std::nan("");
        }
        if (parts->unit.empty()) {
            return found->value * factor_;
        }
        const auto ratio =
            unit_.empty() ? std::nullopt : unit_ratio(std::string(parts->unit), unit_);
        return found->value * ratio.value_or(std::nan(""));
    }

    const predictor_effect& effect_;
    const std::string& unit_;
    const std::vector<std::string>& missing_;
    heading where_;
    std::map<std::string, double> levels_;
    double factor_ = 1;
    std::string marks_;  ///< The decimal marks to try.
};

}  // namespace

findings score_file(const source& from, bool needs_id, const kept_model& model,
                    piece_scorer& scorer) {
    const std::vector<predictor_effect>& effects = model.predictor.relation().effects;
    read_options options = from.reading;
    for (const predictor_effect& effect : effects) {
        options.wanted.emplace_back(reading::without_unit(effect.name));
    }
    return with_file_name(from, [&] {
        row_stream rows(from.path, options);
        findings said;
        std::vector<predictor_cells> columns;
        for (std::size_t j = 0; j < effects.size(); ++j) {
            columns.emplace_back(rows, options, effects[j], model.units[j], said);
        }
        const std::optional<heading> id = from.id.empty() ? std::nullopt : rows.find(from.id);
        if (needs_id && !id) {
            reading::refuse({"there is no column ", reading::shown(from.id), ". The columns are ",
                             reading::shown_list(rows.names())});
        }
        std::vector<double> values(effects.size());
        std::string fault;
        for (reading::record row; rows.next(row, fault);) {
            for (std::size_t j = 0; j < values.size(); ++j) {
                values[j] = columns[j].read(row, fault);
            }
            scorer.add(row.line,
                       id && id->number <= row.cells.size() ? row.cells[id->number - 1] : "",
                       values, fault);
        }
        return said;
    });
}

}  // namespace latewood::cli
