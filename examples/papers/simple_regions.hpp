#pragma once

// Regions of a few standard normals whose probabilities have a closed form or a single integral.

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <numeric>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace papers::generated {

using point = std::span<const double>;

// Draws that are the same in every standard library.
class dice {
public:
    explicit dice(std::uint64_t seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * (static_cast<double>(engine_() >> 11U) + 0.5) * 0x1p-53;
    }

    // Both ends are included.
    std::size_t whole(std::size_t low, std::size_t high) {
        return low + static_cast<std::size_t>(engine_() % (high - low + 1));
    }

    // The same, but uniform in its logarithm.
    std::size_t mostly_small(double low, double high) {
        return static_cast<std::size_t>(std::exp(between(std::log(low), std::log(high + 1))));
    }

    double normal() {
        const double radius = std::sqrt(-2 * std::log(between(0, 1)));
        return radius * std::cos(between(0, 2 * std::numbers::pi));
    }

private:
    std::mt19937_64 engine_;
};

// The points of `size` variables whose margin is below zero. It shrinks as its `level` rises.
struct region {
    std::string name;
    std::size_t size;
    std::function<double(double level)> probability_at;
    std::function<double(point, double level)> margin_at;
    double level = 0;

    // Sets the level, by bisection, so that the probability is as near as can be to this one.
    void aim_at(double probability) {
        double low = 0;
        double high = 40;
        for (int i = 0; i < 20; ++i) {
            level = (low + high) / 2;
            (probability_at(level) > probability ? low : high) = level;
        }
    }
};

inline double upper_tail(double z) {
    return std::erfc(z / std::numbers::sqrt2) / 2;
}

inline double squared_length(point x) {
    return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
}

// The mean of f(R) for the length R of `size` normals, by the trapezoidal rule in ln R.
inline double mean_over_length(std::size_t size, const std::function<double(double)>& f) {
    constexpr double step = 0.04;
    const double half = static_cast<double>(size) / 2;
    double total = 0;
    for (int i = -400; i <= 80; ++i) {
        const double r = std::exp(i * step);
        total += 2 * f(r) * std::pow(r * r / 2, half) * std::exp(-r * r / 2);
    }
    return total * step / std::tgamma(half);
}

inline region half_space(std::size_t size) {
    return {"plane", size, upper_tail, [](point x, double level) {
                const double sum = std::accumulate(x.begin(), x.end(), 0.0);
                return level - sum / std::sqrt(static_cast<double>(x.size()));
            }};
}

inline region band(double width) {
    return {"band", 1, [=](double level) { return upper_tail(level) - upper_tail(level + width); },
            [=](point x, double level) { return std::abs(x[0] - level - width / 2) - width / 2; }};
}

// All of the variables are high.
inline region corner(std::size_t size) {
    return {
        "corner", size,
        [=](double level) { return std::pow(upper_tail(level - 1), static_cast<double>(size)); },
        [](point x, double level) { return level - 1 - std::ranges::min(x); }};
}

// A ball whose centre lies on the diagonal, as far out as the level.
inline region island(std::size_t size, double radius) {
    const auto count = static_cast<double>(size);
    return {"island", size,
            [=](double level) {
                return cdf(boost::math::non_central_chi_squared(count, level * level),
                           radius * radius);
            },
            [=](point x, double level) {
                const double centre = level / std::sqrt(count);
                double squares = 0;
                for (const double value : x) {
                    squares += (value - centre) * (value - centre);
                }
                return std::sqrt(squares) - radius;
            }};
}

inline region outside_sphere(std::size_t size) {
    return {"sphere", size,
            [=](double level) {
                return boost::math::gamma_q(static_cast<double>(size) / 2, level * level / 2);
            },
            [](point x, double level) { return level - std::sqrt(squared_length(x)); }};
}

inline region paraboloid(std::size_t size, double bend) {
    return {"paraboloid", size,
            [=](double level) {
                return mean_over_length(
                    size - 1, [=](double r) { return upper_tail(level - 2 + bend * r * r); });
            },
            [=](point x, double level) {
                return level - 2 + bend * squared_length(x.subspan(1)) - x[0];
            }};
}

// The product of two variables is high, which has two design points.
inline region saddle() {
    return {"saddle", 2,
            [](double level) {
                return mean_over_length(1, [=](double r) { return upper_tail(level / r); });
            },
            [](point x, double level) { return level - x[0] * x[1]; }};
}

// Any `high` of the variables are high.
inline region some_of(std::size_t high, std::size_t size) {
    return {std::to_string(high) + "-of-", size,
            [=](double level) {
                return boost::math::ibeta(static_cast<double>(high),
                                          static_cast<double>(size - high + 1), upper_tail(level));
            },
            [=](point x, double level) {
                std::vector<double> sorted(x.begin(), x.end());
                std::ranges::sort(sorted);
                return level - sorted[size - high];
            }};
}

// The variables stand for exponential ones, whose mean is low.
inline region low_sum(std::size_t size) {
    const auto count = static_cast<double>(size);
    return {"low-sum", size,
            [=](double level) { return boost::math::gamma_p(count, count * std::exp(-level)); },
            [=](point x, double level) {
                double sum = 0;
                for (const double value : x) {
                    sum -= std::log(upper_tail(std::fmin(value, 37)));
                }
                return sum / count - std::exp(-level);
            }};
}

inline region random_region(dice& roll) {
    switch (roll.whole(0, 10)) {
        case 0: return band(roll.between(0.2, 1));
        case 1: return corner(roll.whole(2, 6));
        case 2: {
            const double radius = roll.between(0.5, 1.5);
            return island(roll.whole(2, 4), radius);
        }
        case 3: return outside_sphere(roll.mostly_small(2, 20));
        case 4: {
            const double bend = roll.between(-0.1, 0.4);
            return paraboloid(roll.mostly_small(2, 10), bend);
        }
        case 5: return saddle();
        case 6: {
            const std::size_t high = roll.whole(1, 3);
            return some_of(high, roll.whole(high + 1, 10));
        }
        case 7: return low_sum(roll.mostly_small(3, 20));
        default: return half_space(roll.mostly_small(1, 20));
    }
}

}  // namespace papers::generated
