#pragma once

/// \file
/// Dead load, live load and snow over time, and their sums.
///
/// Each level and each time is a number or any distribution, and all draws are independent. A time
/// that comes out negative counts as zero.

#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/point_mass.hpp>
#include <latewood/duration/detail/processes.hpp>
#include <latewood/duration/load_process.hpp>

#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

namespace latewood {

/// A load that is drawn once and stays for life, as dead load does.
template <class Level>
class constant_load {
public:
    /// A load of this level.
    explicit constant_load(const Level& level)
        : level_(detail::as_distribution(level, "the constant load")) {}

    /// One course of it.
    [[nodiscard]] std::vector<load_step> history(double life, life_draws& draws) const {
        return {{draws.level(level_, 1), life}};
    }

private:
    detail::as_distribution_t<Level> level_;
};

/// Pulses of load with pauses between them, as the brief live load of a crowd. Life begins with a
/// pause.
template <class Level, class Duration, class Pause>
class pulse_load {
public:
    /// Each pulse has its own `level` and `duration`, and its own `pause` before it.
    pulse_load(const Level& level, const Duration& duration, const Pause& pause)
        : level_(detail::as_distribution(level, "the level of a pulse")),
          duration_(detail::as_distribution(duration, "the duration of a pulse")),
          pause_(detail::as_distribution(pause, "the pause between pulses")),
          cycle_(
              detail::require_positive("the duration of a pulse",
                                       detail::typical_time(duration_, "the duration of a pulse")) +
              detail::typical_time(pause_, "the pause between pulses")),
          has_random_levels_(detail::varies(level_)), has_random_pauses_(detail::varies(pause_)) {}

    /// One course of it.
    [[nodiscard]] std::vector<load_step> history(double life, life_draws& draws) const {
        const double count = detail::changes_in(life, cycle_);
        detail::life_sampler& sampler = sampler_of(draws);
        const auto pause_at = [&](double p) { return detail::in_double(quantile, pause_, p); };
        const auto pause_cdf = [&](double x) { return detail::in_double(cdf, pause_, x); };
        std::vector<load_step> steps;
        for (double time = 0;;) {
            // The duration comes first, since it decides which pauses let the pulse meet a load.
            const double duration = std::fmax(0, draws.value(duration_));
            const double pause = has_random_pauses_ ? sampler.pause(pause_at, pause_cdf,
                                                                    {time, duration, cycle_}, life)
                                                    : pause_at(0.5);
            time += pause;
            if (!(time < life)) {
                return steps;
            }
            const double score =
                has_random_levels_ ? sampler.level_score(count + 1, {{time, duration, cycle_}}) : 0;
            steps.push_back({0, pause});
            steps.push_back({detail::value_at_score(level_, score), duration});
            time += duration;
        }
    }

    /// \cond INTERNAL
    friend bool has_random_pauses(const pulse_load& load) { return load.has_random_pauses_; }
    /// \endcond

private:
    detail::as_distribution_t<Level> level_;
    detail::as_distribution_t<Duration> duration_;
    detail::as_distribution_t<Pause> pause_;
    double cycle_;
    bool has_random_levels_;
    bool has_random_pauses_;
};

/// A load that is always there and changes now and then, as furniture does with each tenant.
template <class Level, class Duration>
class sustained_load {
public:
    /// Each period has its own `level` and `duration`.
    sustained_load(const Level& level, const Duration& duration) : pulses_(level, duration, 0.0) {}

    /// One course of it.
    [[nodiscard]] std::vector<load_step> history(double life, life_draws& draws) const {
        return pulses_.history(life, draws);
    }

private:
    pulse_load<Level, Duration, double> pulses_;
};

/// How a season's load runs over its duration.
enum class season_shape {
    rectangular,  ///< It is at its peak throughout, which errs on the safe side.
    triangular,   ///< It rises steadily to its peak and falls again.
};

/// A load that comes once a year, as snow does. Each year begins with its season. For winters
/// without snow, give the peak as a `mixture` with a `point_mass` at zero.
template <class Peak, class Duration>
class seasonal_load {
public:
    /// Each season has its own `peak` and `duration`, and ends with its year at the latest. `year`
    /// is the length of a year in the unit of time.
    seasonal_load(const Peak& peak, const Duration& duration, double year,
                  season_shape shape = season_shape::rectangular)
        : peak_(detail::as_distribution(peak, "the peak of a season")),
          duration_(detail::as_distribution(duration, "the duration of a season")),
          year_(detail::require_positive("the length of a year", year)),
          typical_(detail::typical_time(duration_, "the duration of a season")),
          profile_(shape == season_shape::triangular ? triangle()
                                                     : std::vector<load_step>{{1, 1}}) {
        const double median = detail::value_at_score(duration_, 0);
        detail::require(typical_ > 0 && median <= year_, "the duration of a season", median,
                        "be positive and at most a year");
    }

    /// One course of it.
    [[nodiscard]] std::vector<load_step> history(double life, life_draws& draws) const {
        const double years = std::ceil(detail::changes_in(life, year_));
        std::vector<load_step> steps;
        steps.reserve(static_cast<std::size_t>(years) * (profile_.size() + 1));
        for (std::size_t i = 0; i < static_cast<std::size_t>(years); ++i) {
            // The peak is drawn first, so it is aimed by a season of typical duration.
            const detail::load_timing when{static_cast<double>(i) * year_, typical_, year_};
            const double peak =
                detail::value_at_score(peak_, sampler_of(draws).level_score(years, when));
            const double duration = std::fmin(year_, std::fmax(0, draws.value(duration_)));
            for (const load_step& part : profile_) {
                steps.push_back({peak * part.load, duration * part.duration});
            }
            steps.push_back({0, year_ - duration});
        }
        return steps;
    }

private:
    /// Steps that are finest at the top, where nearly all damage is done. They change a required
    /// strength by about 0.1%. The top one has the full peak.
    static std::vector<load_step> triangle() {
        constexpr int steps = 12;
        const auto drop = [](int i) { return std::pow(static_cast<double>(i) / steps, 3); };
        std::vector<load_step> profile;
        for (int j = 1 - steps; j < steps; ++j) {
            const int i = std::abs(j);
            profile.push_back(
                i == 0 ? load_step{1, drop(1)}
                       : load_step{1 - (drop(i) + drop(i + 1)) / 2, (drop(i + 1) - drop(i)) / 2});
        }
        return profile;
    }

    detail::as_distribution_t<Peak> peak_;
    detail::as_distribution_t<Duration> duration_;
    double year_;
    double typical_;
    std::vector<load_step> profile_;
};

/// Independent load processes that act together: `load_sum{dead, snow}`.
template <load_process First, load_process... Others>
class load_sum {
public:
    /// The sum of these.
    explicit(sizeof...(Others) == 0) load_sum(First first, Others... others)
        : terms_(std::move(first), std::move(others)...) {}

    /// One course of it.
    [[nodiscard]] std::vector<load_step> history(double life, life_draws& draws) const {
        detail::growing_sum sum(sampler_of(draws), life);
        // Pulses that can be moved come last, so that they can be aimed at all the rest.
        for (const bool movable : {false, true}) {
            const auto add = [&](const auto& term) {
                if (detail::is_movable(term) == movable) {
                    sum.add([&] { return detail::whole_history(term, life, draws); });
                }
            };
            std::apply([&](const auto&... term) { (add(term), ...); }, terms_);
        }
        return sum.total();
    }

    /// \cond INTERNAL
    friend bool has_random_pauses(const load_sum& sum) {
        return std::apply([](const auto&... term) { return (detail::is_movable(term) || ...); },
                          sum.terms_);
    }
    /// \endcond

private:
    std::tuple<First, Others...> terms_;
};

}  // namespace latewood
