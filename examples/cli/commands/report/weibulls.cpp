// The Weibull fits of a grade: their intervals, their tests and their tails.

#include "commands/report/analysis.hpp"
#include "render/format.hpp"

#include <latewood/estimation/fit.hpp>
#include <latewood/inference/intervals.hpp>
#include <latewood/inference/shape_drift.hpp>

namespace latewood::cli {
namespace {

/// Beyond this many pieces the profile likelihood is slow, and Wald's interval as good.
constexpr std::size_t most_for_profile = 20'000;

template <class Fit, class What>
outcome<interval_estimate> interval_of(const Fit& fitted, const What& what) {
    return attempt([&]() -> interval_estimate {
        return fitted.sample.size() > most_for_profile
                   ? confidence_interval(fitted, what, {}, wald{})
                   : confidence_interval(fitted, what);
    });
}

weibull_figures fit_lowest(const lot& pieces, double fraction, const censored_sample& whole,
                           const grade_report& grade, const settings& how) {
    const auto fitted = fit<weibull>(lowest(pieces.all, fraction));
    weibull_figures figures;
    figures.broken = fitted.sample.exact_count();
    figures.estimates = {
        {"shape", fitted.model.shape(), interval_of(fitted, "shape")},
        {"scale", fitted.model.scale(), interval_of(fitted, "scale")},
        {"fifth_percentile", fitted.model.quantile(0.05), interval_of(fitted, quantile_at{0.05})}};
    figures.log_likelihood = fitted.log_likelihood;
    figures.model = any_distribution(fitted.model);
    figures.tail = judge_tail(figures.model, whole, grade.check_loads);
    figures.tests = attempt([&] {
        return as_list(goodness_of_fit(fit<weibull>(lowest(pieces.sample, fraction)),
                                       simulations(how, pieces)));
    });
    return figures;
}

}  // namespace

std::vector<double> all_strengths(const specimens& pieces) {
    insist(count_broken(pieces) == pieces.size(), "it needs every piece to be broken");
    return loads_of(pieces);
}

censored_sample lowest(const specimens& pieces, double fraction) {
    insist(!pieces.empty(), "there are no pieces");
    return fraction == 1 ? strength_sample(pieces)
                         : observe(strength_sample(pieces), lowest_fraction{fraction});
}

refits simulations(const settings& how, const lot& pieces) {
    refits plan;
    plan.replicates =
        pieces.sample.size() <= 500 ? 999 : (pieces.sample.size() <= 2000 ? 499 : 199);
    plan.seed = how.seed;
    return plan;
}

fit_test_set as_list(const fit_tests& found) {
    fit_test_set set{{}, found.replicates, found.failed_refits, found.warning};
    const auto add = [&](const char* name, const std::optional<test_result>& test) {
        if (test) {
            set.tests.push_back({name, test->statistic, test->p_value});
        }
    };
    add("anderson_darling", found.anderson_darling);
    add("cramer_von_mises", found.cramer_von_mises);
    add("kolmogorov_smirnov", found.kolmogorov_smirnov);
    add("correlation", found.correlation);
    add("log_correlation", found.log_correlation);
    return set;
}

void fit_weibulls(const lot& pieces, const settings& how, grade_report& grade) {
    const std::vector<double> fractions{1, 0.2, 0.1, 0.05};
    const censored_sample whole = strength_sample(pieces.all);
    grade.large = pieces.all.size() > most_for_profile;
    for (const double fraction : fractions) {
        grade.weibulls.push_back(
            {fraction, attempt([&] { return fit_lowest(pieces, fraction, whole, grade, how); })});
    }
    grade.drift = attempt([&] {
        const drift_test found =
            shape_drift(all_strengths(pieces.sample), fractions, simulations(how, pieces));
        return drift_figures{found.ratio.statistic, found.ratio.p_value};
    });
}

}  // namespace latewood::cli
