// The command `plan`.

#include "commands/common/tested_file.hpp"
#include "commands/requests.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/plan_question.hpp>

#include <algorithm>

namespace latewood::cli {
namespace {

/// One row for independent pieces, or one for each size of lot.
void add_rows(const std::string& name, const outcome<test_plan>& plan,
              const std::optional<reported::lot_plans>& lots, bool in_lots, sheet& table) {
    const reported::lot_plans all = lots.value_or(reported::lot_plans{0, {{1, plan}}});
    for (const auto& one : all.by_size) {
        table.row(name, one.second, [&](const test_plan& of) {
            cells row{std::to_string(of.pieces), std::to_string(of.rank),
                      fixed(100 * of.assurance, 1) + "%"};
            if (in_lots) {
                row.insert(row.begin(),
                           {fixed(100 * all.variance_share, 0) + "%",
                            std::to_string(of.pieces / one.first), std::to_string(one.first)});
            }
            return row;
        });
    }
}

std::string how_to_give_spread() {
    return "give " + option("cv") + ", or the file of a pilot test";
}

plan_question question_of(const plan_request& request) {
    plan_question asked{{request.content, request.confidence},
                        {request.within.value_or(limit_precision{}.within), request.assurance},
                        {},
                        request.cv,
                        request.lot_share};
    asked.per_lot = request.per_lot.value_or(asked.per_lot);
    if (request.file.path.empty() && (request.within || request.lot_share) && !request.cv) {
        throw invalid_input(option(request.within ? "within" : "lot share") +
                            " needs the spread of strength: " + how_to_give_spread());
    }
    if (request.per_lot && !request.lot_share && request.file.lot.empty()) {
        throw invalid_input(option("per lot") + " needs to know how far lots differ: give " +
                            option("lot share") + ", or a pilot test and its " + option("lot"));
    }
    return asked;
}

}  // namespace

result execute(const plan_request& request, const settings& how) {
    plan_question asked = question_of(request);
    std::optional<tested_file> pilot;
    if (!request.file.path.empty()) {
        asked.pilot = pilot.emplace(load_tests(request.file, how.units)).tests();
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
         counted(found.least_pieces, "independent piece") + ", and is then the weakest of them." +
         (found.plans.empty()
              ? " For a limit near the true percentile, " + how_to_give_spread() + "."
              : "")});
    const bool in_lots =
        std::ranges::any_of(found.lots, [](const auto& lots) { return lots.has_value(); });
    cells header{pilot ? pilot->data.strength : "strength", "pieces", "rank of\nthe limit",
                 "chance that\nit is so near"};
    if (in_lots) {
        header.insert(header.begin() + 1,
                      {"share of the variance\nbetween lots", "lots", "pieces\nfrom each"});
    }
    sheet table("Pieces to test for a limit " + goal, header);
    std::vector<field_tree> rows = made.fields.find("grades")->parts();
    for (std::size_t i = 0; i < found.plans.size(); ++i) {
        const auto& [grade, plan] = found.plans[i];
        const std::string name = !pilot                         ? grade
                                 : pilot->data.grouping.empty() ? pilot->data.name
                                                                : pilot->grade_title(grade);
        rows[i].set("name", name);
        add_rows(name, plan, found.lots[i], in_lots, table);
        if (found.plans.size() == 1) {
            made.conclusions.push_back(
                {"Test " + counted(plan->pieces, "piece") +
                 (in_lots
                      ? ", " + std::to_string(found.per_lot) + " from each of " +
                            std::to_string(plan->pieces / found.per_lot) + " mills or other lots,"
                      : "") +
                 " for a limit " + goal + ", with a chance of " +
                 percent(found.precision.assurance) + "."});
        }
    }
    if (in_lots) {
        table.note("Fewer pieces from more lots tell more. The lots must be drawn at random, and "
                   "be at least ten. Break about half of the pieces or more, so that they show how "
                   "far the lots differ.");
    } else {
        table.note("Only the pieces up to that rank must break: the others may be proof-loaded "
                   "above them. More pieces gain nothing until they allow the next rank.");
        table.note(
            "The pieces must be independent. If they will come by the mill or the log, give " +
            option("lot share") + ".");
    }
    made.fields.set("grades", rows);
    made.page.add(made.conclusions);
    if (rows.empty()) {
        rows.emplace_back();
    } else {
        table.add_to(made.page);
    }
    column_paths columns{{"name", "name"},
                         {"least_pieces", "/least_pieces"},
                         {"pieces", "plan.pieces"},
                         {"rank", "plan.rank"},
                         {"assurance", "plan.assurance"}};
    if (in_lots) {
        columns.insert(columns.end(), {{"lots", "plan.lots"}, {"per_lot", "plan.per_lot"}});
    }
    made.table = csv_table(made.fields, rows, columns);
    return made;
}

}  // namespace latewood::cli
