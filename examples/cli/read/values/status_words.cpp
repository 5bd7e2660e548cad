#include "read/values/status.hpp"

#include "read/text.hpp"
#include "read/values/cell.hpp"

#include <algorithm>

namespace latewood::cli::reading {

meaning meaning_of(std::string_view cell) {
    std::string word = match_key(cell);
    if (is_among(
            word,
            " 1 1.0 1,0 1.00 1,00 true t yes y wahr vrai ja oui si si\u0301 sim tak ano да ")) {
        return meaning::yes;
    }
    if (is_among(word,
                 " 0 0.0 0,0 0.00 0,00 false no n falsch faux nein nej nei nee non nie ne нет ")) {
        return meaning::no;
    }
    if (const auto number = parse_number(cell, '.'); number && number->last_place != -3) {
        if (number->value == 0 || number->value == 1) {
            return number->value == 1 ? meaning::yes : meaning::no;
        }
    }
    if (is_among(word, " x × ✓ ✔ ✔️ √ ☑ ✅ ")) {
        return meaning::tick;
    }
    std::erase_if(word, [](char byte) { return byte == '.' || byte == '-' || byte == '_'; });
    if (is_among(word,
                 " failed fail failure broke broken break event observed exact uncensored ")) {
        return meaning::failed;
    }
    if (is_among(
            word,
            " censored cens c rightcensored suspended suspension s survived survivor survival"
            " runout intact unbroken unfailed notfailed nofailure passed pass held nobreak ")) {
        return meaning::censored;
    }
    return word == "f" ? meaning::letter_f : meaning::unknown;
}

question question_of(std::string_view name) {
    const std::string key = match_key(name);
    const bool denies =
        holds_any(key, {"not", "non", "unbro", "unfail", "nobr", "nofail", "no_", "no-", "without",
                        "ohne", "kein", "nicht", "ungebr", "sans"});
    const bool speaks_of_breaks = holds_any(key, {"brok", "break", "fail", "fract", "rupt", "bruch",
                                                  "gebroch", "event", "dead", "death", "observed"});
    if ((holds_any(key, {"cens"}) && !holds_any(key, {"uncens"})) || key == "ok" ||
        (denies && speaks_of_breaks) ||
        holds_any(key, {"zens", "susp", "surviv", "runout", "run-out", "run_out", "intact", "pass",
                        "alive", "held"})) {
        return question::survived;
    }
    if (speaks_of_breaks || holds_any(key, {"uncens"})) {
        return question::broke;
    }
    const bool is_letter = key.size() == 1 || key.starts_with("column");
    return is_letter || holds_any(key, {"status", "state", "delta"}) ? question::status
                                                                     : question::unknown;
}

bool names_status(std::string_view name) {
    std::string key = match_key(without_brackets(name));
    std::erase_if(
        key, [](char byte) { return byte == '_' || byte == '-' || byte == '.' || byte == '?'; });
    return holds_any(key, {"cens", "zens", "surviv", "runout", "proof"}) ||
           is_among(key,
                    " status teststatus event delta broke broken isbroken unbroken notbroken break"
                    " fail failed failure isfailed fractured ruptured held intact suspended"
                    " bruch gebrochen ");
}

}  // namespace latewood::cli::reading
