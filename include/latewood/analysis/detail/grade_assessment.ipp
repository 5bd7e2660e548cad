#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/risk_cautions.ipp>
#include <latewood/analysis/grade_assessment.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>

namespace latewood::detail {

/// A tail, and how it fares against the pieces.
struct checked_tail {
    outcome<predictive_tail> tail;
    outcome<tail_record> check;

    [[nodiscard]] bool rejected() const {
        return check && check->conclusion == tail_verdict::predicts_too_few;
    }
    [[nodiscard]] bool serves() const { return tail && !rejected(); }
};

/// Real timber's weakest pieces part from the rest, to either side, so the tail rests on them
/// alone. A sample that is too small for a design value has no pieces to spare.
LATEWOOD_LAZY void choose_tail(const censored_sample& sample,
                               const std::optional<shape_prior>& prior, grade_assessment& grade) {
    const auto checked = [&](auto part) {
        checked_tail found{attempt([&] { return predictive_tail(sample, part, prior); }), {}};
        found.check = attempt([&] { return judge_tail(*found.tail, sample, grade.check_loads); });
        return found;
    };
    const bool few = telling_pieces(sample, telling_pieces::early)->size() <
                     tolerance_sample_size(1, tolerance{});
    const checked_tail first =
        few ? checked(lowest_fraction{1}) : checked(lowest_count{deep_failures});
    // The usual tail is a stand-in, and its rejection a sign of rogue pieces. That sign misleads
    // where rounding disturbs it, and in a sample so large that it shows any slight misfit.
    constexpr std::size_t most_to_compare = 20'000;
    const bool alone = first.serves() && (few || sample.size() > most_to_compare);
    checked_tail usual = alone ? first : checked(lowest_fraction{predictive_tail::usual_fraction});
    if (first.serves() && usual.tail &&
        usual.tail->warning() == inference_warning::coarse_rounding) {
        usual = first;
    }
    const checked_tail& chosen = !first.serves() && usual.serves() ? usual : first;
    grade.tail = chosen.tail;
    grade.check = chosen.check;
    if (!first.rejected() && !usual.rejected()) {
        return;
    }
    if (!chosen.serves()) {
        grade.tail = outcome<predictive_tail>::because("the weak pieces reject a Weibull tail",
                                                       no_estimate::cause::out_of_range);
        grade.check = outcome<tail_record>::because(grade.tail.reason(), grade.tail.cause());
    }
    const checked_tail& failed = first.rejected() ? first : usual;
    const tail_count worst = failed.check->decisive.value_or(tail_count{});
    const auto weakest = [](const checked_tail& of) {
        return "the " + std::to_string(of.tail->failures()) + " weakest pieces";
    };
    grade.cautions.push_back(
        {caution::cause::tail_rejected,
         "a Weibull tail through " + weakest(failed) + " predicts " + rough_text(worst.predicted) +
             " below " + rough_text(worst.load) + ", where " + rough_text(worst.observed) +
             " broke" +
             (chosen.serves() ? ". The probabilities are from " + weakest(chosen)
                              : ", so no probability is recommended") +
             ". Look for a defect or a slip among the weakest",
         {{"load", worst.load}, {"predicted", worst.predicted}, {"observed", worst.observed}}});
}

/// Warns if the shape that the pieces give alone lies far from the prior's.
LATEWOOD_LAZY void check_prior(const censored_sample& sample, const shape_prior& prior,
                               grade_assessment& grade) {
    constexpr double most_deviations = 3;
    const std::size_t failures = grade.tail->failures();
    const double distance =
        log_shape_of(prior) - std::log(predictive_tail(sample, lowest_count{failures}).shape());
    const double error = 1 / std::sqrt(static_cast<double>(failures - 1));
    if (std::abs(distance) > most_deviations * std::hypot(prior.deviation, error)) {
        grade.cautions.push_back({caution::cause::prior_rejected,
                                  std::string("the weakest pieces vary far ") +
                                      (distance > 0 ? "more" : "less") +
                                      " than the prior's CV of " + rough_text(prior.cv) +
                                      " says, so the probabilities are likely too " +
                                      (distance > 0 ? "low" : "high") + ". Check that CV",
                                  {{"prior_cv", prior.cv}},
                                  "prior_cv"});
    }
}

/// Counts the pieces below the allowable, and warns if they contradict its bounds.
LATEWOOD_LAZY void check_count(grade_assessment& grade) {
    const observed_pieces seen = observed_under(
        parts_of(*grade.tail), [&](double x) { return x < *grade.allowable ? 1.0 : 0.0; });
    grade.observed = seen.broken;
    if (grade.member_failure->warning == inference_warning::beyond_proof_load) {
        grade.cautions.push_back(proof_load_caution(parts_of(*grade.tail), "the allowable"));
    } else if (contradicts(seen, *grade.member_failure)) {
        grade.cautions.push_back(
            contradiction_caution(seen, *grade.member_failure, "the allowable"));
    }
}

/// The weakest pieces have few distinct values, so even whole megapascals sway their tail. Allowing
/// for the step halves that error. What is left errs on the safe side, and matters from this step.
LATEWOOD_LAZY void check_rounding(double step, grade_assessment& grade) {
    constexpr double coarse_share = 0.1;
    if (step > coarse_share * grade.tail->censoring_point()) {
        grade.cautions.push_back({caution::cause::coarse_rounding,
                                  "the strengths are rounded to " + rough_text(step) +
                                      ". That is allowed for, but it is so coarse that the "
                                      "probabilities may be several times too high",
                                  {{"step", step}}});
    }
}

LATEWOOD_CORE grade_assessment assessment_of(const censored_sample& sample, double divisor,
                                             double level,
                                             const std::optional<shape_prior>& prior) {
    if (prior) {
        log_shape_of(*prior);  // throws, where an attempt would only keep the message
    }
    grade_assessment grade{summarise_grade(sample, divisor, level), {}, {}, {}, {}};
    grade_assessment smoothed = grade;
    choose_tail(sample, prior, grade);
    std::optional<censored_sample> rounded;
    if (grade.tail && grade.tail->warning() == inference_warning::coarse_rounding) {
        const double step = rounding(sample).step();
        rounded.emplace(sample).set_rounding_step(step);
        choose_tail(*rounded, prior, smoothed);
        if (step > 0 && smoothed.tail) {
            grade = smoothed;
            check_rounding(step, grade);
        } else {
            rounded.reset();  // and the tail keeps its warning
        }
    }
    if (prior && grade.tail) {
        check_prior(rounded ? *rounded : sample, *prior, grade);
    }
    grade.member_failure = attempt([&] {
        const probability_below allowable{*grade.allowable};
        return confidence_interval(*grade.tail, allowable, {level});
    });
    if (grade.member_failure) {
        check_count(grade);
    } else {
        grade.observed =
            outcome<double>::because(grade.member_failure.reason(), grade.member_failure.cause());
    }
    grade.extrapolation = attempt([&] { return 1 - *grade.allowable / *grade.minimum; });
    // With fewer, the standard error of the shape exceeds a third of it.
    constexpr std::size_t least_failures = 8;
    if (grade.tail && grade.allowable && grade.tail->failures() < least_failures) {
        grade.cautions.push_back({caution::cause::few_failures,
                                  "the tail rests on only " +
                                      std::to_string(grade.tail->failures()) +
                                      " broken pieces, so its probabilities are little known",
                                  {{"failures", static_cast<double>(grade.tail->failures())}}});
    }
    return grade;
}

}  // namespace latewood::detail
