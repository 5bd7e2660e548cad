#pragma once

#include <latewood/analysis/detail/limit_curve.hpp>
#include <latewood/analysis/detail/risk_cautions.ipp>
#include <latewood/analysis/risk.hpp>
#include <latewood/distribution/scaled.hpp>
#include <latewood/inference/detail/predictive_tail.ipp>
#include <latewood/random/detail/executor_view.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE double stiffest_share(const any_distribution& stiffness, std::size_t members) {
    const double share =
        stiffness.upper_quantile(1 / static_cast<double>(members + 1)) / stiffness.quantile(0.5);
    return std::clamp(share, 1.0, static_cast<double>(members));
}

LATEWOOD_CORE risk_basis basis_of(const predictive_tail& strength, std::size_t members) {
    return {strength, strength, static_cast<double>(members), "the load on a member"};
}

/// By how many percent a member's strain falls if it is one percent stiffer: 1/k under a rigid
/// deck, and 1 under equal shares or a rule that does not say.
LATEWOOD_LAZY double part_in_own_strain(const any_rule& rule, std::size_t members, double usual) {
    constexpr double step = 1e-4;
    const auto log_strain = [&](double log_factor) {
        std::vector<double> stiffness(members, usual);
        std::vector<double> needed(members);
        stiffness[members / 2] *= std::exp(log_factor);
        rule.strengths_needed(stiffness, std::vector{step * usual}, needed);
        return std::log(needed[members / 2]) - log_factor;
    };
    const double part = (log_strain(-step) - log_strain(step)) / (2 * step);
    return std::isfinite(part) ? part : 1;
}

LATEWOOD_CORE risk_basis basis_of(const tested_pairs& pairs, std::size_t members,
                                  const any_rule& rule) {
    const auto k = static_cast<double>(members);
    double mean = 0;
    for (const strain_band& band : pairs.bands) {
        mean += band.share() * band.stiffness.mean();
    }
    const auto error = [&pairs, own = part_in_own_strain(rule, members, mean)](double p) {
        constexpr double of_bands = 0.005;  // what their steps leave, however many the pieces
        std::size_t b = 0;
        while (pairs.bands[b].levels.upper < p) {
            ++b;
        }
        return std::hypot(pairs.errors[b].strain, own * pairs.errors[b].stiffness,
                          std::hypot(pairs.stiffness_error, of_bands));
    };
    return {pairs.strength, pairs.strain, pairs.bands.front().stiffness.mean() + (k - 1) * mean,
            "the strain that the load puts on a floor's members", error};
}

/// Whether a multiple of the load is usually beyond the proof load, or owes a noticeable part of
/// its `risk` to the strengths there.
LATEWOOD_LAZY bool beyond_proof_load(const predictive_tail& tail, const carried_load& load,
                                     double multiple, double risk) {
    constexpr double noticeable = 0.05;
    constexpr int steps = 16;  // of the midpoint rule, over the loads beyond it
    const double proof = parts_of(tail).proof_load;
    const auto members = static_cast<double>(load.members);
    const double to_member = multiple * load.greatest_share;
    const double chance = std::isinf(proof) ? 0 : load.total.survival(proof * members / to_member);
    if (chance == 0 || chance >= 0.5) {
        return chance > 0;
    }
    double unseen = 0;
    for (int i = 0; i < steps; ++i) {
        const double x =
            load.total.upper_quantile(chance * (i + 0.5) / steps) * to_member / members;
        unseen += (tail.cdf(x) - tail.cdf(proof)) * chance / steps;
    }
    return unseen > noticeable * risk;
}

/// Adds what the tested pieces say of a risk. `member` has the bounds of one under an equal share.
LATEWOOD_LAZY void hold_against_pieces(const risk_basis& basis, const carried_load& load,
                                       const risk_options& options, interval member,
                                       risk_estimate& risk) {
    const predictive_tail& tail = basis.strength;
    const tail_model& parts = parts_of(tail);
    const auto counted = [&](const predictive_tail& of, double divisor) {
        return observed_under(parts_of(of),
                              [&](double x) { return load.total.survival(x * divisor); });
    };
    const observed_pieces weaker = counted(tail, static_cast<double>(load.members));
    risk.observed = weaker.broken;
    risk.pieces = static_cast<std::size_t>(weaker.pieces);
    const observed_pieces seen = &basis.tail == &tail ? weaker : counted(basis.tail, basis.divisor);
    const bool beyond = beyond_proof_load(tail, load, 1, risk.estimate);
    const bool contradicted = !beyond && contradicts(seen, member);
    risk.warning =
        gravest(parts.warning == inference_warning::none ? basis.tail.warning() : parts.warning,
                beyond, contradicted);
    if (parts.warning == inference_warning::heaped_maximum) {
        risk.cautions.push_back(
            {caution::cause::heaped_maximum, std::string(explain(parts.warning))});
    }
    if (beyond) {
        risk.cautions.push_back(proof_load_caution(parts, "the load on a member"));
    } else if (risk.load_factor &&
               beyond_proof_load(tail, load, *risk.load_factor, options.target.value_or(0))) {
        risk.cautions.push_back(proof_load_caution(parts, "the load that meets the target"));
    }
    if (contradicted) {
        risk.cautions.push_back(contradiction_caution(seen, member, basis.borne));
    }
}

LATEWOOD_CORE risk_estimate risk_of(const risk_basis& basis, const carried_load& load,
                                    const risk_options& options, function_ref<double()> estimate,
                                    std::optional<risk_of_strength> structure, real_function factor,
                                    const executor_view& where) {
    const double miss = open_miss_of(options.bounds);
    const sides side = options.bounds.side;
    if (options.target) {
        require_target(*options.target);
    }
    const bool fixed = load.total.quantile(0) == load.total.quantile(1);
    const auto find_bound = [&](cdf_limit limit, double& of_member, double& of_whole) {
        if (fixed) {
            of_whole = of_member =
                parts_of(basis.tail)
                    .probability_limit(load.total.quantile(0) / basis.divisor, limit);
        }
        if (fixed && !structure) {
            return;
        }
        const any_distribution edge = band_edge(basis.tail, limit, basis.error);
        if (!fixed) {
            const any_distribution together = structure ? scaled{edge, basis.divisor} : edge;
            of_member = failure_probability(together, load.total, risk_quadrature).value;
        }
        of_whole = structure ? (*structure)(edge) : of_member;
    };
    interval member{0, 1};
    risk_estimate risk;
    risk.upper = 1;
    run_all(where, 4, [&](std::size_t part) {
        if (part == 0) {
            risk.estimate = estimate();
        } else if (part == 1 && side != sides::upper) {
            find_bound({false, miss}, member.lower, risk.lower);
        } else if (part == 2 && side != sides::lower) {
            find_bound({true, miss}, member.upper, risk.upper);
        } else if (part == 3 && options.target) {
            risk.load_factor = attempt([&] { return factor(*options.target); });
        }
    });
    hold_against_pieces(basis, load, options, member, risk);
    return risk;
}

/// `resistance` is the load that the structure can carry.
LATEWOOD_LAZY risk_estimate exact_risk(const risk_basis& basis, const any_distribution& resistance,
                                       const carried_load& load, const risk_options& options,
                                       const quadrature& method,
                                       std::optional<risk_of_strength> structure,
                                       const executor_view& where) {
    return risk_of(
        basis, load, options,
        [&] { return failure_probability(resistance, load.total, method).value; }, structure,
        [&](double target) {
            return load_factor_at_probability(resistance, load.total, target, method);
        },
        where);
}

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where) {
    return exact_risk(basis_of(strength, 1), strength, {load}, options, {}, std::nullopt, where);
}

LATEWOOD_CORE risk_estimate
assembly_risk(const risk_basis& basis, const any_distribution& resistance,
              function_ref<any_distribution(const any_distribution&)> carried,
              const carried_load& load, const risk_options& options, const executor_view& where) {
    const auto risk_with = [&](const any_distribution& edge) {
        return failure_probability(carried(edge), load.total, risk_quadrature).value;
    };
    return exact_risk(basis, resistance, load, options, risk_quadrature,
                      risk_of_strength(risk_with), where);
}

LATEWOOD_CORE risk_estimate paired_risk(const predictive_pairs& lumber, std::size_t members,
                                        load_sharing sharing, const any_distribution& load,
                                        const risk_options& options, const executor_view& where) {
    const tested_pairs& pairs = pairs_of(lumber);
    if (members == 1) {
        return member_risk(pairs.strength, load, options, where);
    }
    if (sharing == load_sharing::equal) {
        const auto carried = [&](const any_distribution& strength) {
            return any_distribution(weakest_member(strength, static_cast<double>(members)));
        };
        return assembly_risk(basis_of(pairs.strength, members), carried(pairs.strength), carried,
                             {load, members}, options, where);
    }
    require_exact_members(members);
    const auto carried = [&](const banded_lumber& made) {
        return own_capacity(made, members, risk_quadrature.relative_error);
    };
    return assembly_risk(
        basis_of(pairs, members, first_break{}), carried(lumber),
        [&](const any_distribution& strain) { return carried({strain, pairs.bands}); },
        {load, members, stiffest_share(lumber.stiffness(), members)}, options, where);
}

LATEWOOD_CORE void doubt_copula(const std::optional<strain_count>& misfit, risk_estimate& risk) {
    if (!misfit) {
        return;
    }
    risk.warning =
        gravest(risk.warning, risk.warning == inference_warning::beyond_proof_load, true);
    risk.cautions.push_back(
        {caution::cause::contradicted_bounds,
         rough_text(misfit->observed) + " of the pieces broke at a strength over stiffness of " +
             rough_text(misfit->strain) + " or less, where the Gaussian copula predicts " +
             rough_text(misfit->predicted) + ". The probability is likely too " +
             (misfit->observed > misfit->predicted ? "low" : "high") +
             ": use predictive_pairs, which follows those pieces",
         {{"strain", misfit->strain},
          {"observed", misfit->observed},
          {"predicted", misfit->predicted}}});
}

}  // namespace latewood::detail
