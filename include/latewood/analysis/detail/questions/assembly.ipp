#pragma once

/// \file
/// Turns choices that are made at run time into types, and calls the solvers.

#include <latewood/analysis/assembly_question.hpp>
#include <latewood/analysis/detail/questions/loads.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/analysis/load_cautions.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <functional>

namespace latewood::detail::questions {

/// The total load, which over a service life is the strength that the life requires.
struct total_load {
    any_distribution level;
    std::optional<service_life> life = {};

    /// The failure probability under a multiple of it. A rough one leaves out the error of the
    /// simulated lives.
    template <class Subject, class Method>
    auto risk(const Subject& subject, double multiple, bool rough, const Method& method,
              const executor_view& where) const {
        if (life && !rough) {
            return lifetime_failure_probability(subject, life->scaled_by(multiple), method, where);
        }
        if constexpr (std::same_as<Method, quadrature>) {
            return failure_probability(subject, times(level, multiple), method);
        } else {
            return failure_probability(subject, times(level, multiple), method, where);
        }
    }
};

inline total_load total_load_of(const assembly_question& asked) {
    const auto members = static_cast<double>(asked.members);
    if (asked.life) {
        const service_life all = asked.life->scaled_by(members);
        return {all.required_strength(), all};
    }
    if (asked.member_load.empty()) {
        return {summed(asked.load, "the total load")};
    }
    const any_distribution shared =
        times(summed(asked.member_load, "the load on each member"), members);
    return {asked.load.empty() ? shared : plus(shared, summed(asked.load, "the total load"))};
}

/// One assembly under multiples of one load.
struct assembly_solver {
    /// The failure probabilities at a multiple: roughly for a curve, or else in full.
    std::function<reported::loaded_assembly(double, bool rough)> at;
    /// The multiple at which the assembly fails with a probability.
    std::function<double(double)> multiple_for;
    any_distribution strength = 0;
    double negative_share = 0;
};

template <class Structure, class Method>
assembly_solver solver_for(const Structure& structure, const total_load& load, const Method& method,
                           const assembly_question& asked, const executor_view& where) {
    const double left = asked.strength_left;
    const any_distribution strength = structure.lumber().strength();
    const auto at = [=, &load, &asked, &where](double multiple, bool rough) {
        reported::loaded_assembly found{multiple, {}, {}, {}};
        Method chosen = method;
        if constexpr (std::same_as<Method, quadrature>) {
            chosen.relative_error = rough ? 1e-2 : method.relative_error;
            found.whole = load.risk(structure, multiple / left, rough, chosen, where);
        } else {
            chosen.target_relative_error = rough ? 0.05 : 0;
            chosen.progress = rough ? nullptr : asked.progress;
            const sampled_probability sampled =
                load.risk(structure, multiple / left, rough, chosen, where);
            found.sampled = sampled;
            found.whole = {sampled.value, sampled.error};
        }
        found.member = load.risk(strength, multiple / left / static_cast<double>(asked.members),
                                 rough, quadrature{}, where);
        return found;
    };
    const auto multiple_for = [=, &load, &where](double probability) {
        return left * load_factor_at_probability(structure, load.level, probability, method, where);
    };
    return {at, multiple_for, strength,
            cdf(structure.lumber().stiffness(), 0.0) + cdf(strength, 0.0)};
}

inline assembly_solver choose_solver(const total_load& load, assembly_question::solver method,
                                     const assembly_question& asked, const executor_view& where) {
    const auto made_of = [&](const auto& lumber) {
        const auto with = [&](const auto& way) {
            return solver_for(assembly{lumber, asked.members, asked.rule}, load, way, asked, where);
        };
        using enum assembly_question::solver;
        return method == exact ? with(quadrature{.relative_error = 1e-5})
               : method == importance
                   ? with(importance_sampling{.samples = asked.samples.value_or(200'000),
                                              .seed = asked.seed})
                   : with(latewood::monte_carlo{.samples = asked.samples.value_or(1'000'000),
                                                .seed = asked.seed});
    };
    const stated_lumber& lumber = asked.lumber;
    if (!lumber.stiffness) {
        throw invalid_input("the lumber of an assembly needs a stiffness");
    }
    const population<any_distribution, any_distribution> mill{*lumber.stiffness, lumber.strength,
                                                              gaussian_copula{lumber.correlation}};
    const quantile_band band{lumber.band.lower, lumber.band.upper};
    if (const auto& seen = asked.appearance) {
        return made_of(graded(mill, by_appearance{band, seen->front(), seen->back()}));
    }
    return made_of(graded(mill, by_stiffness{band}));
}

inline assembly_question::solver method_for(const assembly_question& asked) {
    using enum assembly_question::solver;
    constexpr std::size_t most_exact = 50;
    const std::optional<load_sharing> sharing = asked.rule.first_break_sharing();
    const bool solvable = sharing == load_sharing::equal ||
                          (sharing == load_sharing::by_stiffness && asked.members <= most_exact);
    const auto method = asked.method.value_or(solvable ? exact : importance);
    if (method == exact && !solvable) {
        throw invalid_input("the exact method handles the weakest link, and the first break of up "
                            "to 50 members under a rigid deck: use importance sampling");
    }
    if (method == exact && asked.samples) {
        throw invalid_input("the exact method takes no number of samples: for that, use a sampler");
    }
    return method;
}

/// From loads that one member in ten million fails under to those that half do.
inline std::vector<reported::loaded_assembly> curve_of(const assembly_solver& problem,
                                                       const any_distribution& load, double scale,
                                                       const assembly_answer& marked) {
    constexpr int steps = 24;
    const auto for_member = [&](double probability) {
        return scale * load_factor_at_probability(problem.strength, load, probability);
    };
    const auto light = attempt([&] { return for_member(1e-7); });
    double upper = for_member(0.5);
    double lower = light ? std::fmax(*light, upper / 300) : upper / 20;
    for (const auto& mark : {marked.stated, marked.target}) {
        lower = mark ? std::fmin(lower, 0.8 * mark->multiple) : lower;
        upper = mark ? std::fmax(upper, 1.2 * mark->multiple) : upper;
    }
    std::vector<reported::loaded_assembly> curve;
    for (int i = 0; i <= steps; ++i) {
        const double multiple = lower * std::pow(upper / lower, 1.0 * i / steps);
        if (const auto found = attempt([&] { return problem.at(multiple, true); })) {
            curve.push_back(*found);
        }
    }
    return curve;
}

inline void add_cautions(const assembly_solver& problem, assembly_answer& found) {
    const auto doubted = [](const auto& at) {
        return at && at->sampled && !at->sampled->trustworthy;
    };
    if (doubted(found.stated) || doubted(found.target)) {
        found.cautions.push_back({caution::cause::untrusted_sampling,
                                  "the failures among the samples are too few or too uneven for "
                                  "the error to be trusted. Use another method, or more samples",
                                  {},
                                  "samples"});
    }
    const double least = found.stated   ? found.stated->whole.value
                         : found.target ? found.target->whole.value
                                        : 1;
    if (problem.negative_share * static_cast<double>(found.members) >
        std::fmax(0.1 * least, 1e-12)) {
        found.cautions.push_back(
            {caution::cause::negative_values,
             "the model gives a negative strength or stiffness to a share of " +
                 rough_text(problem.negative_share) +
                 " of members, which may sway a probability this small. A Weibull or lognormal "
                 "distribution has no negative values",
             {{"share", problem.negative_share}}});
    }
}

inline field_tree probability_fields(const probability_estimate& p) {
    field_tree to;
    to.set("probability", p.value);
    to.set("error", p.error);
    to.set("reliability_index", p.reliability_index());
    return to;
}

LATEWOOD_PUBLIC assembly_answer answer_to(const assembly_question& question,
                                          const executor_view& where) {
    const bool fixed_in_time = !question.load.empty() || !question.member_load.empty();
    const bool stated = fixed_in_time || question.life;
    if (!stated && (!question.target || question.member_factor)) {
        throw invalid_input("the question needs a load");
    }
    if (question.life && (fixed_in_time || question.strength_left != 1)) {
        throw invalid_input("a service life holds all its loads and their damage, so it takes "
                            "neither a further load nor a fraction of strength that is left");
    }
    check_strength_left(question.strength_left);
    const auto members = static_cast<double>(question.members);
    assembly_answer found{swap_cautions(question.lumber), question.members, method_for(question)};
    const total_load load = total_load_of(question);
    const assembly_solver problem = choose_solver(load, found.method, question, where);
    found.fixed_load = load.life ? std::nullopt : fixed_level(load.level);
    if (const double fifth = problem.strength.quantile(0.05) * question.strength_left;
        stated && fifth > 0) {
        const any_distribution peak = load.life ? load.life->peak_load() : load.level;
        // A load that was given for each member cannot have been mistaken for the total.
        add_about("",
                  question.load.empty() ? load_cautions(fifth, times(peak, 1 / members))
                                        : load_cautions(fifth, peak, question.members),
                  found.cautions);
    }
    if (stated) {
        const double alone = found.stated.emplace(problem.at(1, false)).member.value;
        if (question.member_factor) {
            need(alone > 1e-40 && alone < 1,
                 "there is no repetitive-member factor: one member fails always or never");
            found.member_factor = problem.multiple_for(alone);
        }
    }
    if (question.target) {
        found.target = problem.at(problem.multiple_for(*question.target), false);
    }
    if (question.curve) {
        found.curve = curve_of(problem, load.level, question.strength_left * members, found);
    }
    add_cautions(problem, found);
    return found;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const assembly_answer& answer) {
    using namespace detail::questions;
    constexpr std::array methods{"exact", "importance", "monte-carlo"};
    field_tree to = with_cautions(answer.cautions);
    to.set("members", answer.members);
    to.set("method", methods.at(static_cast<std::size_t>(answer.method)));
    const auto add = [&](const char* key, const std::optional<reported::loaded_assembly>& at) {
        if (!at) {
            return;
        }
        field_tree one = probability_fields(at->whole);
        if (at->sampled) {
            one.set("interval", at->sampled->confidence);
            one.set("samples", at->sampled->samples);
            one.set("trustworthy", at->sampled->trustworthy);
        }
        one.set("load_multiple", at->multiple);
        one.set("total_load",
                answer.fixed_load ? field_tree(at->multiple * *answer.fixed_load) : field_tree());
        one.set("member", probability_fields(at->member));
        to.set(key, one);
    };
    add("failure", answer.stated);
    if (answer.member_factor) {
        to.set("repetitive_member_factor", answer.member_factor);
    }
    add("target", answer.target);
    return to;
}

}  // namespace latewood
