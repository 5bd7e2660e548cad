#pragma once

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/plan_question.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/weibull.hpp>

#include <set>

namespace latewood::detail::questions {

inline void add_plan(const std::string& name, const outcome<any_distribution>& strength,
                     std::optional<double> share, plan_answer& to) {
    const auto with_lots_of_size = [&](std::size_t size) {
        return attempt([&] {
            return share ? plan_test(*strength, to.precision, to.limit, {*share, size})
                         : plan_test(*strength, to.precision, to.limit);
        });
    };
    to.plans.emplace_back(name, with_lots_of_size(to.per_lot));
    std::optional<reported::lot_plans>& lots = to.lots.emplace_back();
    if (share) {
        lots = {*share};
        for (const std::size_t size : std::set<std::size_t>{5, 10, 20, to.per_lot}) {
            lots->by_size.emplace_back(size, with_lots_of_size(size));
        }
    }
}

inline field_tree plan_fields(const test_plan& plan, std::size_t per_lot) {
    field_tree to;
    to.set("pieces", plan.pieces);
    to.set("rank", plan.rank);
    to.set("assurance", plan.assurance);
    if (per_lot > 0) {
        to.set("lots", plan.pieces / per_lot);
        to.set("per_lot", per_lot);
    }
    return to;
}

LATEWOOD_PUBLIC plan_answer answer_to(const plan_question& question,
                                      const executor_view& /*where*/) {
    require_open_probability("the share of the percentile", question.precision.within);
    require_open_probability("the assurance", question.precision.assurance);
    plan_answer found{{}, question.limit, question.precision, plan_test(question.limit).pieces};
    found.per_lot = question.per_lot;
    require(question.per_lot >= 1, "the pieces from each lot", question.per_lot, "be at least 1");
    require(question.lot_share.value_or(0) >= 0 && question.lot_share.value_or(0) < 1,
            "the lots' share of the variance", question.lot_share.value_or(0),
            "lie from 0 to below 1");
    if (const auto& data = question.pilot) {
        for (const piece_list& pieces : by_grade(pieces_of(*data), data->grades.size())) {
            const std::string& name = data->grades[found.plans.size()];
            const censored_sample pilot = strength_sample(pieces);
            const lot_design* design = lots_of(pilot);
            const bool shown = design != nullptr && design->lot_size > 1 && !question.lot_share;
            add_plan(name, attempt([&] { return any_distribution(predictive_tail(pilot)); }),
                     shown ? design->correlation : question.lot_share, found);
            add_about(name, assess_grade(pilot).cautions, found.cautions);
        }
    } else if (question.cv) {
        add_plan("Weibull with a CV of " + to_text(100 * *question.cv) + "%",
                 any_distribution(weibull::from_mean_cv(1, *question.cv)), question.lot_share,
                 found);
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
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("content", answer.limit.content);
    to.set("confidence", answer.limit.confidence);
    to.set("least_pieces", answer.least_pieces);
    to.set("within", answer.precision.within);
    to.set("assurance", answer.precision.assurance);
    to.set("grades", field_tree::form::list);
    for (std::size_t i = 0; i < answer.plans.size(); ++i) {
        const std::optional<reported::lot_plans>& lots = answer.lots[i];
        field_tree& one = to["grades"].append();
        one.set("name", answer.plans[i].first);
        one.put("plan", answer.plans[i].second, [&](const test_plan& plan) {
            return plan_fields(plan, lots ? answer.per_lot : 0);
        });
        if (lots) {
            one["lots"].set("variance_share", lots->variance_share);
            one["lots"].set("plans", field_tree::form::list);
            for (const auto& [size, plan] : lots->by_size) {
                if (plan) {
                    one["lots"]["plans"].append() = plan_fields(*plan, size);
                }
            }
        }
    }
    return to;
}

}  // namespace latewood
