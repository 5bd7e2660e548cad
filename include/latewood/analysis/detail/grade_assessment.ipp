#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/grade_assessment.hpp>

#include <cmath>
#include <cstddef>
#include <string>

namespace latewood::detail {

LATEWOOD_LAZY void choose_tail(const censored_sample& sample, grade_assessment& grade) {
    const auto take = [&](auto make) {
        grade.tail = attempt(make);
        grade.check = attempt([&] { return judge_tail(*grade.tail, sample, grade.check_loads); });
        return !grade.check || grade.check->conclusion != tail_verdict::predicts_too_few;
    };
    if (take([&] { return predictive_tail(sample); })) {
        return;
    }
    const tail_count worst = grade.check->decisive.value_or(tail_count{});
    const std::string rejection = "the usual tail predicts " + rough_text(worst.predicted) +
                                  " pieces below " + rough_text(worst.load) + ", where " +
                                  rough_text(worst.observed) + " broke";
    const bool deep_serves = take([&] { return deep_tail(sample); }) && grade.tail;
    if (!deep_serves) {
        grade.tail = outcome<predictive_tail>::because("the weak pieces reject a Weibull tail",
                                                       no_estimate::cause::out_of_range);
        grade.check = outcome<tail_record>::because(grade.tail.reason(), grade.tail.cause());
    }
    grade.cautions.push_back(
        {caution::cause::tail_rejected,
         rejection +
             (deep_serves ? ", so the tail of the " + std::to_string(grade.tail->failures()) +
                                " weakest pieces takes its place"
                          : ", so no probability is recommended") +
             ". Look for a defect or a slip among the weakest"});
}

/// Works the probability out again with the rounding allowed for, and warns if that changes it.
LATEWOOD_LAZY void check_rounding(censored_sample sample, grade_assessment& grade) {
    constexpr double noticeable = 1.25;  // as a factor on the probability
    const double step = rounding(sample).step();
    const auto allowed = attempt([&] {
        sample.set_rounding_step(step);
        return predictive_tail(sample, lowest_count{grade.tail->failures()}).cdf(*grade.allowable);
    });
    if (allowed &&
        std::abs(std::log(*allowed / grade.member_failure->estimate)) > std::log(noticeable)) {
        grade.cautions.push_back({caution::cause::coarse_rounding,
                                  "the strengths are rounded to " + rough_text(step) +
                                      ". If that is allowed for, the probability at the "
                                      "allowable is " +
                                      rough_text(*allowed)});
    }
}

LATEWOOD_CORE grade_assessment assessment_of(const censored_sample& sample, double divisor,
                                             double level) {
    grade_assessment grade{summarise_grade(sample, divisor, level), {}, {}, {}, {}};
    choose_tail(sample, grade);
    grade.member_failure = attempt([&] {
        const probability_below allowable{*grade.allowable};
        return confidence_interval(*grade.tail, allowable, {level});
    });
    if (grade.member_failure && grade.tail->warning() == inference_warning::coarse_rounding) {
        check_rounding(sample, grade);
    }
    grade.extrapolation = attempt([&] { return 1 - *grade.allowable / *grade.minimum; });
    // What the usual fraction keeps of the 28 pieces that a tolerance limit needs.
    constexpr std::size_t least_failures = 8;
    if (grade.tail && grade.allowable && grade.tail->failures() < least_failures) {
        grade.cautions.push_back({caution::cause::few_failures,
                                  "the tail rests on only " +
                                      std::to_string(grade.tail->failures()) +
                                      " broken pieces, so its probabilities are little known"});
    }
    return grade;
}

}  // namespace latewood::detail
