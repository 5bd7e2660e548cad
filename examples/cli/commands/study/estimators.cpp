// The estimators that a study compares, and the population that it draws from.

#include "commands/report/analysis.hpp"
#include "commands/stated_model.hpp"
#include "commands/study/study.hpp"
#include "render/format.hpp"

#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/estimation/rank_regression.hpp>
#include <latewood/inference/intervals.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/sample/paired_sample.hpp>
#include <latewood/study/strength_estimator.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

using contestant = study_estimator<paired_sample>;
using fitter = std::function<any_distribution(const paired_sample&)>;

/// The list of estimators, all judged against one truth.
struct contest {
    any_distribution truth;
    allowable_rule rule;
    std::vector<contestant> methods = {};

    void add(const std::string& name, const fitter& fit_strength) {
        methods.push_back(strength_estimator<paired_sample>(name, truth, fit_strength, rule));
    }

    /// Maximum likelihood, with Wald's interval for the percentile.
    template <class Model>
    void add_likelihood(const std::string& name, double fraction) {
        const auto fitted = [fraction](const paired_sample& pieces) {
            return fit<Model>(pieces.strength(), lowest_fraction{fraction});
        };
        add(name,
            [=](const paired_sample& pieces) { return any_distribution(fitted(pieces).model); });
        methods.back().estimate = [=,
                                   plain = methods.back().estimate](const paired_sample& pieces) {
            std::vector<study_estimate> found = plain(pieces);
            const auto ends = confidence_interval(fitted(pieces), quantile_at{0.05}, {}, wald{});
            found.front().confidence = interval{ends.lower, ends.upper};
            return found;
        };
    }

    void add_regression(const std::string& name, double fraction) {
        add(name, [fraction](const paired_sample& pieces) {
            return any_distribution(
                fit<weibull>(pieces.strength(), lowest_fraction{fraction}, rank_regression{})
                    .model);
        });
    }

    void add_nonparametric() {
        const auto estimate = [wanted = truth.quantile(0.05)](const paired_sample& pieces) {
            return std::vector<study_estimate>{
                {nonparametric_quantile(pieces.strength(), 0.05), wanted}};
        };
        methods.push_back({"nonparametric", {"percentile"}, estimate});
    }

    /// The joint fit, which knows the grade's limits of stiffness.
    void add_joint(interval limits) {
        report_request known;
        if (std::isfinite(limits.lower) || std::isfinite(limits.upper)) {
            known.machine_grade = limits;
        }
        add("gaussian_weibull", [known, limits](const paired_sample& pairs) {
            specimens pieces;
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                pieces.push_back({pairs[i].strength, pairs[i].stiffness});
            }
            return joint_kinds().front().fit(pieces, known, 0).strength_between(limits);
        });
    }
};

std::vector<contestant> chosen(const std::vector<contestant>& all,
                               const std::vector<std::string>& wanted) {
    std::vector<std::string> names;
    std::vector<contestant> kept;
    for (const contestant& one : all) {
        names.push_back(one.name);
        if (wanted.empty() || std::count(wanted.begin(), wanted.end(), one.name) > 0) {
            kept.push_back(one);
        }
    }
    for (const std::string& name : wanted) {
        if (std::count(names.begin(), names.end(), name) == 0) {
            throw invalid_input("--estimator is " + name + ", but the choices here are " +
                                listed(names));
        }
    }
    return kept;
}

}  // namespace

study_figures compare_estimators(const study_request& request, const settings& how) {
    const lumber_request& lumber = request.lumber;
    const bool paired = !lumber.stiffness.empty();
    const any_distribution strength = read_distribution("--strength", lumber.strength);
    const any_distribution stiffness =
        paired ? read_distribution("--stiffness", lumber.stiffness) : strength;  // else unused
    const quantile_band band{lumber.band.lower, lumber.band.upper};
    const auto grade = graded(stated_mill{stiffness, strength, gaussian_copula{lumber.correlation}},
                              by_stiffness{band});

    contest all{any_distribution(grade.strength()), {.divisor = request.divisor}};
    all.add_nonparametric();
    all.add_likelihood<weibull>("weibull", 1);
    all.add_likelihood<weibull>("weibull_lowest_20_percent", 0.2);
    all.add_likelihood<weibull>("weibull_lowest_10_percent", 0.1);
    all.add_regression("regression", 1);
    all.add_regression("regression_lowest_20_percent", 0.2);
    all.add_regression("regression_lowest_10_percent", 0.1);
    all.add_likelihood<lognormal>("lognormal", 1);
    all.add_likelihood<normal>("normal", 1);
    if (paired) {
        const auto limit = [&](double z) {
            return std::isinf(z) ? z : stiffness.from_normal_score(z);
        };
        all.add_joint({limit(band.normal_scores().lower), limit(band.normal_scores().upper)});
    }
    const study_plan plan{.sample_size = request.size,
                          .replicates = request.replicates,
                          .seed = how.seed,
                          .progress = how.progress};
    const allowable_estimate truth = allowable_property(all.truth, all.rule);
    return {truth.characteristic, truth.breakage.value,
            run_study(grade, chosen(all.methods, request.estimators), plan, how.workers)};
}

}  // namespace latewood::cli
