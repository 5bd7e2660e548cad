#pragma once

/// \file
/// The risk of a grade's members, alone and together, under the stated load.

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/questions/grade_evidence.ipp>
#include <latewood/analysis/detail/questions/loads.ipp>
#include <latewood/analysis/detail/questions/pairs.ipp>
#include <latewood/analysis/load_cautions.hpp>
#include <latewood/analysis/report_question.hpp>
#include <latewood/analysis/sampled_risk.hpp>
#include <latewood/duration/lifetime_reliability.hpp>

namespace latewood::detail::questions {

inline bool asks_of_load(const report_question& asked) {
    return !asked.member_load.empty() || asked.members || asked.target || asked.strength_left ||
           asked.deck || asked.life;
}

/// The stress on each member, if one was stated. Over a service life, it is the strength required.
inline std::optional<any_distribution> stated_stress(const report_question& asked) {
    if (asked.life) {
        return asked.life->required_strength();
    }
    return asked.member_load.empty()
               ? std::nullopt
               : std::optional(summed(asked.member_load, "the load on each member"));
}

inline reported::risk risk_at(const risk_estimate& risk, std::optional<double> level) {
    return {risk, attempt([&] {
                need(level.has_value(), "the load varies");
                return *risk.load_factor * level.value_or(0);
            })};
}

inline reported::loaded_grade assess_load(const reported::grade& grade,
                                          const sampled_pieces& pieces,
                                          const report_question& asked,
                                          const std::optional<any_distribution>& stated) {
    const any_distribution stress = stated ? *stated : any_distribution(*grade.allowable);
    const std::optional<double> level = asked.life ? std::nullopt : fixed_level(stress);
    const any_distribution load = times(stress, 1 / asked.strength_left.value_or(1));
    const predictive_tail& tail = *grade.tail;
    if (asked.life) {
        // It refuses a risk that rests on worse lives than any that were simulated.
        static_cast<void>(lifetime_failure_probability(any_distribution(tail), *asked.life));
    }
    const risk_options options{{report_answer::level}, asked.target};
    reported::loaded_grade found;
    found.members = asked.members.value_or(reported::usual_members);
    found.marked_load = load.quantile(customary_level);
    found.member = attempt([&] { return risk_at(failure_risk(tail, load, options), level); });
    found.extrapolation =
        attempt([&] { return 1 - tail.quantile(found.member->estimate) / *grade.minimum; });
    found.mill_run = attempt(
        [&] { return failure_probability(grade.mill_run_model->found->model, load).value; });

    const any_distribution total = times(load, static_cast<double>(found.members));
    found.equal_shares = attempt([&] {
        // Under equal shares any stiffness will do.
        const predictive_lumber lumber{{0, 1}, tail, gaussian_copula{0}};
        return found.members == 1
                   ? *found.member
                   : risk_at(failure_risk(assembly{lumber, found.members, weakest_link{}}, total,
                                          options),
                             level);
    });
    found.lumber = attempt([&] { return paired_lumber(pieces.all, tail, asked.prior); });
    found.correlation = attempt([&] {
        static_cast<void>(*found.lumber);
        return predictive_population(tail, censored_pairs_of(pieces.sample)).copula().correlation();
    });
    found.assembly = attempt([&] {
        if (found.members == 1 || (!found.lumber && !asked.deck)) {
            return *found.equal_shares;
        }
        if (!asked.deck) {
            return risk_at(failure_risk(assembly{*found.lumber, found.members}, total, options),
                           level);
        }
        // Far less than what a sample leaves unknown of a probability.
        const importance_sampling method{.seed = asked.seed, .target_relative_error = 0.01};
        const assembly floor{*found.lumber, found.members, any_rule(*asked.deck)};
        return risk_at(failure_risk(floor, total, options, method), level);
    });
    found.check = attempt([&] {
        need(found.members > 1, "one member shares no load");
        return check_floors(*found.lumber, found.members, options.bounds, asked.seed);
    });
    return found;
}

inline caution floor_caution(const floor_check& check) {
    return {caution::cause::contradicted_bounds,
            "of floors drawn from the tested pieces, " + rough_text(100 * check.observed) +
                "% break under " + rough_text(check.load) + " on each member, where " +
                rough_text(100 * check.predicted.estimate) +
                "% are predicted. The risk of members that share by stiffness is likely too " +
                (check.observed > check.predicted.estimate ? "low" : "high") +
                ": look for a slip among the stiffnesses",
            {{"load", check.load},
             {"observed", check.observed},
             {"predicted", check.predicted.estimate}}};
}

/// One of each kind from the three risks, and that of the check on floors.
inline std::vector<caution> risk_cautions(const reported::loaded_grade& loaded) {
    std::vector<caution> all;
    for (const auto* risk : {&loaded.member, &loaded.assembly, &loaded.equal_shares}) {
        for (const caution& one : *risk ? (*risk)->cautions : std::vector<caution>{}) {
            if (std::ranges::count(all, one.reason, &caution::reason) == 0) {
                all.push_back(one);
            }
        }
    }
    if (loaded.check && loaded.check->contradicted()) {
        all.push_back(floor_caution(*loaded.check));
    }
    return all;
}

/// A load that suits any of the grades is no slip, so only the weakest is asked.
inline std::vector<caution> member_load_cautions(const std::vector<reported::grade>& grades,
                                                 const any_distribution& load) {
    double weakest = infinity;
    for (const reported::grade& grade : grades) {
        const auto fifth = grade.fifth_percentile
                               ? grade.fifth_percentile
                               : attempt([&] { return grade.tail->quantile(0.05); });
        weakest = fifth && *fifth > 0 ? std::fmin(weakest, *fifth) : weakest;
    }
    return std::isfinite(weakest) ? load_cautions(weakest, load) : std::vector<caution>{};
}

}  // namespace latewood::detail::questions
