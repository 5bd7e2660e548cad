#include "commands/predict/model_file.hpp"

#include "app/flags.hpp"
#include "paths.hpp"
#include "read/specimens.hpp"
#include "render/checksum.hpp"
#include "render/file.hpp"
#include "render/json.hpp"

#include <nlohmann/json.hpp>

#include <bit>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace latewood::cli {
namespace stored {
namespace {

using nlohmann::json;

constexpr const char* format_name = "latewood strength model";
constexpr std::uint64_t newest_version = 1;

// NOLINTBEGIN(*-missing-comma): the longer sentences take two lines
std::vector<std::string> description() {
    return {"ln strength = location + exp(log_scale) * residual",
            "location and log_scale are the intercept's, plus what each predictor adds",
            "a category adds what its level has, and a level without failures is untested",
            "a number x adds slope * x + curvature * w * (d - w / 2), where d is x less the "
            "middle of bend, and w is d held within half the width of bend",
            "beyond its tested range, x adds no more location and no less log_scale than the "
            "nearer end of that range",
            "the residual at a probability p is linear in ln(-ln(1 - p)) between the residuals "
            "that are listed, and beyond them"};
}
// NOLINTEND(*-missing-comma)

field_tree term_fields(location_and_spread term) {
    field_tree to;
    to.set("location", term.location);
    to.set("log_scale", term.log_scale);
    return to;
}

field_tree column_fields(const std::string& name, const std::string& unit) {
    field_tree to;
    to.set("name", name);
    to.set("unit", unit);
    return to;
}

field_tree effect_fields(const predictor_effect& effect, const std::string& unit) {
    field_tree to = column_fields(effect.name, unit);
    to.set("kind", effect.levels.empty() ? "number" : "category");
    if (effect.levels.empty()) {
        to.set("tested", effect.tested);
        to.set("slope", term_fields(effect.slope));
        to.set("curvature", term_fields(effect.curvature));
        to.set("bend", effect.bend);
    }
    for (const level_effect& level : effect.levels) {
        field_tree& one = to["levels"].append();
        one.set("name", level.name);
        one.set("failures", level.failures);
        one.merge(term_fields(level.adds));
    }
    return to;
}

/// A listing that depends on no spacing, order of keys or spelling of numbers.
void list_values(const json& part, int depth, std::ostream& to) {
    constexpr int deepest = 16;
    if (depth > deepest) {
        throw invalid_input("it is nested too deeply");
    }
    if (part.is_structured()) {
        for (const auto& entry : part.items()) {  // a list's keys are its indices
            to << entry.key() << '\n';
            list_values(entry.value(), depth + 1, to);
        }
    } else if (part.is_number()) {
        to << std::to_string(std::bit_cast<std::uint64_t>(part.get<double>() + 0.0));
    } else {
        to << (part.is_string() ? part.get<std::string>() : part.dump());
    }
    to << '\n';
}

std::string checksum_of(const json& model) {
    std::stringstream listing;
    list_values(model, 0, listing);
    return sha256(listing);
}

location_and_spread term_in(const json& part) {
    return {part.at("location").get<double>(), part.at("log_scale").get<double>()};
}

interval range_in(const json& part) {
    return {part.at(0).get<double>(), part.at(1).get<double>()};
}

predictor_effect effect_in(const json& part) {
    predictor_effect effect{part.at("name").get<std::string>()};
    if (part.at("kind") == "number") {
        return {effect.name,
                {},
                range_in(part.at("tested")),
                term_in(part.at("slope")),
                term_in(part.at("curvature")),
                range_in(part.at("bend"))};
    }
    for (const json& level : part.at("levels")) {
        effect.levels.push_back({level.at("name").get<std::string>(), term_in(level),
                                 level.at("failures").get<std::size_t>()});
    }
    if (part.at("kind") != "category" || effect.levels.empty()) {
        throw invalid_input(effect.name + " is neither a number nor a category with levels");
    }
    return effect;
}

kept_model first_version(const json& model) {
    const json& region = model.at("tested_region");
    strength_relation relation{term_in(model.at("intercept")),
                               {},
                               {region.at("centre").get<std::vector<double>>(),
                                region.at("axes").get<std::vector<std::vector<double>>>(),
                                region.at("radius").get<double>()}};
    std::vector<std::string> units;
    for (const json& part : model.at("predictors")) {
        relation.effects.push_back(effect_in(part));
        units.push_back(part.at("unit").get<std::string>());
    }
    std::vector<residual_quantile> residuals;
    for (const json& part : model.at("residuals")) {
        residuals.push_back(
            {part.at("probability").get<double>(), part.at("residual").get<double>()});
    }
    return {{std::move(relation), std::move(residuals)},
            model.at("strength").at("name").get<std::string>(),
            model.at("strength").at("unit").get<std::string>(),
            std::move(units),
            model.at("tests").at("file").get<std::string>(),
            model.at("tests").at("pieces").get<std::uint64_t>(),
            model.at("cautions").get<std::vector<std::string>>(),
            model.value("adjustment", "")};
}

bool names_format(std::string_view text) {
    return text.find('"' + std::string(format_name) + '"') != std::string_view::npos;
}

[[noreturn]] void refuse_damaged(const std::string& cause) {
    reading::refuse({"the model is damaged: ", printable(cause),
                     ". Restore the file, or make it again with " + option("save")});
}

kept_model model_in(const std::string& text) {
    if (!names_format(text)) {
        reading::refuse({"this is no strength model. " + option("save") + " writes one"});
    }
    const json whole = json::parse(text, nullptr, false);
    if (!whole.is_object()) {
        refuse_damaged("it is cut short, or no longer valid JSON");
    }
    try {
        if (whole.at("format") != format_name || !whole.at("version").is_number_unsigned() ||
            whole.at("version") == 0) {
            refuse_damaged("it does not say its format and version");
        }
        if (const auto version = whole.at("version").get<std::uint64_t>();
            version > newest_version) {
            reading::refuse({"the model has version ", std::to_string(version),
                             " of the format, but this release reads up to version ",
                             std::to_string(newest_version), ". Use a newer latewood"});
        }
        if (whole.at("sha256") != checksum_of(whole.at("model"))) {
            refuse_damaged("its content was changed after it was saved");
        }
        return first_version(whole.at("model"));
    } catch (const json::exception& error) {
        const std::string cause = error.what();
        refuse_damaged(cause.substr(cause.find(' ') + 1));  // without the library's code
    } catch (const invalid_input& error) {
        refuse_damaged(error.what());
    }
}

}  // namespace
}  // namespace stored

field_tree model_fields(const kept_model& model) {
    const strength_relation& relation = model.predictor.relation();
    field_tree to;
    to.set("strength", stored::column_fields(model.strength, model.strength_unit));
    to["tests"].set("file", printable(model.tests));
    to["tests"].set("pieces", model.pieces);
    to.set("cautions", model.cautions);
    if (!model.adjustment.empty()) {
        to.set("adjustment", model.adjustment);
    }
    to.set("intercept", stored::term_fields(relation.intercept));
    for (std::size_t j = 0; j < relation.effects.size(); ++j) {
        to["predictors"].append() = stored::effect_fields(relation.effects[j], model.units[j]);
    }
    to["tested_region"].set("centre", relation.region.centre);
    to["tested_region"].set("axes", relation.region.axes);
    to["tested_region"].set("radius", relation.region.radius);
    to.set("residuals", {model.predictor.residuals(), [](const residual_quantile& one) {
                             field_tree each;
                             each.set("probability", one.probability);
                             each.set("residual", one.residual);
                             return each;
                         }});
    return to;
}

void check_model_destination(const std::string& path, const std::vector<std::string>& inputs,
                             bool force) {
    constexpr std::size_t telling_bytes = 64;
    std::string start(telling_bytes, '\0');
    if (std::error_code unknown; std::filesystem::is_regular_file(path_of(path), unknown)) {
        std::ifstream(path_of(path), std::ios::binary).read(start.data(), telling_bytes);
    }
    check_destination(path, inputs, force || stored::names_format(start));
}

void save_model(const kept_model& model, const std::string& path) {
    const field_tree content = model_fields(model);
    field_tree to;
    to.set("format", stored::format_name);
    to.set("version", stored::newest_version);
    to.set("program", program_version());
    to.set("description", stored::description());
    to.set("model", content);
    to.set("sha256", stored::checksum_of(nlohmann::json::parse(to_json(content, as_flag))));
    replace_file(path, to_json(to, as_flag));
}

kept_model load_model(const std::string& path) {
    source from;
    from.path = path;
    return with_file_name(from, [&] { return stored::model_in(read_bytes(path)); });
}

}  // namespace latewood::cli
