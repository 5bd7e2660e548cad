#include "render/json.hpp"
#include "app/flags.hpp"
#include "render/verdict.hpp"

#include <algorithm>

namespace latewood::cli {

json json_head(const std::string& command, std::uint64_t seed, const findings& conclusions) {
    json object;
    object["format_version"] = 1;
    object["program"] = program_version();
    object["command"] = command;
    object["seed"] = seed;
    object["findings"] = json::array();
    for (const finding& item : cautions_first(conclusions)) {
        json& one = object["findings"].emplace_back();
        one["text"] = item.text;
        one["caution"] = item.caution;
    }
    return object;
}

json input_json(const data_set& data, const std::string& group) {
    json object;
    object["file"] = data.name;
    object["rows"] = data.rows;
    object["pieces"] = data.pieces.size();
    for (const gap& one : data.gaps) {
        const std::string& role = one.role == "group" ? group : one.role;
        object["columns"][role] = one.column;
        object["missing"][role] = one.rows;
    }
    object["warnings"] = data.warnings;
    return object;
}

json interval_json(interval ends) {
    return json::array({ends.lower, ends.upper});
}

json tail_json(const tail_record& record) {
    json object;
    std::string key = in_words(record.conclusion);
    std::replace(key.begin(), key.end(), ' ', '_');
    object["verdict"] = key;
    object["p_value"] = record.decisive ? json(record.p_value) : json();
    object["counts"] = json::array();
    for (const outcome<tail_count>& count : record.counts) {
        if (count) {
            json& one = object["counts"].emplace_back();
            one["load"] = count->load;
            one["observed"] = count->observed;
            one["predicted"] = count->predicted;
            one["p_value"] = count->p_value;
        }
    }
    return object;
}

namespace {

void spell_options(json& part) {
    if (part.is_string()) {
        part = spelled(part.get<std::string>(), as_flag);
    } else if (part.is_structured()) {
        for (json& each : part) {
            spell_options(each);
        }
    }
}

}  // namespace

std::string json_text(const json& given) {
    json whole = given;
    spell_options(whole);
    return whole.dump(2, ' ', true, json::error_handler_t::replace) + '\n';
}

void put_lack(json& object, const std::string& key, const std::string& reason) {
    object[key] = nullptr;
    object["unavailable"][key] = reason;
}

void put(json& object, const std::string& key, const outcome<double>& figure) {
    put(object, key, figure, [](double value) { return value; });
}

}  // namespace latewood::cli
