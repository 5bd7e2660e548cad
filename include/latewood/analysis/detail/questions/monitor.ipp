#pragma once

#include <latewood/analysis/detail/questions/monitor/doubts.ipp>
#include <latewood/analysis/detail/questions/monitor/fields.ipp>
#include <latewood/analysis/detail/questions/monitor/mean_stiffness.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/estimation/fit.hpp>

namespace latewood::detail::monitoring {

inline void check_question(const test_data& data, const monitor_question& asked) {
    require(asked.period.size() == data.strength.size(), "the number of entries for periods",
            asked.period.size(), "be that of the strengths");
    require(!asked.claims.empty(), "the number of claims", 0.0, "be at least 1");
    constexpr interval rates{1e-6, 0.2};
    require(rates.contains(asked.false_alarm_rate), "the rate of false alarms",
            asked.false_alarm_rate, "lie from 0.000001 to 0.2");
    const double level = asked.significance.value_or(rates.upper);
    require(level > 0 && level <= rates.upper, "the significance", level,
            "lie above 0, and be at most 0.2");
    require_open_probability("the drop", asked.drop);
    require_open_probability("the drop of stiffness", asked.stiffness_drop);
    require_open_probability("the CV", asked.cv.value_or(0.5));
    for (const grade_claim& claim : asked.claims) {
        require(claim.grade < data.grades.size(), "a claim's grade", claim.grade,
                "be an index into the grades");
        require_positive("the claimed 5th percentile", claim.fifth_percentile);
        require_positive("the claimed mean stiffness", claim.mean_stiffness.value_or(1));
        for (const auto& own : {claim.weak_cusum, claim.stiffness_cusum}) {
            require_positive("a CUSUM's reference", own ? own->reference : 1);
            require_positive("a CUSUM's limit", own ? own->limit : 1);
        }
        if (claim.stiffness_cusum && !claim.mean_stiffness) {
            throw invalid_input("a CUSUM for stiffness needs the claimed mean");
        }
    }
}

inline void find_shape(const piece_list& pieces, const std::optional<double>& cv,
                       reported::monitored_grade& grade) {
    constexpr double usual_cv = 0.25;  // of bending strength, in the Probabilistic Model Code
    constexpr double tail = 0.2;
    constexpr std::size_t least_failures = 20;  // which give the shape to about a quarter
    const auto fitted = attempt([&] {
        need(!cv, "");
        const censored_sample weakest = questions::lowest(pieces, tail);
        need(weakest.exact_count() >= least_failures, "");
        return fit<weibull>(weakest).model.shape();
    });
    grade.shape_fitted = static_cast<bool>(fitted);
    grade.shape = fitted ? *fitted : weibull::from_mean_cv(1, cv.value_or(usual_cv)).shape();
}

inline reported::monitored_grade watch_grade(const test_data& data, const piece_list& all,
                                             const grade_claim& claim,
                                             const monitor_question& asked, monitor_answer& whole) {
    std::map<std::size_t, piece_list> dated;
    piece_list pieces;
    std::size_t undated = 0;
    std::size_t undated_weak = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (all[i].grade == claim.grade && asked.period[i] < asked.periods.size()) {
            dated[asked.period[i]].push_back(all[i]);
            pieces.emplace_back(all[i]).lot.reset();
        } else if (all[i].grade == claim.grade) {
            ++undated;
            undated_weak += known_below(all[i], claim.fifth_percentile) ? 1U : 0U;
        }
    }
    reported::monitored_grade grade{data.grades[claim.grade], claim};
    std::vector<piece_list> periods;
    for (auto& [index, period] : dated) {
        grade.periods.push_back({asked.periods[index]});
        periods.push_back(std::move(period));
    }
    std::vector<caution> cautions;
    if (undated > 0) {
        cautions.push_back({caution::cause::unknown_period,
                            "no period is known for " + std::to_string(undated) +
                                " of the pieces, which are left out. Of those, " +
                                std::to_string(undated_weak) + " broke below the claim",
                            {{"pieces", static_cast<double>(undated)},
                             {"below", static_cast<double>(undated_weak)}}});
    }
    if (!pieces.empty()) {
        check_claim(pieces, claim, cautions);
    }
    find_shape(pieces, asked.cv, grade);
    const spread_doubts strength = watch_strength(periods, asked, whole.significance, grade);
    const spread_doubts stiffness = watch_stiffness(periods, asked, whole.significance, grade);
    doubt_undecided(grade, cautions);
    if (claim.mean_stiffness && !grade.stiffness_chart) {
        cautions.push_back({caution::cause::too_few_pieces,
                            "stiffness has no chart, since " + grade.stiffness_chart.reason()});
    }
    doubt_spread(strength, stiffness, !data.lot.empty(), cautions);
    questions::add_about(grade.name, cautions, whole.cautions);
    return grade;
}

inline double default_significance(const monitor_question& asked) {
    constexpr std::size_t longest_survey = 10;
    constexpr double customary = 0.05;
    constexpr double share_of_false_alarms = 0.2;
    return asked.periods.size() <= longest_survey ? customary
                                                  : share_of_false_alarms * asked.false_alarm_rate;
}

}  // namespace latewood::detail::monitoring

namespace latewood::detail::questions {

LATEWOOD_PUBLIC monitor_answer answer_to(const test_data& data, const monitor_question& question,
                                         const executor_view& /*where*/) {
    const piece_list pieces = pieces_of(data);
    monitoring::check_question(data, question);
    monitor_answer whole{question.significance.value_or(monitoring::default_significance(question)),
                         question.false_alarm_rate, swap_cautions(data)};
    bool dated = false;
    bool tested = false;
    for (const grade_claim& claim : question.claims) {
        whole.grades.push_back(monitoring::watch_grade(data, pieces, claim, question, whole));
        for (const reported::monitored_period& period : whole.grades.back().periods) {
            dated = true;
            tested =
                tested || period.strength.p_value || period.stiffness.p_value || period.alarm();
        }
    }
    need(dated, "no piece has a period");
    need(tested, "no piece was loaded as far as the claimed 5th percentile, and the survivor of a "
                 "lower load says nothing of it. Check the claim's unit, or raise the proof load");
    return whole;
}

}  // namespace latewood::detail::questions
