#pragma once

/// \file
/// The risk of a grade's members, alone and together, under the stated load.

#include <latewood/analysis/detail/questions/loads.ipp>
#include <latewood/analysis/detail/questions/pieces.ipp>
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

inline reported::loaded_grade assess_load(const reported::grade& grade, const piece_list& pieces,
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

    const outcome<predictive_lumber> lumber = attempt([&] {
        const censored_pairs pairs = censored_pairs_of(pieces);
        const std::size_t least = tolerance_sample_size(1, tolerance{});
        need(pairs.size() >= least,
             "fewer than " + std::to_string(least) + " pieces have a stiffness");
        return predictive_population(tail, pairs);
    });
    found.correlation = attempt([&] { return lumber->copula().correlation(); });
    const any_distribution total = times(load, static_cast<double>(found.members));
    const auto assembled = [&](const predictive_lumber& made, const any_rule& rule) {
        return attempt([&] {
            return risk_at(failure_risk(assembly{made, found.members, rule}, total, options),
                           level);
        });
    };
    // Under equal shares any stiffness will do.
    found.equal_shares = assembled({{0, 1}, tail, gaussian_copula{0}}, weakest_link{});
    if (asked.deck) {
        found.assembly = attempt([&] {
            // Far less than what a sample leaves unknown of a probability.
            const importance_sampling method{.seed = asked.seed, .target_relative_error = 0.01};
            const assembly floor{*lumber, found.members, any_rule(*asked.deck)};
            return risk_at(failure_risk(floor, total, options, method), level);
        });
    } else {
        found.assembly = lumber ? assembled(*lumber, first_break{}) : found.equal_shares;
    }
    return found;
}

/// One of each kind from the three risks.
inline std::vector<caution> risk_cautions(const reported::loaded_grade& loaded) {
    std::vector<caution> all;
    for (const auto* risk : {&loaded.member, &loaded.assembly, &loaded.equal_shares}) {
        for (const caution& one : *risk ? (*risk)->cautions : std::vector<caution>{}) {
            if (std::ranges::count(all, one.reason, &caution::reason) == 0) {
                all.push_back(one);
            }
        }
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
