// How many pieces to test, in words, a table and JSON.

#include "commands/commands.hpp"
#include "commands/slips.hpp"
#include "render/format.hpp"
#include "render/json.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/test_plan.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/weibull.hpp>

#include <algorithm>

namespace latewood::cli {
namespace {

/// What a plan takes the strength to be.
struct planning_model {
    std::string name;
    outcome<any_distribution> strength;
};

std::vector<planning_model> pilot_models(const data_set& data, findings& conclusions) {
    std::vector<planning_model> models;
    std::vector<titled_cautions> cautions;
    const std::vector<specimens> groups = by_group(data);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const censored_sample pilot = strength_sample(groups[i]);
        const std::string name =
            data.grouping.empty() ? data.name : data.grouping + " " + data.groups[i];
        models.push_back({name, attempt([&] { return any_distribution(predictive_tail(pilot)); })});
        cautions.push_back({name, assess_grade(pilot).cautions});
    }
    conclusions = doubts(data);
    add_cautions(cautions, conclusions);
    return models;
}

json plan_json(const test_plan& plan) {
    json object;
    object["pieces"] = plan.pieces;
    object["rank"] = plan.rank;
    object["assurance"] = plan.assurance;
    return object;
}

}  // namespace

result execute(const plan_request& request, const settings& how) {
    const tolerance limit{request.content, request.confidence};
    const std::size_t least = plan_test(limit).pieces;
    findings conclusions;
    std::vector<planning_model> models;
    std::optional<data_set> data;
    if (!request.file.path.empty()) {
        models = pilot_models(data.emplace(load(request.file)), conclusions);
    } else if (const auto cv = request.cv) {
        models.push_back({"Weibull with a CV of " + percent(*cv),
                          any_distribution(weibull::from_mean_cv(1, *cv))});
    } else if (request.within) {
        throw invalid_input(
            "--within needs the spread of strength: give --cv, or a pilot test's FILE");
    }
    const limit_precision wanted{request.within.value_or(limit_precision{}.within),
                                 request.assurance};
    const std::string goal = "within " + percent(wanted.within) + " of the true percentile";
    conclusions.push_back({"A nonparametric tolerance limit of " + percent(limit.content) +
                           " content at " + percent(limit.confidence) + " confidence needs " +
                           counted(least, "piece") + ", and is then the weakest of them." +
                           (models.empty() ? " For a limit near the true percentile, give --cv or "
                                             "a pilot test's FILE."
                                           : "")});

    sheet table("Pieces to test for a limit " + goal,
                {"strength", "pieces", "rank of\nthe limit", "chance that\nit is so near"});
    json plans = json::array();
    for (const planning_model& model : models) {
        const auto plan = attempt([&] { return plan_test(*model.strength, wanted, limit); });
        insist(plan || models.size() > 1, "there is no plan: " + plan.reason());
        table.row(model.name, plan, [](const test_plan& of) {
            return cells{std::to_string(of.pieces), std::to_string(of.rank),
                         fixed(100 * of.assurance, 1) + "%"};
        });
        json& one = plans.emplace_back();
        one["name"] = model.name;
        put(one, "plan", plan, plan_json);
        if (models.size() == 1) {
            conclusions.push_back({"Test " + counted(plan->pieces, "piece") + " for a limit " +
                                   goal + ", with a chance of " + percent(wanted.assurance) + "."});
        }
    }
    table.note("Only the pieces up to that rank must break: the others may be proof-loaded above "
               "them. More pieces gain nothing until they allow the next rank.");

    document page{"Plan of a test"};
    page.add(conclusions);
    if (!models.empty()) {
        table.add_to(page);
    }
    json object = json_head("plan", how.seed, conclusions);
    if (data) {
        object["input"] = input_json(*data, "grade");
    }
    object["content"] = limit.content;
    object["confidence"] = limit.confidence;
    object["least_pieces"] = least;
    object["within"] = wanted.within;
    object["assurance"] = wanted.assurance;
    object["grades"] = plans;
    return {page, json_text(object), data ? data->warnings : std::vector<std::string>{}};
}

}  // namespace latewood::cli
