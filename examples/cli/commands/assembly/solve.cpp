// Turns choices that are made at run time into the library's types, and calls its solvers.

#include "commands/assembly/assembly.hpp"
#include "commands/floor/floor.hpp"
#include "commands/stated_model.hpp"

#include <latewood/analysis/load_cautions.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/any_rule.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <functional>

namespace latewood::cli {
namespace {

any_rule rule_of(const assembly_request& request) {
    if (request.floor.deck_stiffness) {
        return deck_of(request.floor, request.rule);
    }
    if (request.rule == "weakest-link") {
        return weakest_link{};
    }
    return request.rule == "collapse" ? any_rule(collapse{}) : any_rule(first_break{});
}

/// The total load, which over a service life is the strength that the life requires.
struct loading {
    any_distribution total;
    std::optional<service_life> life = {};

    /// The failure probability under a multiple of it. A rough one leaves out the error of the
    /// simulated lives.
    template <class Subject, class Method>
    auto risk(const Subject& subject, double multiple, bool rough, const Method& method,
              const settings& how) const {
        if (life && !rough) {
            return lifetime_failure_probability(subject, life->scaled_by(multiple), method,
                                                how.workers);
        }
        if constexpr (std::same_as<Method, quadrature>) {
            return failure_probability(subject, times(total, multiple), method);
        } else {
            return failure_probability(subject, times(total, multiple), method, how.workers);
        }
    }
};

/// One assembly under multiples of one load.
struct solver {
    /// The failure probabilities at a multiple: roughly for a plot, or else in full.
    std::function<failure_figures(double, bool)> at;
    /// The multiple at which the assembly fails with a probability.
    std::function<double(double)> multiple_for;
    /// The same for one member alone, under an equal share.
    std::function<double(double)> member_multiple_for;
    double negative_share = 0;
    double fifth_percentile = 0;  ///< Of a member's strength.
};

template <class Structure, class Method>
solver solver_for(const Structure& structure, const loading& load, const Method& method,
                  const assembly_request& request, const settings& how) {
    const double left = request.strength_left;
    const auto members = static_cast<double>(structure.members());
    const any_distribution strength = structure.lumber().strength();
    solver made;
    made.at = [=](double multiple, bool rough) {
        failure_figures found{multiple, {}, {}, {}};
        Method chosen = method;
        if constexpr (std::same_as<Method, quadrature>) {
            chosen.relative_error = rough ? 1e-2 : method.relative_error;
            found.whole = load.risk(structure, multiple / left, rough, chosen, how);
        } else {
            chosen.target_relative_error = rough ? 0.05 : 0;
            chosen.progress = rough ? nullptr : how.progress;
            const sampled_probability sampled =
                load.risk(structure, multiple / left, rough, chosen, how);
            found.sampled = sampled;
            found.whole = {sampled.value, sampled.error};
        }
        found.member = load.risk(strength, multiple / left / members, rough, quadrature{}, how);
        return found;
    };
    made.multiple_for = [=](double probability) {
        return left *
               load_factor_at_probability(structure, load.total, probability, method, how.workers);
    };
    made.member_multiple_for = [=](double probability) {
        return left * members * load_factor_at_probability(strength, load.total, probability);
    };
    made.negative_share = cdf(structure.lumber().stiffness(), 0.0) + cdf(strength, 0.0);
    made.fifth_percentile = strength.quantile(0.05);
    return made;
}

template <class Lumber>
solver choose_method(const Lumber& lumber, const loading& load, const std::string& method,
                     const assembly_request& request, const settings& how) {
    const auto with = [&](const auto& way) {
        return solver_for(assembly{lumber, request.members, rule_of(request)}, load, way, request,
                          how);
    };
    if (method == "importance") {
        return with(
            importance_sampling{.samples = request.samples.value_or(200'000), .seed = how.seed});
    }
    if (method == "monte-carlo") {
        return with(monte_carlo{.samples = request.samples.value_or(1'000'000), .seed = how.seed});
    }
    return with(quadrature{.relative_error = 1e-5});
}

solver choose_solver(const loading& load, const std::string& method,
                     const assembly_request& request, const settings& how) {
    const auto under_load = [&](const auto& lumber) {
        return choose_method(lumber, load, method, request, how);
    };
    const stated_mill mill{read_distribution("--stiffness", request.lumber.stiffness),
                           read_distribution("--strength", request.lumber.strength),
                           gaussian_copula{request.lumber.correlation}};
    const quantile_band band{request.lumber.band.lower, request.lumber.band.upper};
    if (request.appearance.empty()) {
        return under_load(graded(mill, by_stiffness{band}));
    }
    return under_load(
        graded(mill, by_appearance{band, request.appearance.at(0), request.appearance.at(1)}));
}

loading loading_of(const assembly_request& request, const settings& how) {
    if (const auto each =
            life_of(request.floor, request.member_loads, request.loads, request.members, how)) {
        const service_life all = each->scaled_by(request.members);
        return {all.required_strength(), all};
    }
    if (request.member_loads.empty()) {
        return {read_load("--load", request.loads)};
    }
    const any_distribution shared =
        times(read_load("--member-load", request.member_loads), request.members);
    return {request.loads.empty() ? shared : add_loads(shared, read_load("--load", request.loads))};
}

std::string method_for(const assembly_request& request) {
    const bool solvable =
        !request.floor.deck_stiffness && (request.rule == "weakest-link" ||
                                          (request.rule == "first-break" && request.members <= 50));
    if (request.method == "exact" && !solvable) {
        throw invalid_input("--method exact handles the weakest link, and the first break of up to "
                            "50 members under a rigid deck: use --method importance");
    }
    std::string method = !request.method.empty() ? request.method
                         : solvable              ? "exact"
                                                 : "importance";
    if (method == "exact" && request.samples) {
        throw invalid_input("--samples needs --method importance or monte-carlo: the exact method "
                            "draws no samples");
    }
    return method;
}

/// From loads that one member in ten million fails under to those that half do.
std::vector<failure_figures> curve_of(const solver& problem, const assembly_figures& marked) {
    const auto light = attempt([&] { return problem.member_multiple_for(1e-7); });
    double upper = problem.member_multiple_for(0.5);
    double lower = light ? std::fmax(*light, upper / 300) : upper / 20;
    for (const auto& mark : {marked.stated, marked.target}) {
        lower = mark ? std::fmin(lower, 0.8 * mark->multiple) : lower;
        upper = mark ? std::fmax(upper, 1.2 * mark->multiple) : upper;
    }
    std::vector<failure_figures> curve;
    for (const double multiple : spread_over({"", {lower, upper}, spacing::logarithmic}, 24)) {
        if (const auto found = attempt([&] { return problem.at(multiple, true); })) {
            curve.push_back(*found);
        }
    }
    return curve;
}

}  // namespace

assembly_figures solve(const assembly_request& request, const settings& how) {
    const bool stated =
        !request.loads.empty() || !request.member_loads.empty() || request.floor.years;
    if (!stated && (!request.target || request.member_factor)) {
        throw invalid_input(
            "give each member's load with --member-load, or the total with --load" +
            std::string(request.member_factor ? "" : ", or a probability with --target"));
    }
    assembly_figures found;
    found.method = method_for(request);
    const loading load = loading_of(request, how);
    const solver problem = choose_solver(load, found.method, request, how);
    found.fixed_load = load.life ? std::nullopt : fixed_level(load.total);
    found.negative_share = problem.negative_share;
    if (stated) {
        if (problem.fifth_percentile > 0) {
            // A load that was given for each member cannot have been mistaken for the total.
            const auto members = static_cast<std::size_t>(request.members);
            const double fifth = problem.fifth_percentile * request.strength_left;
            const any_distribution peak = load.life ? load.life->peak_load() : load.total;
            found.load_cautions = request.loads.empty()
                                      ? load_cautions(fifth, times(peak, 1.0 / request.members))
                                      : load_cautions(fifth, peak, members);
        }
        found.stated = problem.at(1, false);
        if (request.member_factor) {
            const double alone = found.stated->member.value;
            insist(alone > 1e-40 && alone < 1,
                   "there is no repetitive-member factor: one member fails always or never");
            found.member_factor = problem.multiple_for(alone);
        }
    }
    if (request.target) {
        found.target = problem.at(problem.multiple_for(*request.target), false);
    }
    if (how.plots) {
        found.curve = curve_of(problem, found);
    }
    return found;
}

}  // namespace latewood::cli
