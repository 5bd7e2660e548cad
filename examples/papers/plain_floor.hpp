#pragma once

// Floors that are simulated life by life, with nothing from the library: the check on its analysis.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

namespace papers {

using engine = std::mt19937_64;

inline double unit_exponential(engine& random) {
    return std::exponential_distribution<>()(random);
}

inline double lognormal_draw(double mean, double cv, engine& random) {
    const double sigma = std::sqrt(std::log1p(cv * cv));
    return mean * std::exp(sigma * (std::normal_distribution<>()(random) - sigma / 2));
}

/// The Weibulls that the lowest `r` of some values allow, under a prior that is flat in log shape
/// and log scale, or else normal in log shape with a standard deviation of 0.3.
class weibull_posterior {
public:
    struct law {
        double shape;
        double scale;

        double operator()(engine& random) const {
            return scale * std::pow(unit_exponential(random), 1 / shape);
        }
    };

    weibull_posterior(std::vector<double> values, std::size_t r, double prior_shape = 0)
        : r_(static_cast<double>(r)) {
        std::ranges::sort(values);
        cut_ = values[r - 1];
        std::vector<double> weights;
        for (int step = -400; step <= 400; ++step) {
            const double shape = std::exp(1.5 + step / 100.0);
            const double off = prior_shape > 0 ? std::log(shape / prior_shape) / 0.3 : 0;
            double sum = 0;
            double log_weight = (r_ - 1) * std::log(shape) - off * off / 2;
            for (const double value : values) {
                const double log_term = shape * std::log(std::fmin(value / cut_, 1.0));
                sum += std::exp(log_term);
                log_weight += log_term;
            }
            nodes_.emplace_back(shape, sum);
            weights.push_back(std::exp(log_weight - r_ * std::log(sum / r_)));
        }
        pick_ = std::discrete_distribution<std::size_t>(weights.begin(), weights.end());
    }

    law operator()(engine& random) {
        const auto [shape, sum] = nodes_[pick_(random)];
        return {shape, cut_ * std::pow(sum / std::gamma_distribution<>(r_)(random), 1 / shape)};
    }

private:
    double r_;
    double cut_ = 0;
    std::vector<std::pair<double, double>> nodes_;
    std::discrete_distribution<std::size_t> pick_;
};

/// The short-term capacity, in kN/m², that 50 years in a residence of up to 20 m² ask for. `snow`
/// gives a winter's load, which lies for its first 90 days.
inline double residence_demand(double dead, engine& random,
                               const std::function<double()>& snow = {}) {
    const double variance = 0.15 * 0.15 + 2 * 0.3 * 0.3;
    const double brief_sd = 0.4 * std::numbers::sqrt2;
    std::gamma_distribution<> furniture(0.3 * 0.3 / variance, variance / 0.3);
    double sustained = furniture(random);
    double change = 7 * unit_exponential(random);
    double event = unit_exponential(random);
    double demand = dead / 0.6;
    for (int year = 0; year < 50; ++year) {
        const double thaw = year + 90 / 365.25;
        const double winter = snow ? snow() : 0;
        for (double time = year; time < year + 1;) {
            const double lying = time < thaw ? winter : 0;
            demand =
                (std::max)({demand, (dead + sustained) / 0.7, (dead + sustained + lying) / 0.8});
            if (time == event) {
                const double brief = 0.3 + brief_sd * (unit_exponential(random) - 1);
                demand = std::fmax(demand, (dead + sustained + lying + brief) / 0.9);
                event += unit_exponential(random);
            }
            time = std::fmin(change, event);
            if (time == change && time < year + 1) {
                sustained = furniture(random);
                change += 7 * unit_exponential(random);
            }
        }
    }
    return demand;
}

/// That of 50 winters on a flat roof, from a record in kN/m².
class roof_demand {
public:
    roof_demand(std::vector<double> record, double dead)
        : dead_(dead), mirrored_(mirror(record), record.size() * 3 / 10) {}

    double operator()(engine& random) {
        const weibull_posterior::law climate = mirrored_(random);
        double ground = 0;
        for (int winter = 0; winter < 50; ++winter) {
            ground = std::fmax(ground, -std::log(climate(random)));
        }
        const double factor = lognormal_draw(0.4 + 0.6 * std::exp(-0.4), 0.15, random);
        return std::fmax(dead_ / 0.6, (dead_ + factor * ground) / 0.8);
    }

private:
    static std::vector<double> mirror(std::vector<double> record) {
        std::ranges::transform(record, record.begin(), [](double x) { return std::exp(-x); });
        return record;
    }

    double dead_;
    weibull_posterior mirrored_;
};

/// The shares of the floors in which the first joist broke, and in which any did.
struct broken_shares {
    double member = 0;
    double assembly = 0;
};

/// Floors of seven joists of 45 × 195 mm at 600 mm, which have all held `held`. `timber` draws what
/// is unknown of the timber, and returns what draws a strength from it.
template <class Timber, class Demand>
broken_shares simulate_floors(std::size_t floors, double span, Timber&& timber, Demand&& demand,
                              double held = 0) {
    const double stress = 1e-3 * 600 * span * span / 8 / (45 * 195.0 * 195 / 6);
    engine random(1);
    broken_shares found;
    for (std::size_t built = 0; built < floors;) {
        const auto strength = timber(random);
        const double first = strength(random);
        double weakest = first;
        for (int joist = 1; joist < 7; ++joist) {
            weakest = std::fmin(weakest, strength(random));
        }
        if (weakest > stress * held) {
            const double needed = stress * demand(random) / lognormal_draw(1, 0.1, random);
            found.member += first < needed ? 1 / static_cast<double>(floors) : 0;
            found.assembly += weakest < needed ? 1 / static_cast<double>(floors) : 0;
            ++built;
        }
    }
    return found;
}

}  // namespace papers
