// The command `study`.

#include "commands/common/stated_model.hpp"
#include "commands/common/tested_file.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/study_question.hpp>

namespace latewood::cli {
namespace {

std::string with_error(study_figure figure) {
    return number(figure.value, 3) + " (" + number(figure.error, 1) + ")";
}

std::string share(study_figure figure) {
    return fixed(100 * figure.value, 1) + "%";
}

void conclude(const study_answer& study, findings& all) {
    if (study.best) {
        all.push_back(
            {"Of the estimators that never failed, " + study.estimators[*study.best].name +
             " comes nearest to the 5th percentile, by its root mean square error (RMSE)."});
    }
    std::vector<std::string> safe;
    for (const reported::estimator& method : study.estimators) {
        if (method.risk && method.risk->median.value < 0.5) {
            safe.push_back(method.name);
        }
    }
    if (!safe.empty()) {
        all.push_back(
            {"In most samples the true failure probability is less than half that predicted by " +
             listed(safe) + "."});
    }
}

void add_tables(const study_answer& study, document& page) {
    sheet percentiles("Estimates of the 5th percentile (standard errors in brackets)",
                      {"estimator", "samples with\nno estimate", "bias", "RMSE",
                       "how often its 95%\ninterval holds"});
    sheet ratios(
        "True over estimated failure probability, at each fit's own allowable",
        {"estimator", "5th\npercentile", "median", "95th\npercentile", "share of 2\nor more"});
    bool any_model = false;
    for (const reported::estimator& method : study.estimators) {
        cells row{std::to_string(method.failed)};
        if (const auto& found = method.percentile) {
            row.insert(row.end(), {with_error(found->bias), with_error(found->rmse),
                                   found->coverage ? share(*found->coverage) : ""});
        }
        percentiles.row(method.name, row);
        if (const auto& found = method.risk) {
            any_model = true;
            ratios.row(method.name,
                       {number(found->fifth.value, 3), number(found->median.value, 3),
                        number(found->ninety_fifth.value, 3), share(found->two_or_more)});
        }
    }
    percentiles.note("A regression is a Weibull by rank regression. The other models are fitted by "
                     "maximum likelihood, and their intervals are Wald's.");
    percentiles.add_to(page);
    ratios.note("A ratio above 1 is an error on the unsafe side.");
    if (any_model) {
        ratios.add_to(page);
    }
}

}  // namespace

result execute(const study_request& request, const settings& how) {
    const property_units units = units_given(how.units);
    result made{{"Study of estimators"}, {}, {}, {}};
    const study_answer study =
        analyse(study_question{read_lumber(request.lumber, made.conclusions), request.size,
                               request.replicates, request.estimators, request.divisor, how.seed,
                               how.progress},
                how.workers);
    made.fields = fields_of(study);
    made.fields.set("units", unit_fields(units));
    add_cautions(study.cautions, "The estimator", made.conclusions);
    conclude(study, made.conclusions);

    made.page.add(made.conclusions);
    made.page.add(paragraph{
        "The study has " + counted(request.replicates, "simulated sample") + " of " +
        counted(request.size, "piece") + ". " + describe_lumber(request.lumber, "stiffness") +
        " The true 5th percentile is " + number(study.fifth_percentile) + "; at that over " +
        brief(request.divisor) + ", the true failure probability is " +
        chance(study.failure_probability) + ". " + unit_in_words(units)});
    add_tables(study, made.page);
    made.table =
        csv_table(made.fields, "estimators",
                  {{"estimator", "name"},
                   {"failed", "failed"},
                   {"unit", "/units.strength"},
                   {"bias", "fifth_percentile.bias.value"},
                   {"rmse", "fifth_percentile.rmse.value"},
                   {"coverage", "fifth_percentile.coverage.value"},
                   {"median_true_over_estimated", "true_over_estimated.median.value"},
                   {"share_of_2_or_more", "true_over_estimated.share_of_2_or_more.value"}});
    return made;
}

}  // namespace latewood::cli
