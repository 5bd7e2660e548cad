#pragma once

/// \file
/// From the loads of a floor's question to their demand.

#include <latewood/analysis/detail/questions/floor/demand.ipp>
#include <latewood/analysis/detail/questions/floor/geometry.ipp>
#include <latewood/analysis/detail/questions/loads.ipp>
#include <latewood/analysis/floor_question.hpp>
#include <latewood/distribution/gamma.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/maximum_of.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/duration/processes.hpp>
#include <latewood/duration/service_life.hpp>
#include <latewood/inference/predictive_maximum.hpp>

#include <map>

namespace latewood::detail::questions {

/// What a characteristic value stands for in the model of the Eurocodes' calibration, as Köhler's
/// JCSS CodeCal 2.0 gives it in codecal/ahg2021.py. The variable loads are Gumbel.
namespace calibration_study {

inline constexpr double target = 3.8;
inline constexpr double years = 50;
inline constexpr double dead_cv = 0.1;
inline constexpr double live_cv = 0.26;         // of the greatest in those years
inline constexpr double live_over_mean = 1.35;  // likewise
inline constexpr double live_period = 5;
inline constexpr double snow_cv = 0.2;  // of the greatest in those years

/// The load of one period, where that of all the years has the mean 1.
inline gumbel one_period(double cv, double period) {
    const gumbel all = gumbel::from_mean_cv(1, cv);
    return {all.location() - all.scale() * std::log(years / period), all.scale()};
}

}  // namespace calibration_study

/// The wind at which the model code's factor for a flat roof is 0.80. The calibration study has
/// 0.81.
inline constexpr double usual_wind = 4;
inline constexpr double days_per_year = 365.25;
inline constexpr double hours_per_year = 24 * days_per_year;

using load_basis = floor_question::load::basis;

inline bool has_snow(const floor_question& asked) {
    return asked.snow || !asked.snow_record.empty();
}

/// A figure of each load's class of duration.
inline by_load effects_of(const floor_question& asked,
                          double model_code::duration_effect::* which) {
    using enum model_code::duration;
    constexpr double week = 7;
    const auto of = [&](model_code::duration lasting) {
        return model_code::effect_of(lasting, asked.service_class).*which;
    };
    return {of(permanent),
            of(asked.occupancy ? long_term
               : asked.live    ? asked.live_duration
                               : permanent),
            of(asked.occupancy && asked.occupancy->brief_days > week ? medium_term : short_term),
            of(has_snow(asked) ? asked.snow_duration : permanent)};
}

inline any_distribution roof_factor_of(const floor_question& asked) {
    if (asked.roof_factor) {
        return *asked.roof_factor;
    }
    if (asked.snow && asked.snow->stands_for != load_basis::characteristic) {
        return 1;
    }
    const double mean = asked.snow ? 1 : model_code::roof_factor(asked.pitch, usual_wind);
    return mean > 0 ? any_distribution(lognormal::from_mean_cv(mean, model_code::roof_factor_cv))
                    : any_distribution(0);
}

/// One winter's snow, if that is what was stated.
inline any_distribution stated_winter(const floor_question::load& snow) {
    if (snow.stands_for != load_basis::characteristic) {
        return snow.level;
    }
    const gumbel winter = calibration_study::one_period(calibration_study::snow_cv, 1);
    return times(winter, snow.level.quantile(0) / winter.quantile(customary_level));
}

/// The life's greatest snow on the roof. The factor from the ground is the same in every winter.
inline score_curve roof_snow(const floor_question& asked) {
    const score_curve ground = score_curve::of(
        !asked.snow ? any_distribution(predictive_maximum(asked.snow_record, asked.years))
        : asked.snow->stands_for == load_basis::life
            ? asked.snow->level
            : any_distribution(maximum_of{stated_winter(*asked.snow), asked.years}));
    const score_curve factor = score_curve::of(roof_factor_of(asked));
    if (ground.fixed() || factor.fixed()) {
        return ground.fixed() ? factor.times(ground.least()) : ground.times(factor.least());
    }
    return score_curve([&](double x) {
        double below = 0;
        double above = 0;
        factor.integrate_below(infinity, 0.2, [&](double ratio, double weight) {
            below += weight * ground.cdf(x / ratio);
            above += weight * ground.survival(x / ratio);
        });
        return below < above ? gauss::quantile(below) : score_of_excess(above);
    });
}

/// The loads of a floor, and their demands. Each is tabulated once for each area that matters.
class floor_loading {
public:
    floor_loading(const floor_question& asked, const executor_view& where) : asked_(asked) {
        any_distribution dead = 0;
        for (const auto& [level, basis] : asked.dead) {
            dead =
                plus(dead, basis == load_basis::characteristic
                               ? normal::from_mean_cv(level.quantile(0), calibration_study::dead_cv)
                               : level);
        }
        base_.dead = score_curve::of(dead).times(1 / cosine_of_pitch(asked));
        if (asked.live) {
            add_live(*asked.live);
        }
        if (has_snow(asked)) {
            base_.snow = roof_snow(asked);
            base_.winters = asked.years;
            base_.snowy_share = asked.snow_days / days_per_year;
        }
        left_ = effects_of(asked, &model_code::duration_effect::strength_left);
        if (asked.strength_left || asked.damage) {
            const std::array for_life{load_step{1, asked.years * hours_per_year}};
            const double left = asked.damage ? 1 / asked.damage(for_life) : *asked.strength_left;
            left_ = {left, left, left, left};
        }
        greatest_total_ = demand_of(at(asked.size.span)).from_normal_score(0);
        if (asked.damage) {
            damage_ = with_model_error(damage_demand(where), asked.model_cv);
        }
    }

    /// The median of the life's greatest total.
    [[nodiscard]] double greatest_total() const { return greatest_total_; }

    [[nodiscard]] life_loads at(double span) const {
        life_loads loads = base_;
        if (const auto& use = asked_.occupancy) {
            const auto cv = [&](const model_code::live_load& part) {
                return use->deviation(part, area_at(asked_, span)) / part.mean;
            };
            if (use->sustained.mean > 0) {
                loads.live = score_curve::of(
                    latewood::gamma::from_mean_cv(use->sustained.mean, cv(use->sustained)));
                loads.periods = asked_.years / use->sustained.interval;
                loads.random_periods = true;
            }
            if (use->brief.mean > 0) {
                loads.brief = exponential::from_mean_cv(use->brief.mean, cv(use->brief));
                loads.events = asked_.years / use->brief.interval;
            }
        }
        return loads;
    }

    /// The demand on strength of these loads, with the model's error.
    [[nodiscard]] std::vector<weighted_level> bending(const life_loads& loads) const {
        return with_model_error(demand_of(loads, left_), asked_.model_cv);
    }

    /// That of all the loads. A damage model's is for the stated span's area.
    [[nodiscard]] const std::vector<weighted_level>& bending(double span) {
        if (asked_.damage) {
            return damage_;
        }
        const auto [place, fresh] = bending_.try_emplace(key_of_span(span));
        return fresh ? place->second = bending(at(span)) : place->second;
    }

    /// That of the dead load with a fixed one, which is of the class of the live load or the snow.
    [[nodiscard]] std::vector<weighted_level> bending_under(double fixed_load) const {
        by_load left = left_;
        if (!asked_.strength_left && !asked_.damage) {
            const bool roof = has_snow(asked_) && !asked_.live && !asked_.occupancy;
            left.live = model_code::effect_of(roof ? asked_.snow_duration : asked_.live_duration,
                                              asked_.service_class)
                            .strength_left;
        }
        life_loads loads;
        loads.dead = base_.dead;
        loads.live = score_curve::of(fixed_load);
        return with_model_error(demand_of(loads, left), asked_.model_cv);
    }

    /// The greatest pressure that would give the deflection with creep at once.
    [[nodiscard]] const score_curve& creeping(double span) {
        const double key = key_of_span(span);
        if (!creeping_.contains(key)) {
            const by_load creep = effects_of(asked_, &model_code::duration_effect::creep);
            const by_load factor{1 + creep.dead, 1 + creep.live, 1 + creep.brief, 1 + creep.snow};
            creeping_.emplace(key, demand_of(multiplied(at(span), factor)));
        }
        return creeping_.at(key);
    }

private:
    void add_live(const floor_question::load& live) {
        namespace study = calibration_study;
        if (live.stands_for == load_basis::characteristic) {
            base_.live = score_curve::of(study::one_period(study::live_cv, study::live_period))
                             .times(live.level.quantile(0) / study::live_over_mean);
            base_.periods = std::fmax(1.0, asked_.years / study::live_period);
        } else {
            base_.live = score_curve::of(live.level);
            base_.periods = live.stands_for == load_basis::year ? asked_.years : 1;
        }
    }

    /// Spans that have the same loads have the same key.
    [[nodiscard]] double key_of_span(double span) const {
        return asked_.occupancy ? std::fmax(area_at(asked_, span), asked_.occupancy->spot_area) : 0;
    }

    struct stated_damage_model {
        const floor_question* asked;

        /// The concept asks for it, but a life needs only the strength.
        [[nodiscard]] static double damage_rate(double /*ratio*/, double /*damage*/) {
            return std::nan("");
        }
        [[nodiscard]] double required_strength(std::span<const load_step> history) const {
            return asked->damage(history);
        }
    };

    [[nodiscard]] score_curve damage_demand(const executor_view& where) const {
        using any = any_distribution;
        constexpr std::uint64_t lives = 20'000;
        const life_loads loads = at(asked_.size.span);
        const double life = asked_.years * hours_per_year;
        const auto level = [](const score_curve& curve) {
            return curve.fixed() ? any(curve.least()) : any(curve);
        };
        const double period = life / loads.periods;
        const double event = loads.brief ? 24 * asked_.occupancy->brief_days : 1;
        const load_sum all{
            constant_load{level(loads.dead)},
            sustained_load{level(loads.live),
                           loads.random_periods ? any(exponential{1 / period}) : any(period)},
            pulse_load{
                loads.brief ? any(score_curve::of(*loads.brief)) : any(0), any(event),
                loads.brief ? any(exponential{1 / (life / loads.events - event)}) : any(life)},
            seasonal_load{level(one_winter(loads)), any(24 * asked_.snow_days), hours_per_year,
                          has_snow(asked_) ? season_shape::triangular : season_shape::rectangular}};
        const service_life simulated(stated_damage_model{&asked_}, all, life, {lives, asked_.seed},
                                     where);
        return score_curve::of(simulated.required_strength());
    }

    const floor_question& asked_;
    life_loads base_;
    by_load left_;
    double greatest_total_ = 0;
    std::vector<weighted_level> damage_;
    std::map<double, std::vector<weighted_level>> bending_;
    std::map<double, score_curve> creeping_;
};

}  // namespace latewood::detail::questions
