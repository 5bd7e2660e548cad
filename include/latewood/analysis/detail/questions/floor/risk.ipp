#pragma once

/// \file
/// A floor of one grade under its loads: its risk, and what would meet the target.

#include <latewood/analysis/detail/questions/floor/loading.ipp>
#include <latewood/analysis/detail/questions/floor/timber.ipp>
#include <latewood/analysis/detail/risk_cautions.ipp>
#include <latewood/detail/optimise/roots.hpp>

namespace latewood::detail::questions {

/// The low end of the range that EN 1995-1-1 gives for a beam's net final deflection.
inline constexpr double usual_span_over_sag = 250;
inline constexpr double megapascals_per_pressure = 1e-3;

using demand_cells = std::vector<weighted_level>;

/// The probability that a capacity lies below `scale` times the demand, if it is above `held`.
inline double risk_under(const hazard_curve& hazard, const demand_cells& demand, double scale,
                         double held = 0) {
    const double spent = held > 0 ? hazard(held) : 0;
    double sum = 0;
    for (const auto [value, weight] : demand) {
        sum -= scale * value > held ? weight * std::expm1(spent - hazard(scale * value)) : 0;
    }
    return std::clamp(sum, 0.0, 1.0);
}

/// The same at one edge of the capacity's band. The edges hold for the hazard up to a stress, and
/// the part of that which lies above `held` is taken from the estimate.
inline double bound_under(const hazard_curve& edge, const hazard_curve& hazard,
                          const demand_cells& demand, double scale, double held) {
    if (held == 0) {
        return risk_under(edge, demand, scale);
    }
    const double spent = hazard(held);
    const auto unproven = [&](double x) {
        const double whole = hazard(x);
        return whole > spent ? edge(x) * (1 - spent / whole) : 0;
    };
    return risk_under(unproven, demand, scale, held);
}

/// Where a rising `risk` meets a target, within a factor of about a thousand of `guess`.
inline double meeting(real_function risk, double target_index, double guess, const char* what) {
    constexpr double tolerance = 1e-5;
    constexpr double reach = 7;
    constexpr double farthest_score = 40;
    const auto excess = [&](double t) {
        return target_index + std::clamp(gauss::quantile(risk(guess * std::exp(t))),
                                         -farthest_score, farthest_score);
    };
    const double t = increasing_root(excess, 0, 0.25, tolerance, reach);
    need(std::isfinite(t), std::string(t < 0 ? "no " : "any ") + what + " meets the target");
    return guess * std::exp(t);
}

/// The span that `next(span)` returns unchanged. Loads and sheathing depend on it only weakly.
inline double settled_span(real_function next, double span) {
    constexpr double tolerance = 2e-3;  // the next step would be far smaller
    constexpr int most_steps = 12;
    probe last{};
    double t = std::log(span);
    for (int step = 0; step < most_steps; ++step) {
        const probe here{t, std::log(next(std::exp(t))) - t};
        const double slope = step == 0 ? -1 : (here.f - last.f) / (here.x - last.x);
        t -= here.f / std::clamp(slope, -2.0, -0.5);
        if (std::abs(here.f) < tolerance) {
            return std::exp(t);
        }
        last = here;
    }
    throw no_estimate(no_estimate::cause::not_converged, "the search for a span did not settle");
}

inline double stress_per_pressure(const floor_question& asked, double span) {
    floor_dimensions size = asked.size;
    size.span = span;
    return size.joist_stress(megapascals_per_pressure);
}

class floor_solver {
public:
    floor_solver(const floor_question& asked, floor_loading& loading, const joist_timber& timber)
        : asked_(asked), loading_(loading), timber_(timber), span_(asked.size.span),
          target_(asked.target.value_or(calibration_study::target)), scale_(scale_at(span_)),
          held_(scale_ * asked.held.value_or(0)) {}

    [[nodiscard]] reported::floor_grade solve(std::vector<caution>& cautions) const {
        reported::floor_grade found{timber_.name};
        found.shares_load = has_deck(asked_) && timber_.sharing && asked_.members > 1;
        found.check = attempt([&] {
            need(timber_.tested.has_value(), "the timber was not tested");
            return *timber_.tested->check;
        });
        found.pieces = timber_.tested ? timber_.tested->pieces : 0;
        const auto alone = [&](double) { return weakest_of(*timber_.strength, 1, asked_.members); };
        const auto together = [&](double span) {
            return found.shares_load
                       ? under_deck(*timber_.sharing, deck_at(asked_, span), asked_.members,
                                    asked_.seed)
                       : weakest_of(*timber_.strength, asked_.members, asked_.members);
        };
        const outcome<capacity_model> floor = attempt([&] { return together(span_); });
        const outcome<hazard_curve> whole = attempt([&] {
            check_held((*floor)(0, {}), cautions);
            return (*floor)(held_, {});
        });
        found.member = attempt([&] { return risk_of(alone(span_), *whole, std::nullopt); });
        found.assembly = attempt([&] {
            const bool bends = found.shares_load && !asked_.rigid_deck;
            return risk_of(*floor, *whole,
                           bends ? std::optional<capacity_at>(together) : std::nullopt);
        });
        found.deflection = attempt([&] { return deflection(); });
        found.governs = attempt([&] {
            return std::string(*found.deflection->greatest_span < *found.assembly->greatest_span
                                   ? "deflection"
                                   : "bending");
        });
        found.leading_load =
            attempt([&] { return leading_load(*whole, found.assembly->estimate); });
        if (timber_.tested && found.member) {
            hold_against_tests(*found.member, cautions);
        }
        return found;
    }

private:
    using capacity_at = function_ref<capacity_model(double span)>;

    [[nodiscard]] double length_at(double span) const { return span / cosine_of_pitch(asked_); }

    /// From a pressure to the stress that does the same to a piece of the tested size.
    [[nodiscard]] double scale_at(double span) const {
        return stress_per_pressure(asked_, span) / size_factor_of(asked_, length_at(span));
    }

    void check_held(const hazard_curve& untried, std::vector<caution>& cautions) const {
        constexpr double surprising = 0.01;
        constexpr double impossible = 1e-6;
        const double chance = held_ > 0 ? std::exp(-untried(held_)) : 1;
        need(chance > impossible,
             "such timber cannot have held that load: check it, and the sizes");
        if (chance < surprising) {
            cautions.push_back({caution::cause::heavy_load,
                                "only a share of " + rough_text(chance) +
                                    " of such floors would hold that load. Make sure that the "
                                    "joists carried it alone, and that its unit is right",
                                {{"chance", chance}},
                                "held"});
        }
    }

    /// `floor` is the hazard of the whole floor. `at_span` is given if the span changes the
    /// capacity.
    [[nodiscard]] reported::floor_risk risk_of(const capacity_model& capacity,
                                               const hazard_curve& floor,
                                               std::optional<capacity_at> at_span) const {
        const demand_cells& demand = loading_.bending(span_);
        const hazard_curve hazard = capacity(held_, {});
        reported::floor_risk found;
        found.lower = found.upper = found.estimate = risk_under(hazard, demand, scale_, held_);
        if (timber_.tested) {
            constexpr double miss = 0.05;
            const auto bound = [&](bool upper) {
                return bound_under(capacity(held_, cdf_limit{upper, miss}), hazard, demand, scale_,
                                   held_);
            };
            // Far below the tests the estimate, which is a mean, can pass the upper bound.
            found.lower = std::fmin(found.estimate, bound(false));
            found.upper = std::fmax(found.estimate, bound(true));
        }
        found.reliability_index = score_of_excess(found.estimate);
        found.index_bounds = {score_of_excess(found.upper), score_of_excess(found.lower)};
        using enum reported::floor_risk::standing;
        found.verdict = found.index_bounds.lower >= target_  ? meets
                        : found.reliability_index >= target_ ? probably_meets
                                                             : falls_short;
        found.load_factor = attempt([&] {
            return meeting(
                [&](double times) { return risk_under(hazard, demand, scale_ * times, held_); },
                target_, 1, "multiple of the loads");
        });
        found.greatest_load = attempt([&] {
            const auto risk = [&](double load) {
                return risk_under(hazard, loading_.bending_under(load), scale_, held_);
            };
            need(score_of_excess(risk(0)) > target_, "the dead load alone is too much");
            return meeting(risk, target_, 1, "load");
        });
        found.greatest_span = attempt([&] {
            const hazard_curve untried = held_ > 0 ? capacity(0, {}) : hazard;
            const auto next = [&](double span) {
                const bool same = !at_span || std::abs(span / span_ - 1) < 1e-9;
                const hazard_curve here = same ? untried : (*at_span)(span)(0, {});
                const demand_cells& loads = loading_.bending(span);
                return meeting(
                    [&](double other) { return risk_under(here, loads, scale_at(other)); }, target_,
                    span, "span");
            };
            return settled_span(next, span_);
        });
        found.proof = attempt([&] {
            need(found.verdict == falls_short, "the target is met without one");
            return proof_for(capacity, floor);
        });
        return found;
    }

    [[nodiscard]] reported::proof_test proof_for(const capacity_model& capacity,
                                                 const hazard_curve& floor) const {
        constexpr double hopeless = 0.9999;
        constexpr double tolerance = 1e-4;
        const auto breaks = [&](double stress) {
            return risk_under(floor, {{stress, 1}}, 1, held_);
        };
        const demand_cells& demand = loading_.bending(span_);
        const auto margin = [&](double t) {
            const double stress = std::exp(t);
            const double risk = risk_under(capacity(stress, {}), demand, scale_, stress);
            return std::fmin(score_of_excess(risk), 2 * target_) - target_;
        };
        const double most =
            std::log(meeting(breaks, score_of_excess(hopeless), scale_, "proof load"));
        const probe high = probe_at(margin, most);
        need(high.f >= 0, "a test that would show the target is all but sure to break a joist");
        const double least = held_ > 0 ? std::log(held_) : most - 10;
        const probe low = probe_at(margin, least);
        const double stress =
            std::exp(low.f < 0 ? root_between(margin, low, high, tolerance) : least);
        return {stress / scale_, breaks(stress)};
    }

    [[nodiscard]] std::string leading_load(const hazard_curve& floor, double risk) const {
        need(!asked_.damage, "under a damage model the whole history counts");
        need(risk > 0, "there is no risk");
        const life_loads all = loading_.at(span_);
        life_loads some;
        some.dead = all.dead;
        const auto leads = [&] {
            return risk_under(floor, loading_.bending(some), scale_, held_) >= risk / 2;
        };
        if (leads()) {
            return "dead";
        }
        some.live = all.live;
        some.periods = all.periods;
        some.random_periods = all.random_periods;
        if ((!all.brief && !has_snow(asked_)) || leads()) {
            return asked_.occupancy ? "sustained" : "live";
        }
        some = all;
        some.brief.reset();
        return !all.brief || (has_snow(asked_) && leads()) ? "snow" : "brief";
    }

    /// The deflection at right angles to the joist under a unit pressure, times its modulus.
    [[nodiscard]] double sag_at(double span) const {
        floor_dimensions size = asked_.size;
        size.span = span;
        return size.joist_stress(megapascals_per_pressure) / size.deflection_limit(1, 1) /
               std::pow(cosine_of_pitch(asked_), 2);
    }

    [[nodiscard]] reported::floor_deflection deflection() const {
        const double mean = timber_.stiffness->mean();
        const hazard_curve softness = hazard_of(score_curve::of(*timber_.stiffness));
        const auto limit_at = [&](double span) {
            return length_at(span) / asked_.span_over_sag.value_or(usual_span_over_sag);
        };
        const auto risk_at = [&](double span, const demand_cells& loads) {
            return risk_under(softness, loads, sag_at(span) / limit_at(span));
        };
        const score_curve& creeping = loading_.creeping(span_);
        reported::floor_deflection found{sag_at(span_) / mean * loading_.greatest_total(),
                                         sag_at(span_) / mean * creeping.from_normal_score(0),
                                         limit_at(span_), risk_at(span_, creeping.cells())};
        found.reliability_index = score_of_excess(found.probability);
        found.meets = found.reliability_index >= floor_answer::deflection_target;
        const auto next = [&](double span) {
            const demand_cells loads = loading_.creeping(span).cells();
            return meeting([&](double other) { return risk_at(other, loads); },
                           floor_answer::deflection_target, span, "span");
        };
        found.greatest_span = attempt([&] { return settled_span(next, span_); });
        return found;
    }

    /// Whether the risk lies where the tests stopped, or the pieces that broke contradict it.
    void hold_against_tests(const reported::floor_risk& member,
                            std::vector<caution>& cautions) const {
        constexpr double noticeable = 0.05;
        const tail_model& tail = parts_of(*timber_.tested->tail);
        const demand_cells& demand = loading_.bending(span_);
        const hazard_curve hazard = hazard_of(timber_.strength->given(0, 0, {}));
        if (std::isfinite(tail.proof_load) &&
            risk_under(hazard, demand, scale_, std::fmax(held_, tail.proof_load)) >
                noticeable * member.estimate) {
            cautions.push_back(proof_load_caution(tail, "the stress in a joist, in MPa,"));
            return;
        }
        // Summed from the top, so that each piece needs only a search.
        demand_cells above = demand;
        for (std::size_t i = above.size() - 1; i > 0; --i) {
            above[i - 1].weight += above[i].weight;
        }
        const observed_pieces seen = observed_under(tail, [&](double x) {
            const auto first =
                std::ranges::upper_bound(above, x / scale_, {}, &weighted_level::value);
            return first == above.end() ? 0 : std::fmin(first->weight, 1.0);
        });
        if (held_ == 0 && contradicts(seen, member)) {
            cautions.push_back(contradiction_caution(seen, member, "the stress in a joist"));
        }
    }

    const floor_question& asked_;
    floor_loading& loading_;
    const joist_timber& timber_;
    double span_;
    double target_;
    double scale_;
    double held_;  // as a stress
};

}  // namespace latewood::detail::questions
