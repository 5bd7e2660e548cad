// The command `plan`.

#include "commands/common/tested_file.hpp"
#include "commands/requests.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/plan_question.hpp>

namespace latewood::cli {

result execute(const plan_request& request, const settings& how) {
    const std::string spread = "give " + option("cv") + ", or the file of a pilot test";
    plan_question asked{{request.content, request.confidence},
                        {request.within.value_or(limit_precision{}.within), request.assurance},
                        {},
                        request.cv};
    std::optional<tested_file> pilot;
    if (!request.file.path.empty()) {
        asked.pilot = pilot.emplace(load_tests(request.file, how.units)).tests();
    } else if (request.within && !request.cv) {
        throw invalid_input(option("within") + " needs the spread of strength: " + spread);
    }
    const plan_answer found = analyse(asked);
    result made{{"Plan of a test"}, {}, fields_of(found), {}};
    if (pilot) {
        made = pilot->begin(made.page.title, found.cautions, made.fields);
    } else {
        made.fields.set("units", unit_fields(units_given(how.units)));
    }

    const std::string goal =
        "within " + percent(found.precision.within) + " of the true percentile";
    made.conclusions.push_back(
        {"A nonparametric tolerance limit of " + percent(found.limit.content) + " content at " +
         percent(found.limit.confidence) + " confidence needs " +
         counted(found.least_pieces, "piece") + ", and is then the weakest of them." +
         (found.plans.empty() ? " For a limit near the true percentile, " + spread + "." : "")});
    sheet table("Pieces to test for a limit " + goal,
                {pilot ? pilot->data.strength : "strength", "pieces", "rank of\nthe limit",
                 "chance that\nit is so near"});
    std::vector<field_tree> rows = made.fields.find("grades")->parts();
    for (std::size_t i = 0; i < found.plans.size(); ++i) {
        const auto& [grade, plan] = found.plans[i];
        const std::string name = !pilot                         ? grade
                                 : pilot->data.grouping.empty() ? pilot->data.name
                                                                : pilot->grade_title(grade);
        rows[i].set("name", name);
        table.row(name, plan, [](const test_plan& of) {
            return cells{std::to_string(of.pieces), std::to_string(of.rank),
                         fixed(100 * of.assurance, 1) + "%"};
        });
        if (found.plans.size() == 1) {
            made.conclusions.push_back({"Test " + counted(plan->pieces, "piece") + " for a limit " +
                                        goal + ", with a chance of " +
                                        percent(found.precision.assurance) + "."});
        }
    }
    table.note("Only the pieces up to that rank must break: the others may be proof-loaded above "
               "them. More pieces gain nothing until they allow the next rank.");
    made.fields.set("grades", rows);
    made.page.add(made.conclusions);
    if (rows.empty()) {
        rows.emplace_back();
    } else {
        table.add_to(made.page);
    }
    made.table = csv_table(made.fields, rows,
                           {{"name", "name"},
                            {"least_pieces", "/least_pieces"},
                            {"pieces", "plan.pieces"},
                            {"rank", "plan.rank"},
                            {"assurance", "plan.assurance"}});
    return made;
}

}  // namespace latewood::cli
