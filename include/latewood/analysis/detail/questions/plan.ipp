#pragma once

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/plan_question.hpp>
#include <latewood/distribution/weibull.hpp>

namespace latewood::detail::questions {

LATEWOOD_PUBLIC plan_answer answer_to(const plan_question& question,
                                      const executor_view& /*where*/) {
    require_open_probability("the share of the percentile", question.precision.within);
    require_open_probability("the assurance", question.precision.assurance);
    plan_answer found{{}, question.limit, question.precision, plan_test(question.limit).pieces};
    const auto plan_for = [&](const any_distribution& strength) {
        return plan_test(strength, question.precision, question.limit);
    };
    if (const auto& data = question.pilot) {
        for (const piece_list& pieces : by_grade(pieces_of(*data), data->grades.size())) {
            const std::string& name = data->grades[found.plans.size()];
            const censored_sample pilot = strength_sample(pieces);
            found.plans.emplace_back(name,
                                     attempt([&] { return plan_for(predictive_tail(pilot)); }));
            add_about(name, assess_grade(pilot).cautions, found.cautions);
        }
    } else if (question.cv) {
        const weibull strength = weibull::from_mean_cv(1, *question.cv);
        found.plans.emplace_back("Weibull with a CV of " + to_text(100 * *question.cv) + "%",
                                 attempt([&] { return plan_for(strength); }));
    }
    if (found.plans.size() == 1) {
        const outcome<test_plan>& only = found.plans.front().second;
        need(static_cast<bool>(only), "there is no plan: " + only.reason());
    }
    return found;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const plan_answer& answer) {
    field_tree to = detail::questions::with_cautions(answer.cautions);
    to.set("content", answer.limit.content);
    to.set("confidence", answer.limit.confidence);
    to.set("least_pieces", answer.least_pieces);
    to.set("within", answer.precision.within);
    to.set("assurance", answer.precision.assurance);
    to.set("grades", field_tree::form::list);
    for (const auto& [name, plan] : answer.plans) {
        field_tree& one = to["grades"].append();
        one.set("name", name);
        one.put("plan", plan, [](const test_plan& of) {
            field_tree figures;
            figures.set("pieces", of.pieces);
            figures.set("rank", of.rank);
            figures.set("assurance", of.assurance);
            return figures;
        });
    }
    return to;
}

}  // namespace latewood
