#pragma once

#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/monitor_question.hpp>

namespace latewood::detail::monitoring {

inline void put_check(field_tree& to, const reported::period_check& check, const char* estimate,
                      bool charted) {
    to.set("n", check.pieces);
    to.set("effective_n", check.effective_pieces);
    to.put(estimate, check.estimate);
    to.put("p_value", check.p_value);
    to.put("visible_drop", check.visible_drop);
    to.set("rejected", check.rejected);
    to.set("cusum", charted && check.pieces > 0 ? field_tree(check.sum) : field_tree());
    to.set("cusum_alarm", check.signal);
}

inline field_tree period_fields(const reported::monitored_period& period,
                                const reported::monitored_grade& grade) {
    field_tree to;
    to.set("name", period.name);
    to.set("grade", grade.name);
    to.set("alarm", period.alarm());
    to.set("below", period.below);
    to.set("undecided", period.undecided);
    to.set("conclusive", period.conclusive);
    put_check(to, period.strength, "share_below", static_cast<bool>(grade.weak_chart));
    to.set("stiffness", {});
    if (grade.claim.mean_stiffness) {
        put_check(to["stiffness"], period.stiffness, "mean",
                  static_cast<bool>(grade.stiffness_chart));
    }
    return to;
}

inline field_tree chart_fields(const reported::control_chart& chart) {
    field_tree to;
    to.set("reference", chart.constants.reference);
    to.set("limit", chart.constants.limit);
    to.set("designed", chart.designed);
    to.set("usual_pieces", chart.usual_pieces);
    to.set("periods_to_false_alarm", chart.periods_to_false_alarm);
    to.set("drop", chart.drop);
    to.set("delay", chart.delay);
    to.set("lot_share", chart.lot_share);
    return to;
}

}  // namespace latewood::detail::monitoring

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const monitor_answer& answer) {
    field_tree to = detail::questions::with_cautions(answer.cautions);
    to.set("significance", answer.significance);
    to.set("false_alarm_rate", answer.false_alarm_rate);
    to.set("grades", field_tree::form::list);
    to.set("periods", field_tree::form::list);
    for (const reported::monitored_grade& grade : answer.grades) {
        std::size_t alarms = 0;
        for (const reported::monitored_period& period : grade.periods) {
            to["periods"].append() = detail::monitoring::period_fields(period, grade);
            alarms += period.alarm() ? 1U : 0U;
        }
        field_tree& one = to["grades"].append();
        one.set("name", grade.name);
        one.set("fifth_percentile", grade.claim.fifth_percentile);
        one.set("mean_stiffness", grade.claim.mean_stiffness);
        one.set("shape", grade.shape);
        one.set("shape_fitted", grade.shape_fitted);
        one.set("alarms", alarms);
        one.put("weak_cusum", grade.weak_chart, detail::monitoring::chart_fields);
        one.put("stiffness_cusum", grade.stiffness_chart, detail::monitoring::chart_fields);
    }
    return to;
}

}  // namespace latewood
