// The risk of a grade's members, alone and together, under the stated load.

#include "commands/floor/floor.hpp"
#include "commands/report/analysis.hpp"
#include "commands/stated_model.hpp"

#include <latewood/analysis/load_cautions.hpp>
#include <latewood/analysis/sampled_risk.hpp>
#include <latewood/analysis/test_plan.hpp>
#include <latewood/duration/lifetime_reliability.hpp>

#include <cmath>

namespace latewood::cli {
namespace {

/// Far less than what a sample leaves unknown of a probability.
constexpr double deck_sampling_error = 0.01;

outcome<predictive_lumber> lumber_of(const predictive_tail& tail, const specimens& pieces) {
    censored_pairs pairs;
    for (const specimen& one : pieces) {
        if (!std::isnan(one.stiffness)) {
            pairs.add(one.stiffness,
                      one.broken ? measurement{one.strength} : measurement::above(one.strength));
        }
    }
    return attempt([&] {
        const std::size_t least = plan_test().pieces;
        insist(pairs.size() >= least, "fewer than " + std::to_string(least) + " pieces have one");
        return predictive_population(tail, pairs);
    });
}

risk_figures figures_of(const risk_estimate& risk, std::optional<double> level) {
    risk_figures figures{
        risk,         risk.reliability_index(), risk.load_factor, {}, risk.observed, risk.pieces,
        risk.cautions};
    figures.largest_load = attempt([&] {
        insist(level.has_value(), "the load varies");
        return *risk.load_factor * level.value_or(0);
    });
    return figures;
}

}  // namespace

member_loading loading_of(const report_request& request, const settings& how) {
    member_loading found{{}, life_of(request.floor, request.member_loads, {}, 1, how)};
    if (found.life) {
        found.stress = found.life->required_strength();
    } else if (!request.member_loads.empty()) {
        found.stress = read_load("--member-load", request.member_loads);
    }
    return found;
}

load_report assess_load(const grade_report& grade, const specimens& pieces,
                        const report_request& request, const member_loading& stated,
                        std::uint64_t seed) {
    const grade_assessment& assessed = grade.assessed;
    const any_distribution load =
        stated.stress ? *stated.stress : any_distribution(*assessed.allowable);
    const std::optional<double> level = stated.life ? std::nullopt : fixed_level(load);
    const predictive_tail& tail = *assessed.tail;
    if (stated.life) {
        // It refuses a risk that rests on worse lives than any that were simulated.
        static_cast<void>(lifetime_failure_probability(any_distribution(tail), *stated.life));
    }
    const risk_options options{{bounds_level}, request.target};
    load_report found;
    found.members = request.members.value_or(report_members);
    found.member = attempt([&] { return figures_of(failure_risk(tail, load, options), level); });
    found.extrapolation = attempt(
        [&] { return 1 - tail.quantile(found.member->probability.estimate) / *assessed.minimum; });
    found.mill_run = attempt(
        [&] { return failure_probability(grade.mill_run_model->found->model, load).value; });
    const outcome<predictive_lumber> lumber = lumber_of(tail, pieces);
    found.correlation = attempt([&] { return lumber->copula().correlation(); });
    const any_distribution total = times(load, static_cast<double>(found.members));
    const auto assembled = [&](const predictive_lumber& made, const any_rule& rule) {
        return attempt([&] {
            return figures_of(failure_risk(assembly{made, found.members, rule}, total, options),
                              level);
        });
    };
    // Under equal shares any stiffness will do.
    found.equal_shares = assembled({{0, 1}, tail, gaussian_copula{0}}, weakest_link{});
    if (request.floor.deck_stiffness) {
        found.assembly = attempt([&] {
            const assembly floor{*lumber, found.members,
                                 any_rule(deck_of(request.floor, "first-break"))};
            const importance_sampling method{.seed = seed,
                                             .target_relative_error = deck_sampling_error};
            return figures_of(failure_risk(floor, total, options, method), level);
        });
    } else {
        found.assembly = lumber ? assembled(*lumber, first_break{}) : found.equal_shares;
    }
    return found;
}

std::vector<caution> doubt_member_load(const std::vector<grade_report>& grades,
                                       const any_distribution& load) {
    // A load that suits any grade of the file is no slip, so only the weakest is asked.
    double weakest = no_limit;
    for (const grade_report& grade : grades) {
        const auto fifth = grade.fifth_percentile
                               ? grade.fifth_percentile
                               : attempt([&] { return grade.assessed.tail->quantile(0.05); });
        weakest = fifth && *fifth > 0 ? std::fmin(weakest, *fifth) : weakest;
    }
    return std::isfinite(weakest) ? load_cautions(weakest, load) : std::vector<caution>{};
}

}  // namespace latewood::cli
