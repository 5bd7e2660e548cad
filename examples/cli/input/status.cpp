// Columns that say whether a piece failed.

#include "input/cell.hpp"
#include "input/table.hpp"

#include <algorithm>

namespace latewood::cli {

using reading::is_among;
using reading::refuse;
using reading::shown;

namespace {

/// A yes or a no answers the column's name. F is "failed" beside S, but "false" beside T.
enum class meaning : unsigned char { unknown, failed, censored, yes, no, letter_f };

meaning meaning_of(std::string_view cell) {
    std::string word = match_key(cell);
    if (is_among(word, " 1 1.0 1,0 1.00 1,00 true t yes y wahr vrai ")) {
        return meaning::yes;
    }
    if (is_among(word, " 0 0.0 0,0 0.00 0,00 false no n falsch faux ")) {
        return meaning::no;
    }
    if (const auto number = reading::parse_number(cell, '.'); number && number->last_place != -3) {
        if (number->value == 0 || number->value == 1) {
            return number->value == 1 ? meaning::yes : meaning::no;
        }
    }
    std::erase_if(word, [](char byte) { return byte == '.' || byte == '-' || byte == '_'; });
    if (is_among(word,
                 " failed fail failure broke broken break event observed exact uncensored ")) {
        return meaning::failed;
    }
    if (is_among(word,
                 " censored cens c rightcensored suspended suspension s survived survivor survival"
                 " runout intact unbroken unfailed notfailed nofailure passed pass ")) {
        return meaning::censored;
    }
    return word == "f" ? meaning::letter_f : meaning::unknown;
}

/// Under a name like "censored", some programs write 1 for a failure and others 1 for a survivor.
bool speaks_of_survival(std::string_view name) {
    const std::string key = match_key(name);
    const auto holds = [&](std::string_view part) { return key.find(part) != std::string::npos; };
    return (holds("cens") && !holds("uncens")) || holds("zens") || holds("susp") ||
           holds("surviv") || holds("runout") || holds("run-out") || holds("run_out") ||
           holds("intact") || holds("unbroken") || holds("pass") || holds("alive") || key == "ok" ||
           key.starts_with("not");
}

}  // namespace

column<bool> table::status(std::string_view which) {
    const heading& where = find(which);
    if (!options_.failed.empty()) {
        return status_as_told(where);
    }
    column<bool> result{.heading = where, .values = {}, .missing = 0};
    result.values.resize(rows());
    std::vector<std::size_t> letters_f;
    bool has_answers = false;
    bool has_words = false;
    bool has_letter_t = false;
    const bool is_reversible = speaks_of_survival(where.name);
    constexpr std::string_view advice = "Name the values that mean a failure with --failed";
    for (std::size_t row = 0; row < rows(); ++row) {
        const auto text = cell(row, where);
        if (!text) {
            ++result.missing;
            continue;
        }
        const meaning found = meaning_of(*text);
        const bool is_answer = found == meaning::yes || found == meaning::no;
        if (found == meaning::unknown) {
            refuse({point_at(row, where), " is not a status like 1 or 0, failed or censored, F or ",
                    "S, true or false. ", advice});
        }
        if (is_answer && is_reversible) {
            refuse({point_at(row, where), " could mean failed or censored in a column of this ",
                    "name. ", advice, ", as in --failed 0 or --failed 1"});
        }
        if (found == meaning::letter_f) {
            letters_f.push_back(row);
        }
        has_answers = has_answers || is_answer;
        has_words = has_words || found == meaning::failed || found == meaning::censored;
        has_letter_t = has_letter_t || *text == "T" || *text == "t";
        result.values[row] = found != meaning::no && found != meaning::censored;
    }
    if (has_answers && !letters_f.empty()) {
        if (has_words || !has_letter_t) {
            refuse({point_at(letters_f.front(), where), " could mean failed or false. ", advice});
        }
        for (const std::size_t row : letters_f) {
            result.values[row] = false;
        }
    }
    return result;
}

column<bool> table::status_as_told(const heading& where) {
    constexpr std::size_t most_listed = 5;
    column<bool> result{.heading = where, .values = {}, .missing = 0};
    result.values.resize(rows());
    std::vector<std::string> censored;
    const auto is_one_of = [](std::string_view text, const std::vector<std::string>& values) {
        return std::ranges::any_of(
            values, [&](const std::string& value) { return reading::is_same_value(text, value); });
    };
    for (std::size_t row = 0; row < rows(); ++row) {
        const auto text = cell(row, where);
        if (!text) {
            ++result.missing;
            continue;
        }
        const bool failed = is_one_of(*text, options_.failed);
        result.values[row] = failed;
        if (!failed && censored.size() <= most_listed && !is_one_of(*text, censored)) {
            censored.emplace_back(*text);
        }
    }
    std::string list;
    for (std::size_t i = 0; i < censored.size(); ++i) {
        list += reading::message({i > 0 ? ", " : "", i < most_listed ? shown(censored[i]) : "..."});
    }
    const std::string place =
        reading::message({"column ", where.number, " (", shown(where.name), ")"});
    if (std::ranges::find(result.values, std::optional(true)) == result.values.end()) {
        refuse({place, " holds no value that --failed names. Its values are ", list});
    }
    if (censored.size() > 1) {
        warn(reading::message({place, ": each of ", list, " was read as censored. Name any that ",
                               "means a failure with another --failed"}));
    }
    return result;
}

}  // namespace latewood::cli
