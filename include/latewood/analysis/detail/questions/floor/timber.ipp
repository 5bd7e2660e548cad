#pragma once

/// \file
/// A floor's timber, from tests, a strength class or stated distributions.

#include <latewood/analysis/detail/questions/floor/capacity.ipp>
#include <latewood/analysis/detail/questions/floor/geometry.ipp>
#include <latewood/analysis/detail/questions/pairs.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>
#include <latewood/analysis/floor_question.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/distribution/lognormal.hpp>

namespace latewood::detail::questions {

/// One grade, in MPa and at the size that it was tested in.
struct joist_timber {
    std::string name;
    outcome<breaking_law> strength = {};
    outcome<any_distribution> stiffness =
        outcome<any_distribution>::because("no stiffness was given");
    /// For joists that share a load by their stiffness.
    outcome<breaking_law> sharing = outcome<breaking_law>::because(stiffness.reason());
    std::optional<grade_assessment> tested = {};
};

/// The span of the standard test, in depths, as the model code gives it.
inline constexpr double standard_test_span = 18;

/// What the timber's strength is multiplied by in a joist of this length.
inline double size_factor_of(const floor_question& asked, double length) {
    if (std::holds_alternative<strength_class>(asked.timber)) {
        return en384::depth_factor(asked.size.joist_depth);
    }
    if (!asked.tested_size) {
        return 1;
    }
    dimensions from = *asked.tested_size;
    from.length = from.length == 0 ? standard_test_span * from.width : from.length;
    return size_factor(property::bending, from,
                       {asked.size.joist_width, asked.size.joist_depth, length});
}

inline void check_unit(grade_property property, std::span<const double> values, double unit) {
    try {
        check_timber_unit(property, values, unit);
    } catch (const no_estimate& fault) {
        throw invalid_input(std::string(fault.what()) + ". Check that unit");
    }
}

inline joist_timber timber_of(const std::string& name, const stated_lumber& lumber) {
    require(lumber.band.lower == 0 && lumber.band.upper == 1, "the width of the grade's band",
            lumber.band.upper - lumber.band.lower, "be 1: state the grade's own distributions");
    const double rho = require(std::abs(lumber.correlation) <= 1, "the correlation",
                               lumber.correlation, "lie between -1 and 1");
    check_unit(grade_property::strength, std::array{lumber.strength.quantile(0.5)}, 1);
    joist_timber timber{name, stated_law(lumber.strength)};
    if (lumber.stiffness) {
        check_unit(grade_property::stiffness, std::array{lumber.stiffness->quantile(0.5)}, 1);
        timber.stiffness = *lumber.stiffness;
        timber.sharing = breaking_law{
            timber.strength->given,
            [rho, curve = score_curve::of(*lumber.stiffness)](double z, double other) {
                return curve.from_normal_score(rho * z + std::sqrt(1 - rho * rho) * other);
            }};
    }
    return timber;
}

inline stated_lumber lumber_of_class(const strength_class& named, std::optional<double> cv) {
    if (!named.required.strength) {
        throw invalid_input("the class " + named.name + " has no strength");
    }
    stated_lumber lumber{lognormal::from_cv_and_quantile(cv.value_or(model_code::strength_cv), 0.05,
                                                         *named.required.strength),
                         {},
                         model_code::correlation};
    if (named.required.stiffness) {
        lumber.stiffness =
            lognormal::from_mean_cv(*named.required.stiffness, model_code::stiffness_cv);
    }
    return lumber;
}

/// The lognormal with the mean and the CV of the pieces' stiffness.
inline any_distribution stiffness_of(const piece_list& pieces) {
    const auto measured = [](const tested_piece& one) { return !std::isnan(one.stiffness); };
    need(std::ranges::count_if(pieces, measured) >= 3, "fewer than three pieces have a stiffness");
    const grade_summary found = summarise_grade(stiffness_sample(pieces));
    return *found.cv > 0 ? any_distribution(lognormal::from_mean_cv(*found.mean, *found.cv))
                         : any_distribution(*found.mean);
}

/// The step from tested pieces to a floor whose joists share load: the first to break is the one
/// with the least breaking strain. A joist that held counts as a piece of the mean stiffness.
inline breaking_law sharing_law(const piece_list& pieces, const predictive_tail& strength,
                                const std::optional<shape_prior>& prior, std::size_t members,
                                const flexible_deck& deck) {
    const predictive_pairs lumber = paired_lumber(pieces, strength, prior);
    const double mean = lumber.stiffness().mean();
    const auto given = [=](std::size_t others, double held, band_side side) {
        const predictive_tail strain =
            held > 0 ? paired_lumber(with_survivors(pieces, others, held, mean), strength, prior)
                           .strain()
                     : lumber.strain();
        return score_curve::of(
                   side ? band_edge(strain, *side, basis_of(pairs_of(lumber), members, deck).error)
                        : any_distribution(strain))
            .times(mean);
    };
    const auto stiffness = [lumber](double z, double other) {
        return lumber.from_normal_scores(std::array{other, z}).stiffness;
    };
    return {given, stiffness, mean};
}

inline std::vector<joist_timber> timber_of(const test_data& data, const floor_question& asked) {
    piece_list all = pieces_of(data);
    for (const grade_property property : {grade_property::strength, grade_property::stiffness}) {
        if (!data[property].empty() && !data.units[property]) {
            throw invalid_input("the unit of the " + property_name(property) + " is not known");
        }
        check_unit(property, data[property], data.units[property].value_or(1));
    }
    for (tested_piece& one : all) {
        one.strength *= data.units.strength.value_or(1);
        one.stiffness *= data.units.stiffness.value_or(1);
    }
    const std::optional<shape_prior> prior =
        asked.prior_cv ? std::optional(shape_prior{*asked.prior_cv}) : std::nullopt;
    std::vector<joist_timber> grades;
    for (const piece_list& pieces : by_grade(all, data.grades.size())) {
        joist_timber timber{data.grades[grades.size()]};
        timber.strength = attempt([&] {
            timber.tested = assess_grade(strength_sample(pieces), customary_divisor, 0.9, prior);
            return tested_law(pieces, *timber.tested->tail, prior);
        });
        if (!data.stiffness.empty()) {
            timber.stiffness = attempt([&] { return stiffness_of(pieces); });
            timber.sharing = attempt([&] {
                need(has_deck(asked) && timber.strength, timber.strength.reason());
                return sharing_law(pieces, *timber.tested->tail, prior, asked.members,
                                   deck_at(asked, asked.size.span));
            });
        }
        grades.push_back(timber);
    }
    return grades;
}

inline std::vector<joist_timber> timber_of(const floor_question& asked) {
    if (const auto* tests = std::get_if<test_data>(&asked.timber)) {
        return timber_of(*tests, asked);
    }
    if (const auto* named = std::get_if<strength_class>(&asked.timber)) {
        return {timber_of(named->name, lumber_of_class(*named, asked.prior_cv))};
    }
    return {timber_of("stated", std::get<stated_lumber>(asked.timber))};
}

}  // namespace latewood::detail::questions
