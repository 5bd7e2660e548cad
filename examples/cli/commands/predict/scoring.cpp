#include "commands/predict/scoring.hpp"

#include "app/flags.hpp"
#include "render/csv.hpp"
#include "render/file.hpp"
#include "render/format.hpp"
#include "render/json.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ostream>

namespace latewood::cli {
namespace {

using standing = scored_piece::standing;

constexpr std::array standing_names{"scored", "outside", "unscored"};

const char* standing_name(const scored_piece& piece) {
    return standing_names.at(static_cast<std::size_t>(piece.status));
}

std::string every_digit(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// The writers take far longer than a piece's bound does, and most texts need none of their care.
std::string written_text(const std::string& text, bool json) {
    constexpr std::string_view harmless =
        "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ ._/";
    if (std::string_view(text).find_first_not_of(harmless) == std::string_view::npos) {
        return json ? '"' + text + '"' : text;
    }
    std::string whole = json ? to_json(text, as_flag) : csv_line({text});
    whole.pop_back();
    return whole;
}

std::string tested_range(const predictor_effect& effect) {
    return "the tested " + range(effect.tested);
}

/// Why a value is more likely a slip, a code or in another unit than a reading, if it is.
std::string slip_in(const predictor_effect& effect, double x) {
    constexpr double most_widths = 2;
    constexpr double clear_of_zero = 0.05;  // of the greatest value; the smallest knot is less
    const auto [least, greatest] = effect.tested;
    if (std::fmax(least - x, x - greatest) > most_widths * (greatest - least) ||
        (x < 0 && least >= 0) || (x == 0 && least > clear_of_zero * greatest && greatest > 0)) {
        return effect.name + " is " + brief(x) + ", which is nothing like " + tested_range(effect);
    }
    return "";
}

void judge_piece(const strength_relation& relation, std::span<const double> values,
                 scored_piece& piece) {
    for (std::size_t j = 0; j < values.size() && piece.note.empty(); ++j) {
        const predictor_effect& effect = relation.effects[j];
        if (std::isnan(values[j])) {
            piece.note = effect.name + " is missing";
        } else if (effect.levels.empty()) {
            piece.note = slip_in(effect, values[j]);
        } else if (effect.level(values[j]) == nullptr) {
            piece.note = "no tested piece with this " + effect.name + " broke";
        }
    }
    if (!piece.note.empty()) {
        piece.status = standing::unscored;
    } else if (const auto j = relation.outside(values)) {
        piece.status = standing::outside;
        piece.note = "no tested piece had such a combination";
        if (*j < values.size()) {
            const predictor_effect& effect = relation.effects[*j];
            piece.note = effect.levels.empty()
                             ? effect.name + " lies beyond " + tested_range(effect)
                             : "few tested pieces with this " + effect.name + " broke";
        }
    }
}

}  // namespace

piece_scorer::piece_scorer(const kept_model& model, double probability, const settings& how)
    : model_(model), probability_(probability), out_(how.csv || how.json ? how.out : nullptr),
      json_(how.json), columns_(model.units.size()) {}

void piece_scorer::add(std::size_t line, std::string id, std::span<const double> values,
                       std::string fault) {
    constexpr std::size_t block_pieces = 1024;
    scored_piece& piece = block_.emplace_back(scored_piece{line, std::move(id), std::move(fault)});
    judge_piece(model_.predictor.relation(), values, piece);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
        columns_[j].push_back(piece.status == standing::unscored ? std::nan("") : values[j]);
    }
    if (block_.size() == block_pieces) {
        score_block();
    }
}

void piece_scorer::score_block() {
    constexpr std::size_t most_shown = 20;
    const std::vector<std::span<const double>> columns(columns_.begin(), columns_.end());
    std::vector<double> medians(block_.size());
    std::vector<double> bounds(block_.size());
    predict_bounds(model_.predictor, columns, 0.5, medians);
    predict_bounds(model_.predictor, columns, probability_, bounds);
    std::string text = total() > 0 ? ""
                       : json_     ? "{\n  \"pieces\": ["
                                   : "line,id,median,lower_bound,probability,unit,status,note\n";
    for (std::size_t i = 0; i < block_.size(); ++i) {
        scored_piece& piece = block_[i];
        piece.median = medians[i];
        piece.lower_bound = bounds[i];
        if (piece.status != standing::unscored && std::isnan(medians[i] + bounds[i])) {
            piece.status = standing::unscored;
            piece.note = "it lies too far outside what was tested";
        }
        if (out_ != nullptr) {
            text += line_of(piece);
        }
        const auto kind = static_cast<std::size_t>(piece.status);
        if (counts_.at(kind)++ == 0) {
            examples_.at(kind) = piece;
        }
        sum_of_bounds_ += piece.status == standing::unscored ? 0 : piece.lower_bound;
        if (first_.size() < most_shown) {
            first_.push_back(piece);
        }
    }
    write(text);
    block_.clear();
    for (std::vector<double>& column : columns_) {
        column.clear();
    }
}

std::string piece_scorer::line_of(const scored_piece& piece) const {
    const bool has_bound = piece.status != standing::unscored;
    const std::string none = json_ ? "null" : "";
    const std::string median = has_bound ? every_digit(piece.median) : none;
    const std::string bound = has_bound ? every_digit(piece.lower_bound) : none;
    const std::string id = written_text(piece.id, json_);
    const std::string note = written_text(piece.note, json_);
    if (!json_) {
        return reading::message({piece.line, ",", id, ",", median, ",", bound, ",",
                                 every_digit(probability_), ",",
                                 written_text(model_.strength_unit, false), ",",
                                 standing_name(piece), ",", note, "\n"});
    }
    return reading::message(
        {total() > 0 ? ",\n    " : "\n    ", R"({"line": )", piece.line, R"(, "id": )", id,
         R"(, "median": )", median, R"(, "lower_bound": )", bound, R"(, "status": ")",
         standing_name(piece), R"(", "note": )", note,
         has_bound ? ""
                   : R"(, "unavailable": {"median": )" + note + R"(, "lower_bound": )" + note + "}",
         "}"});
}

void piece_scorer::write(const std::string& text) const {
    if (out_ != nullptr && !(*out_ << text)) {
        throw output_error("cannot write to standard output");
    }
}

void piece_scorer::finish(result& to) {
    to.json_begun = json_;
    score_block();
    write(json_ ? "\n  ]," : "");
}

void piece_scorer::conclude(const std::string& file, result& to) const {
    const auto [within, outside, unscored] = counts_;
    const std::uint64_t bounded = within + outside;
    field_tree& counts = to.fields["scoring"];
    counts.set("file", file);
    counts.set("rows", total());
    for (std::size_t kind = 0; kind < counts_.size(); ++kind) {
        counts.set(standing_names.at(kind), counts_.at(kind));
    }
    if (bounded > 0) {
        const double average = sum_of_bounds_ / static_cast<double>(bounded);
        counts.set("mean_lower_bound", average);
        to.conclusions.push_back({"The " + percent(probability_) + " bound of " +
                                  counted(bounded, "piece") + " in " + file + " is " +
                                  number(average) + (model_.strength_unit.empty() ? "" : " ") +
                                  model_.strength_unit + " on average."});
    } else {
        counts.put_lack("mean_lower_bound", "no piece was scored");
    }
    const auto first = [&](standing kind) {
        const scored_piece& piece = examples_.at(static_cast<std::size_t>(kind));
        return reading::message({" (first in line ", piece.line, ": ", piece.note, ")."});
    };
    if (outside > 0) {
        // A new piece from the same source passes each end of a range, or the tested region, with a
        // chance of about one in the number of tests.
        const double by_chance = static_cast<double>(bounded * (2 * columns_.size() + 1)) /
                                 static_cast<double>(model_.pieces + 1);
        constexpr double many_times = 4;
        const bool many = static_cast<double>(outside) > many_times * by_chance;
        to.conclusions.push_back(
            {counted(outside, "piece") + (outside == 1 ? " lies" : " lie") +
                 " outside what was tested, where no test has checked the bound" +
                 first(standing::outside) +
                 (many ? " Check that the timber, the machine and the units are those of the tests."
                       : ""),
             many});
    }
    if (unscored > 0) {
        to.conclusions.push_back(
            {counted(unscored, "row") + " could not be scored" + first(standing::unscored), true});
    }
}

void piece_scorer::add_table(document& page) const {
    if (first_.empty()) {
        return;
    }
    const bool named =
        std::ranges::any_of(first_, [](const scored_piece& one) { return !one.id.empty(); });
    const bool noted =
        std::ranges::any_of(first_, [](const scored_piece& one) { return !one.note.empty(); });
    const bool all = first_.size() == total();
    grid table{(all ? "The pieces" : "The first " + std::to_string(first_.size()) + " pieces") +
                   (model_.strength_unit.empty() ? "" : ", in " + model_.strength_unit),
               {"line", "median", percent(probability_) + " bound"}};
    table.header.insert(table.header.begin() + 1, named ? 1 : 0, "piece");
    table.header.insert(table.header.end(), noted ? 1 : 0, "note");
    for (const scored_piece& piece : first_) {
        const bool has_bound = piece.status != standing::unscored;
        std::vector<std::string> row{std::to_string(piece.line),
                                     has_bound ? number(piece.median) : "-",
                                     has_bound ? number(piece.lower_bound) : "-"};
        row.insert(row.begin() + 1, named ? 1 : 0, piece.id);
        row.insert(row.end(), noted ? 1 : 0, piece.note);
        table.rows.push_back(row);
    }
    if (!all) {
        table.notes = {"For all " + std::to_string(total()) + ", give " + option("csv") + "."};
    }
    page.add(table);
}

}  // namespace latewood::cli
