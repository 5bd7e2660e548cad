#pragma once

#include <latewood/analysis/detail/questions/joint_fits.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/analysis/study_question.hpp>
#include <latewood/estimation/rank_regression.hpp>
#include <latewood/study/strength_estimator.hpp>

namespace latewood::detail::questions {

/// The list of estimators, all judged against one truth.
struct contest {
    any_distribution truth;
    allowable_rule rule;
    std::vector<study_estimator<paired_sample>> methods = {};

    void add(const std::string& name,
             const std::function<any_distribution(const paired_sample&)>& fit_strength) {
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
        const grade_limits known = std::isfinite(limits.lower) || std::isfinite(limits.upper)
                                       ? grade_limits(limits)
                                       : std::nullopt;
        add("gaussian_weibull", [known, limits](const paired_sample& pairs) {
            piece_list pieces(pairs.size());
            for (std::size_t i = 0; i < pairs.size(); ++i) {
                pieces[i] = {pairs[i].strength, pairs[i].stiffness};
            }
            return fit_population<gaussian_weibull>(pieces, known, 0).strength_between(limits);
        });
    }

    void keep(const std::vector<std::string>& wanted) {
        std::string names;
        for (const auto& one : methods) {
            names += (names.empty() ? "" : ", ") + one.name;
        }
        for (const std::string& name : wanted) {
            if (std::ranges::count(methods, name, &study_estimator<paired_sample>::name) == 0) {
                throw invalid_input(
                    ("the estimator is " + name).append(", but the choices here are " + names));
            }
        }
        std::erase_if(methods, [&](const auto& one) {
            return !wanted.empty() && std::ranges::count(wanted, one.name) == 0;
        });
    }
};

inline reported::estimator errors_of(const estimator_summary& method) {
    const bool succeeded = !method.quantities.front().estimates.empty();
    return {method, attempt([&] {
                need(succeeded, "no sample gave an estimate");
                const quantity_summary& found = method["percentile"];
                return reported::percentile_errors{found.bias(), found.rmse(), found.coverage()};
            }),
            attempt([&] {
                need(succeeded && method.quantities.size() > 1, "no sample gave a model");
                const quantity_summary& found = method["failure_probability"];
                return reported::risk_ratios{found.ratio_quantile(0.05), found.ratio_quantile(0.5),
                                             found.ratio_quantile(0.95),
                                             found.ratio_share({2, infinity})};
            })};
}

inline std::vector<caution> cautions_on(const reported::estimator& method) {
    std::vector<caution> found;
    for (const study_failure& failure : method.failures) {
        found.push_back({caution::cause::failed_fits,
                         "it failed on " + std::to_string(failure.count) +
                             " of the samples, which its figures leave out: " + failure.message,
                         {{"samples", static_cast<double>(failure.count)}}});
    }
    if (method.risk && method.risk->median.value > 2) {
        found.push_back({caution::cause::unsafe_model,
                         "in most samples the true failure probability is more than twice what it "
                         "predicts",
                         {{"median_ratio", method.risk->median.value}}});
    }
    return found;
}

inline field_tree figure_fields(study_figure figure) {
    field_tree to;
    to.set("value", figure.value);
    to.set("error", figure.error);
    return to;
}

inline field_tree estimator_fields(const reported::estimator& method) {
    field_tree to;
    to.set("name", method.name);
    to.set("failed", method.failed);
    to.set("failures", {method.failures, [](const study_failure& failure) {
                            field_tree one;
                            one.set("count", failure.count);
                            one.set("message", failure.message);
                            return one;
                        }});
    to.put("fifth_percentile", method.percentile, [](const reported::percentile_errors& of) {
        field_tree one;
        one.set("bias", figure_fields(of.bias));
        one.set("rmse", figure_fields(of.rmse));
        one.set("coverage", of.coverage ? figure_fields(*of.coverage) : field_tree());
        return one;
    });
    to.put("true_over_estimated", method.risk, [](const reported::risk_ratios& of) {
        field_tree one;
        one.set("p5", figure_fields(of.fifth));
        one.set("median", figure_fields(of.median));
        one.set("p95", figure_fields(of.ninety_fifth));
        one.set("share_of_2_or_more", figure_fields(of.two_or_more));
        return one;
    });
    return to;
}

LATEWOOD_PUBLIC study_answer answer_to(const study_question& question, const executor_view& where) {
    const stated_lumber& lumber = question.lumber;
    const any_distribution stiffness = lumber.stiffness.value_or(lumber.strength);  // else unused
    const quantile_band band{lumber.band.lower, lumber.band.upper};
    const auto grade =
        graded(population<any_distribution, any_distribution>{stiffness, lumber.strength,
                                                              gaussian_copula{lumber.correlation}},
               by_stiffness{band});

    contest all{any_distribution(grade.strength()), {.divisor = question.divisor}};
    all.add_nonparametric();
    all.add_likelihood<weibull>("weibull", 1);
    all.add_likelihood<weibull>("weibull_lowest_20_percent", 0.2);
    all.add_likelihood<weibull>("weibull_lowest_10_percent", 0.1);
    all.add_regression("regression", 1);
    all.add_regression("regression_lowest_20_percent", 0.2);
    all.add_regression("regression_lowest_10_percent", 0.1);
    all.add_likelihood<lognormal>("lognormal", 1);
    all.add_likelihood<normal>("normal", 1);
    if (lumber.stiffness) {
        const auto limit = [&](double z) {
            return std::isinf(z) ? z : stiffness.from_normal_score(z);
        };
        all.add_joint({limit(band.normal_scores().lower), limit(band.normal_scores().upper)});
    }
    all.keep(question.estimators);
    const study_plan plan{.sample_size = question.size,
                          .replicates = question.replicates,
                          .seed = question.seed,
                          .progress = question.progress};
    const allowable_estimate truth = allowable_property(all.truth, all.rule);
    study_answer found{question, truth.characteristic, truth.breakage.value, swap_cautions(lumber)};
    double least_error = infinity;
    for (const estimator_summary& method : run_study(grade, all.methods, plan, where).estimators) {
        const reported::estimator& one = found.estimators.emplace_back(errors_of(method));
        add_about(one.name, cautions_on(one), found.cautions);
        if (one.failed == 0 && one.percentile->rmse.value < least_error) {
            least_error = one.percentile->rmse.value;
            found.best = found.estimators.size() - 1;
        }
    }
    return found;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const study_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("size", answer.question.size);
    to.set("replicates", answer.question.replicates);
    to.set("divisor", answer.question.divisor);
    to["truth"].set("fifth_percentile", answer.fifth_percentile);
    to["truth"].set("failure_probability", answer.failure_probability);
    to.set("estimators", {answer.estimators, estimator_fields});
    return to;
}

}  // namespace latewood
