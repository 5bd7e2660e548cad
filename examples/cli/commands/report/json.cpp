// A report as JSON. Every key here is a promise: docs/latewood.schema.json describes them.

#include "render/json.hpp"
#include "commands/floor/present.hpp"

#include "commands/report/presentation.hpp"
#include "render/verdict.hpp"

namespace latewood::cli {
namespace {

void put_warning(json& object, inference_warning warning) {
    if (warning != inference_warning::none) {
        object["warning"] = warning_words(warning);
    }
}

json estimates_json(const std::vector<estimate>& estimates) {
    json object = json::object();
    for (const estimate& one : estimates) {
        object[one.name] = one.value;
    }
    return object;
}

/// The estimates, and under `intervals` the same keys again.
json with_intervals(const std::vector<estimate>& estimates) {
    json object = estimates_json(estimates);
    for (const estimate& one : estimates) {
        put(object["intervals"], one.name, one.confidence, interval_json);
        if (one.confidence && one.confidence->warning != inference_warning::none) {
            object["interval_warnings"][one.name] = warning_words(one.confidence->warning);
        }
    }
    return object;
}

json tests_json(const fit_test_set& set) {
    json object;
    for (const fit_test& test : set.tests) {
        object[test.name]["statistic"] = test.statistic;
        object[test.name]["p_value"] = test.p_value;
    }
    object["replicates"] = set.replicates;
    object["failed_refits"] = set.failed_refits;
    put_warning(object, set.warning);
    return object;
}

json weibull_json(const weibull_figures& fit) {
    json object = with_intervals(fit.estimates);
    object["broken"] = fit.broken;
    object["log_likelihood"] = fit.log_likelihood;
    put(object, "fit_tests", fit.tests, tests_json);
    object["tail_check"] = tail_json(fit.tail);
    return object;
}

json candidates_json(const std::vector<candidate>& candidates) {
    json object = json::object();
    for (const candidate& model : candidates) {
        put(object, model.key, model.found, [](const candidate_figures& of) {
            json one;
            one["aic"] = of.aic ? json(*of.aic) : json();
            one["fifth_percentile"] = of.fifth_percentile;
            put(one, "member_failure", of.member);
            if (of.assembly) {
                put(one, "assembly_failure", *of.assembly);
            }
            put(one, "tail_check", of.held_out, tail_json);
            return one;
        });
    }
    return object;
}

json resistances_json(const resistance_table& spread) {
    json object;
    object["range"] = interval_json(spread.range);
    for (const resistance_row& row : spread.rows) {
        put(object[row.data], row.method, row.found, [&](const resistance_figures& of) {
            json one;
            one["broken"] = row.broken;
            one["shape"] = of.shape;
            one["fifth_percentile"] = of.percentile;
            one["cv"] = of.cv;
            one["approximate_cv"] = of.approximate_cv;
            one["value"] = of.value;
            return one;
        });
    }
    return object;
}

void put_summary(json& object, const sample_summary& grade) {
    object["n"] = grade.pieces;
    object["broken"] = grade.broken;
    object["sampled"] = grade.sampled;
    put(object, "fifth_percentile", grade.fifth_percentile);
    put(object, "tolerance_limit", grade.tolerance_limit);
    put(object, "allowable", grade.allowable);
    put(object, "allowable_point_estimate", grade.point_allowable);
}

json recommended_json(const grade_report& grade) {
    const grade_assessment& assessed = grade.assessed;
    json object;
    put(object, "member_failure", assessed.member_failure,
        [](const auto& p) { return p.estimate; });
    put(object, "bounds", assessed.member_failure, interval_json);
    put(object, "failures", assessed.tail, [](const auto& tail) { return tail.failures(); });
    put(object, "extrapolation", assessed.extrapolation);
    put(object, "observed", assessed.observed);
    put(object, "tail_check", assessed.check, tail_json);
    put(object, "mill_run_model", grade.mill_run_model, [](const candidate& of) { return of.key; });
    put(object, "mill_run_member_failure",
        attempt([&] { return *grade.mill_run_model->found->member; }));
    if (assessed.tail) {
        put_warning(object, assessed.member_failure ? assessed.member_failure->warning
                                                    : assessed.tail->warning());
    }
    return object;
}

json load_json(const load_report& found, bool with_target) {
    const auto risk_json = [&](const risk_figures& risk) {
        json one;
        one["probability"] = risk.probability.estimate;
        one["bounds"] = interval_json(risk.probability);
        one["reliability_index"] = risk.reliability_index;
        one["observed"] = risk.observed;
        one["pieces"] = risk.pieces;
        put_warning(one, risk.probability.warning);
        if (with_target) {
            put(one, "load_multiple", risk.load_factor);
            put(one, "largest_load", risk.largest_load);
        }
        return one;
    };
    json object;
    put(object, "member", found.member, risk_json);
    put(object, "assembly", found.assembly, risk_json);
    put(object, "equal_shares", found.equal_shares, risk_json);
    object["members"] = found.members;
    object["sharing"] = found.correlation ? "by_stiffness" : "equal";
    put(object, "correlation", found.correlation);
    put(object, "extrapolation", found.extrapolation);
    put(object, "mill_run_member_failure", found.mill_run);
    return object;
}

json grade_json(const report_request& request, const grade_report& grade) {
    json object;
    object["name"] = grade.name;
    put_summary(object, grade);
    put(object, "mean", grade.mean);
    put(object, "mean_bounds", grade.mean_bounds, interval_json);
    put(object, "cv", grade.cv);
    put(object, "cv_bounds", grade.cv_bounds, interval_json);
    put(object, "minimum", grade.minimum);
    object["recommended"] = recommended_json(grade);
    if (grade.under_load) {
        put(object, "under_load", *grade.under_load,
            [&](const load_report& of) { return load_json(of, request.target.has_value()); });
    }
    for (const weibull_row& row : grade.weibulls) {
        const std::string part = std::to_string(std::lround(100 * row.fraction));
        put(object, row.fraction == 1 ? "weibull" : "weibull_lowest_" + part + "_percent", row.fit,
            weibull_json);
    }
    put(object, "shape_drift", grade.drift, [](const drift_figures& drift) {
        json one;
        one["ratio"] = drift.ratio;
        one["p_value"] = drift.p_value;
        return one;
    });
    for (const limit_row& row : grade.limits) {
        put(object["tolerance_limits"], row.key, row.found, [](const limit_figures& found) {
            json one;
            one["limit"] = found.limit;
            one["exact"] = found.exact;
            return one;
        });
    }
    object["candidates"] = candidates_json(grade.candidates);
    put(object, "reference_resistances", grade.resistances, resistances_json);
    return object;
}

json band_json(const band_report& band) {
    json object;
    object["stiffness_limits"] = interval_json(band.limits);
    put_summary(object, band);
    put(object, "member_load", band.load);
    object["members"] = report_members;
    object["candidates"] = candidates_json(band.candidates);
    put(object, "gaussian_weibull", band.uncertain, with_intervals);
    return object;
}

json classes_json(const report& whole, const class_report& classes) {
    json object;
    for (const std::size_t index : classes.best_first) {
        object["best_first"].push_back(whole.data.groups[index]);
    }
    object["order_given"] = classes.order_given;
    object["grading"] = classes.stiffness_limits.empty() ? "visual" : "machine";
    if (classes.stiffness_limits.empty()) {
        put(object, "appearance", classes.appearance, estimates_json);
    }
    return object;
}

json mill_json(const report& whole, const mill_report& mill) {
    json object = json::object();
    if (mill.fit) {
        object = with_intervals(mill.fit->parameters);
        object["log_likelihood"] = mill.fit->log_likelihood;
        put(object, "stiffness_fit_tests", mill.fit->stiffness_tests, tests_json);
        put(object, "strength_fit_tests", mill.fit->strength_tests, tests_json);
    } else {
        for (const char* key :
             {"stiffness_mean", "stiffness_sd", "correlation", "shape", "scale", "intervals",
              "log_likelihood", "stiffness_fit_tests", "strength_fit_tests"}) {
            put_lack(object, key, mill.fit.reason());
        }
    }
    object["n"] = mill.pieces;
    object["sampled"] = mill.sampled;
    object["file_is"] = whole.request.machine_grade ? "machine_grade" : "mill_run";
    for (const joint_candidate& model : mill.candidates) {
        put(object["candidates"], model.key, model.found, [](const joint_figures& of) {
            json one;
            one["parameters"] = estimates_json(of.parameters);
            one["log_likelihood"] = of.log_likelihood;
            one["aic"] = of.aic;
            return one;
        });
    }
    if (mill.classes) {
        object["classes"] = classes_json(whole, *mill.classes);
    }
    put(object, "band", mill.band, band_json);
    return object;
}

}  // namespace

std::string to_json_text(const report& whole, std::uint64_t seed) {
    findings all = conclude(whole);
    const findings evidence = weigh_evidence(whole);
    all.insert(all.end(), evidence.begin(), evidence.end());
    json object = json_head("report", seed, all);
    object["input"] = input_json(whole.data, "grade");
    object["divisor"] = whole.request.divisor;
    if (const std::optional<double> cv = whole.request.prior_cv) {
        object["prior_cv"] = *cv;
    }
    object["bounds_confidence"] = bounds_level;
    put_floor(object, whole.request.floor);
    for (const grade_report& grade : whole.grades) {
        object["grades"].push_back(grade_json(whole.request, grade));
    }
    if (whole.mill) {
        object["mill_run"] = mill_json(whole, *whole.mill);
    }
    return json_text(object);
}

}  // namespace latewood::cli
