#pragma once

/// \file
/// From loads that come and go to the demand of a life: the least short-term capacity, as a
/// pressure, that survives it.
///
/// At each moment the loads that act may together reach the capacity times the factor of the
/// briefest of them. Dead load is drawn once, live load is drawn anew now and then, and brief loads
/// and snow strike on top of these. Given the dead load and the live load of the moment, the
/// strikes that break a member have a hazard, so the chance of a break in a life needs no
/// simulation.

#include <latewood/analysis/detail/questions/floor/score_curve.ipp>
#include <latewood/distribution/exponential.hpp>

#include <array>
#include <optional>

namespace latewood::detail::questions {

/// Pressures on the plan, over a life.
struct life_loads {
    score_curve dead = score_curve::of(0);
    score_curve live = dead;  ///< That of one period.
    double periods = 1;
    bool random_periods = false;  ///< Whether they end as a Poisson process does.
    std::optional<exponential> brief = {};
    double events = 0;        ///< How many brief loads there are, on average.
    score_curve snow = dead;  ///< The greatest of the life.
    double winters = 1;
    double snowy_share = 0;  ///< Of a year.
};

/// A figure for each of the loads.
struct by_load {
    double dead = 1;
    double live = 1;
    double brief = 1;
    double snow = 1;
};

/// The winters that would give the life's greatest snow, if they were independent.
inline score_curve one_winter(const life_loads& loads) {
    const auto score = [&](double x) {
        return gauss::quantile_of_log(gauss::log_cdf(loads.snow.normal_score(x)) / loads.winters);
    };
    return loads.snow.fixed() ? loads.snow : score_curve(score);
}

/// The life's greatest sum of a winter's snow and a brief load while it lies.
inline score_curve snow_with_brief(const life_loads& loads, const exponential& brief) {
    const score_curve winter = one_winter(loads);
    const double events = loads.events / loads.winters * loads.snowy_share;
    return score_curve([&](double x) {
        double excess = winter.survival(x);
        winter.integrate_below(x, 0.2, [&](double snow, double weight) {
            excess -= weight * std::expm1(-events * brief.survival(x - snow));
        });
        return gauss::quantile_of_log(loads.winters * std::log1p(-std::fmin(excess, 1.0)));
    });
}

/// Stehfest's weights, by which f(1) is Σ weightₖ · s f̂(s) at s = k ln 2, for a Laplace transform
/// f̂. Twelve give four digits of a sum of decaying exponentials.
inline constexpr std::array<double, 12> stehfest_weights = [] {
    constexpr int half = 6;
    const auto factorial = [](int n) {
        double product = 1;
        for (int i = 2; i <= n; ++i) {
            product *= i;
        }
        return product;
    };
    std::array<double, 12> weights{};
    for (int k = 1; k <= 2 * half; ++k) {
        for (int j = (k + 1) / 2; j <= k && j <= half; ++j) {
            const double cube = j * j * j;
            weights.at(static_cast<std::size_t>(k - 1)) +=
                (k % 2 == 0 ? 1 : -1) * cube * cube * factorial(2 * j) /
                (k * factorial(half - j) * factorial(j) * factorial(j - 1) * factorial(k - j) *
                 factorial(2 * j - k));
        }
    }
    return weights;
}();

class life_demand {
public:
    /// `left` has the share of the capacity that each load leaves.
    life_demand(const life_loads& loads, by_load left) : loads_(loads), left_(left) {
        if (loads.brief && loads.snowy_share > 0) {
            together_ = snow_with_brief(loads, *loads.brief);
        }
    }

    /// The probability that the life breaks a member of this capacity.
    [[nodiscard]] double exceeds(double capacity) const {
        const double live = loads_.live.least();
        const double snow = loads_.snow.least();
        const double limit = (std::min)(
            {left_.dead * capacity, left_.live * capacity - live, left_.snow * capacity - snow,
             std::fmax(left_.live, left_.snow) * capacity - live - snow});
        double probability = loads_.dead.survival(limit);
        // What is left to integrate is the smoother, the more of it is random.
        const double width = loads_.brief ? 1 : strikes() && !loads_.live.fixed() ? 0.5 : 0.05;
        if (strikes() || !loads_.live.fixed()) {
            loads_.dead.integrate_below(limit, width, [&](double dead, double weight) {
                probability += weight * given_dead_load(capacity, dead);
            });
        }
        return probability;
    }

private:
    [[nodiscard]] bool strikes() const { return loads_.brief || !loads_.snow.fixed(); }

    /// The life's cumulative hazard, if this live load stayed throughout.
    [[nodiscard]] double hazard(double capacity, double dead, double live) const {
        const auto room = [&](double left) {
            return std::fmax(left, left_.live) * capacity - dead - live;
        };
        const auto of = [](const score_curve& greatest, double x) {
            const double z = greatest.normal_score(x);
            return z < score_curve::highest_score ? -gauss::log_cdf(z) : 0;
        };
        double sum =
            loads_.snowy_share > 0
                ? of(loads_.snow, std::fmin(room(left_.snow), left_.snow * capacity - dead))
                : 0;
        if (loads_.brief) {
            sum += loads_.events * (1 - loads_.snowy_share) *
                   loads_.brief->survival(room(left_.brief));
        }
        if (together_) {
            const double x = room(std::fmax(left_.brief, left_.snow));
            sum += std::fmax(0.0, of(*together_, x) - of(loads_.snow, x));
        }
        return sum;
    }

    [[nodiscard]] double given_dead_load(double capacity, double dead) const {
        const double limit =
            std::fmin(left_.live * capacity,
                      std::fmax(left_.live, left_.snow) * capacity - loads_.snow.least()) -
            dead;
        const double at_once = loads_.live.survival(limit);
        const double n = loads_.periods;
        const auto over_live_loads = [&](const auto& add) {
            if (strikes()) {
                loads_.live.integrate_below(
                    limit, loads_.brief ? 0.5 : 0.2,
                    [&](double live, double weight) { add(hazard(capacity, dead, live), weight); });
            }
        };
        if (!loads_.random_periods) {
            double in_period = at_once;
            over_live_loads(
                [&](double h, double weight) { in_period -= weight * std::expm1(-h / n); });
            return -std::expm1(n * std::log1p(-std::fmin(in_period, 1.0)));
        }
        // With the life as the unit of time and ψ = E[h / (s + n + h)], the renewal equation gives
        // the cdf of the time of the break the Laplace transform ψ (s + n) / (s (s + n ψ)).
        const auto s = [](std::size_t k) { return static_cast<double>(k + 1) * std::numbers::ln2; };
        std::array<double, stehfest_weights.size()> psi{};
        over_live_loads([&](double h, double weight) {
            for (std::size_t k = 0; k < psi.size() && h > 0; ++k) {
                psi[k] += weight / (1 + (s(k) + n) / h);
            }
        });
        double probability = 0;
        for (std::size_t k = 0; k < psi.size(); ++k) {
            const double whole = psi[k] + at_once;
            probability += stehfest_weights[k] * whole * (s(k) + n) / (s(k) + n * whole);
        }
        return probability;
    }

    const life_loads& loads_;
    by_load left_;
    std::optional<score_curve> together_;
};

inline score_curve demand_of(const life_loads& loads, by_load left = {}) {
    constexpr double lowest_score = -3.3;  // the probabilities near 1 have only four digits
    const life_demand demand(loads, left);
    return score_curve([&](double x) { return score_of_excess(demand.exceeds(x)); }, lowest_score);
}

/// The same loads, each times its factor.
inline life_loads multiplied(life_loads loads, by_load factor) {
    loads.dead = loads.dead.times(factor.dead);
    loads.live = loads.live.times(factor.live);
    loads.snow = loads.snow.times(factor.snow);
    if (loads.brief) {
        loads.brief =
            exponential(loads.brief->rate() / factor.brief, loads.brief->location() * factor.brief);
    }
    return loads;
}

/// The demand over a lognormal factor on the capacity, whose mean is 1.
inline std::vector<weighted_level> with_model_error(const score_curve& demand, double cv) {
    constexpr double reach = 8;  // in standard deviations
    constexpr std::size_t steps = 1500;
    std::vector<weighted_level> cells = demand.cells();
    if (cv == 0) {
        return cells;
    }
    const double sigma = std::sqrt(std::log1p(cv * cv));
    const double first = std::log(cells.front().value);
    const double step = (std::log(cells.back().value) - first + 2 * reach * sigma) / steps;
    std::vector<double> binned(steps + 2);
    for (const auto [value, weight] : cells) {
        const double place = (std::log(value) - first) / step;
        const auto below = static_cast<std::size_t>(place);
        binned[below] += weight * (std::floor(place) + 1 - place);
        binned[below + 1] += weight * (place - std::floor(place));
    }
    const double side = std::floor(reach * sigma / step);
    std::vector<double> kernel;
    double total = 0;
    for (int j = 0; j <= 2 * side; ++j) {
        total += kernel.emplace_back(gauss::pdf((j - side) * step / sigma));
    }
    cells.clear();
    for (std::size_t i = 0; i < binned.size(); ++i) {
        double weight = 0;
        for (std::size_t j = 0; j < kernel.size() && j <= i; ++j) {
            weight += kernel[j] * binned[i - j];
        }
        cells.push_back(
            {std::exp(first + (static_cast<double>(i) - side) * step + sigma * sigma / 2),
             weight / total});
    }
    return cells;
}

}  // namespace latewood::detail::questions
