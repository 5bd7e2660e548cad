// From the tests of a grade to its risk. The data are simulated.

#include <latewood/analysis/floor_check.hpp>
#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/held_out.hpp>
#include <latewood/analysis/lot_summary.hpp>
#include <latewood/analysis/report_question.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/analysis/test_plan.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/sample/lots.hpp>

#include <iostream>
#include <vector>

namespace lw = latewood;

namespace {

std::ostream& operator<<(std::ostream& out, const lw::interval_estimate& found) {
    return out << found.estimate << " (" << found.lower << " to " << found.upper << ")\n";
}

void predict(const lw::paired_sample& pairs, const std::vector<double>& mor) {
    const auto tail = lw::predictive_tail(mor);
    std::cout << lw::confidence_interval(tail, lw::probability_below{15.0}, {0.9});
    std::cout << lw::confidence_interval(tail, lw::quantile_at{0.05});

    const auto snow = lw::gumbel::from_mean_cv(10, 0.15);  // the stress on each member
    const lw::assembly floor{lw::predictive_pairs(pairs), 7};
    std::cout << lw::failure_risk(tail, snow) << lw::failure_risk(floor, lw::scaled{snow, 7.0});

    const lw::floor_check check = lw::check_floors(floor.lumber(), 7);
    std::cout << check.observed << " of floors break at " << check.load << ": " << check.predicted;
}

void steady(const std::vector<double>& dozen) {
    const lw::shape_prior usual{0.25};  // the CV of such timber
    const lw::predictive_tail tail(dozen, lw::lowest_fraction{1}, usual);
    std::cout << lw::failure_risk(tail, 20.0);
}

void assess(const std::vector<double>& mor) {
    const lw::grade_assessment grade = lw::assess_grade(mor);
    for (const lw::caution& caution : grade.cautions) {
        std::cout << caution.text << '\n';
    }
    if (grade.member_failure) {
        std::cout << *grade.allowable << " breaks " << *grade.member_failure;
    }

    const std::vector models{lw::candidate_of<lw::weibull>("Weibull"),
                             lw::candidate_of<lw::lognormal>("lognormal")};
    for (const auto& model : lw::compare_models(mor, models, grade.check_loads)) {
        if (model.held_out && model.held_out->conclusion == lw::tail_verdict::predicts_too_few) {
            std::cout << model.name << " is unsafe\n";
        }
    }
}

void report(const std::vector<double>& mor) {
    lw::test_data tests;
    tests.strength = mor;
    const auto answer = lw::analyse(tests, lw::report_question{.evidence = false});
    std::cout << answer.grades.size() << " grade, " << answer.cautions.size() << " cautions\n";
}

void compare_and_plan(const std::vector<double>& last_year, const std::vector<double>& this_year) {
    const auto years = lw::compare_samples(std::vector{last_year, this_year});
    std::cout << *years.contrasts[0].ratio;

    const auto plan = lw::plan_test(lw::weibull::from_mean_cv(1, 0.25), {.within = 0.1});
    std::cout << lw::plan_test().pieces << " for any limit, " << plan.pieces << " for a near one\n";
}

void by_mill(const std::vector<double>& mor) {
    std::vector<std::size_t> mills;
    for (std::size_t i = 0; i < mor.size(); ++i) {
        mills.push_back(i / 20);
    }
    const lw::censored_sample sample = lw::in_lots(mor, mills);  // a number for each piece's mill
    const lw::lot_summary lots = lw::summarise_lots(sample);
    std::cout << lots.count << " lots hold " << *lots.variance_share << " of the variance\n";
    std::cout << *lw::assess_grade(sample).allowable << '\n';
}

}  // namespace

int main() {
    const lw::population mill{lw::lognormal::from_mean_cv(11, 0.2), lw::weibull{5, 55},
                              lw::gaussian_copula{0.7}};
    const lw::paired_sample pairs = lw::draw(mill, 400, 1);
    const std::vector<double> mor(pairs.strength().begin(), pairs.strength().end());
    predict(pairs, mor);
    steady({mor.begin(), mor.begin() + 12});
    assess(mor);
    report(mor);
    by_mill(mor);
    compare_and_plan(mor, lw::draw(lw::weibull{5, 48}, 300, 2));
}
