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

namespace latewood::detail {

LATEWOOD_CORE double stiffest_share(const any_distribution& stiffness, std::size_t members) {
    const double share =
        stiffness.upper_quantile(1 / static_cast<double>(members + 1)) / stiffness.quantile(0.5);
    return std::clamp(share, 1.0, static_cast<double>(members));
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
LATEWOOD_LAZY void hold_against_pieces(const predictive_tail& tail, const carried_load& load,
                                       const risk_options& options, interval member,
                                       risk_estimate& risk) {
    const tail_model& parts = parts_of(tail);
    const observed_pieces seen = observed_under(parts, [&](double x) {
        return load.total.survival(x * static_cast<double>(load.members));
    });
    risk.observed = seen.broken;
    risk.pieces = static_cast<std::size_t>(seen.pieces);
    const bool beyond = beyond_proof_load(tail, load, 1, risk.estimate);
    const bool contradicted = !beyond && contradicts(seen, member);
    risk.warning = gravest(parts.warning, beyond, contradicted);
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
        risk.cautions.push_back(contradiction_caution(seen, member, "the load on a member"));
    }
}

LATEWOOD_CORE risk_estimate risk_of(const predictive_tail& tail, const carried_load& load,
                                    const risk_options& options, function_ref<double()> estimate,
                                    std::optional<risk_of_strength> structure, real_function factor,
                                    const executor_view& where) {
    const double miss = open_miss_of(options.bounds);
    const sides side = options.bounds.side;
    if (options.target) {
        require_target(*options.target);
    }
    const auto members = static_cast<double>(load.members);
    const bool fixed = load.total.quantile(0) == load.total.quantile(1);
    const auto find_bound = [&](cdf_limit limit, double& of_member, double& of_whole) {
        if (fixed) {
            of_whole = of_member =
                parts_of(tail).probability_limit(load.total.quantile(0) / members, limit);
        }
        if (fixed && !structure) {
            return;
        }
        const any_distribution edge = band_edge(tail, limit);
        if (!fixed) {
            const any_distribution together = structure ? scaled{edge, members} : edge;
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
    hold_against_pieces(tail, load, options, member, risk);
    return risk;
}

/// `resistance` is the load that the structure can carry.
LATEWOOD_LAZY risk_estimate exact_risk(const predictive_tail& tail,
                                       const any_distribution& resistance, const carried_load& load,
                                       const risk_options& options, const quadrature& method,
                                       std::optional<risk_of_strength> structure,
                                       const executor_view& where) {
    return risk_of(
        tail, load, options,
        [&] { return failure_probability(resistance, load.total, method).value; }, structure,
        [&](double target) {
            return load_factor_at_probability(resistance, load.total, target, method);
        },
        where);
}

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where) {
    return exact_risk(strength, strength, {load}, options, {}, std::nullopt, where);
}

LATEWOOD_CORE risk_estimate
assembly_risk(const predictive_tail& strength,
              function_ref<any_distribution(const any_distribution&)> carried,
              const carried_load& load, const risk_options& options, const executor_view& where) {
    const auto risk_with = [&](const any_distribution& edge) {
        return failure_probability(carried(edge), load.total, risk_quadrature).value;
    };
    return exact_risk(strength, carried(strength), load, options, risk_quadrature,
                      risk_of_strength(risk_with), where);
}

}  // namespace latewood::detail
