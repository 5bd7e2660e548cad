// A study's figures in words, tables and JSON.

#include "commands/slips.hpp"
#include "commands/study/study.hpp"
#include "render/format.hpp"
#include "render/json.hpp"
#include "render/sheet.hpp"

#include <algorithm>
#include <limits>

namespace latewood::cli {
namespace {

/// True over estimated failure probability, where the estimate is less than half the truth.
constexpr interval twice_as_likely{2, std::numeric_limits<double>::infinity()};

bool succeeded(const estimator_summary& method) {
    return !method.quantities.front().estimates.empty();
}

bool has_model(const estimator_summary& method) {
    return succeeded(method) && method.quantities.size() > 1;
}

std::string with_error(study_figure figure) {
    return number(figure.value, 3) + " (" + number(figure.error, 1) + ")";
}

std::string share(study_figure figure) {
    return fixed(100 * figure.value, 1) + "%";
}

std::string describe(const study_request& request, const study_figures& study) {
    const lumber_request& lumber = request.lumber;
    std::string text = counted(study.found.replicates, "simulated sample") + " of " +
                       counted(request.size, "piece") + ". Strength is " + lumber.strength;
    if (!lumber.stiffness.empty()) {
        text += " and stiffness " + lumber.stiffness + ", with a correlation of " +
                brief(lumber.correlation) + ". The pieces lie between the quantiles " +
                brief(lumber.band.lower) + " and " + brief(lumber.band.upper) + " of stiffness";
    }
    return text + ". Their true 5th percentile is " + number(study.percentile) + "; at that over " +
           brief(request.divisor) + ", the true failure probability is " +
           chance(study.failure_probability) + ".";
}

findings conclude(const study_request& request, const study_result& study) {
    findings all = doubts(request.lumber);
    const estimator_summary* best = nullptr;
    std::vector<std::string> unsafe;
    std::vector<std::string> safe;
    for (const estimator_summary& method : study.estimators) {
        if (method.failed == 0 && (best == nullptr || method["percentile"].rmse().value <
                                                          (*best)["percentile"].rmse().value)) {
            best = &method;
        }
        const double ratio =
            has_model(method) ? method["failure_probability"].ratio_quantile(0.5).value : 1;
        if (ratio > 2 || ratio < 0.5) {
            (ratio > 2 ? unsafe : safe).push_back(method.name);
        }
        for (const study_failure& failure : method.failures) {
            all.push_back({"The estimator " + method.name + " failed on " +
                               counted(failure.count, "sample") +
                               ", which its figures leave out: " + failure.message + ".",
                           true});
        }
    }
    if (best != nullptr) {
        all.push_back({"Of the estimators that never failed, " + best->name +
                       " has the smallest RMSE for the 5th percentile."});
    }
    if (!unsafe.empty()) {
        all.push_back({"In most samples the true failure probability is more than twice that "
                       "predicted by " +
                           listed(unsafe) + ".",
                       true});
    }
    if (!safe.empty()) {
        all.push_back({"In most samples the true failure probability is less than half that "
                       "predicted by " +
                       listed(safe) + "."});
    }
    return all;
}

void add_tables(const study_result& study, document& page) {
    sheet percentiles("Estimates of the 5th percentile (standard errors in brackets)",
                      {"estimator", "failed", "bias", "RMSE", "coverage of\n95% interval"});
    sheet ratios("True over estimated failure probability, at each fit's own allowable",
                 {"estimator", "5th pct", "median", "95th pct", "share of 2\nor more"});
    for (const estimator_summary& method : study.estimators) {
        cells row{std::to_string(method.failed)};
        if (succeeded(method)) {
            const quantity_summary& found = method["percentile"];
            const auto coverage = found.coverage();
            row.insert(row.end(), {with_error(found.bias()), with_error(found.rmse()),
                                   coverage ? share(*coverage) : ""});
        }
        percentiles.row(method.name, row);
        if (has_model(method)) {
            const quantity_summary& found = method["failure_probability"];
            const auto at = [&](double p) { return number(found.ratio_quantile(p).value, 3); };
            ratios.row(method.name,
                       {at(0.05), at(0.5), at(0.95), share(found.ratio_share(twice_as_likely))});
        }
    }
    percentiles.note("A regression is a Weibull by rank regression. The other models are fitted by "
                     "maximum likelihood, and their intervals are Wald's.");
    percentiles.add_to(page);
    ratios.note("A ratio above 1 is an error on the unsafe side.");
    if (std::any_of(study.estimators.begin(), study.estimators.end(), has_model)) {
        ratios.add_to(page);
    }
}

json figure_json(study_figure figure) {
    json object;
    object["value"] = figure.value;
    object["error"] = figure.error;
    return object;
}

json estimator_json(const estimator_summary& method) {
    json object;
    object["name"] = method.name;
    object["failed"] = method.failed;
    object["failures"] = json::array();
    for (const study_failure& failure : method.failures) {
        json& one = object["failures"].emplace_back();
        one["count"] = failure.count;
        one["message"] = failure.message;
    }
    if (succeeded(method)) {
        const quantity_summary& found = method["percentile"];
        const auto coverage = found.coverage();
        json& one = object["fifth_percentile"];
        one["bias"] = figure_json(found.bias());
        one["rmse"] = figure_json(found.rmse());
        one["coverage"] = coverage ? figure_json(*coverage) : json();
    } else {
        put_lack(object, "fifth_percentile", "no sample gave an estimate");
    }
    if (has_model(method)) {
        const quantity_summary& found = method["failure_probability"];
        json& one = object["true_over_estimated"];
        one["p5"] = figure_json(found.ratio_quantile(0.05));
        one["median"] = figure_json(found.ratio_quantile(0.5));
        one["p95"] = figure_json(found.ratio_quantile(0.95));
        one["share_of_2_or_more"] = figure_json(found.ratio_share(twice_as_likely));
    } else {
        put_lack(object, "true_over_estimated", "no sample gave a model");
    }
    return object;
}

}  // namespace

result execute(const study_request& request, const settings& how) {
    const study_figures study = compare_estimators(request, how);
    const findings conclusions = conclude(request, study.found);

    document page{"Study of estimators"};
    page.add(conclusions);
    page.add(paragraph{describe(request, study)});
    add_tables(study.found, page);

    json object = json_head("study", how.seed, conclusions);
    object["size"] = request.size;
    object["replicates"] = study.found.replicates;
    object["divisor"] = request.divisor;
    object["truth"]["fifth_percentile"] = study.percentile;
    object["truth"]["failure_probability"] = study.failure_probability;
    for (const estimator_summary& method : study.found.estimators) {
        object["estimators"].push_back(estimator_json(method));
    }
    return {page, json_text(object)};
}

}  // namespace latewood::cli
