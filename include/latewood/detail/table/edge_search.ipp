#pragma once

/// \file
/// Finds a jump or a corner in a function.

#include <latewood/detail/function_ref.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace latewood::detail {

struct edge {
    double x;      ///< For a jump, the first number that has the new value.
    bool is_jump;  ///< Otherwise a corner, or a point of infinite slope.
};

/// Looks between `low` and `high` for an edge that moves `f` by more than
/// `tolerance(x, f(x))`.
///
/// It keeps halving the range around the largest second difference. With each halving that stays
/// the same at a jump, falls to a half at a corner, and to a quarter where `f` is smooth.
LATEWOOD_LAZY std::optional<edge> find_edge(real_function f, double low, double high,
                                            function_ref<double(double, double)> tolerance) {
    // Over this many halvings the two rates differ by a factor of 256, far more than chance.
    constexpr std::size_t window = 8;
    constexpr double between_the_rates = 4096;
    // A corner is then pinned down further, so that what is left of it spoils no fit.
    constexpr std::size_t further_halvings = 10;

    std::array<double, 5> x{low, 0, low / 2 + high / 2, 0, high};
    std::array<double, 5> y{f(x[0]), 0, f(x[2]), 0, f(x[4])};
    std::vector<double> differences;
    for (std::size_t halvings_left = 0;;) {
        x[1] = x[0] / 2 + x[2] / 2;
        x[3] = x[2] / 2 + x[4] / 2;
        if (!(x[0] < x[1] && x[1] < x[2] && x[2] < x[3] && x[3] < x[4])) {
            break;
        }
        y[1] = f(x[1]);
        y[3] = f(x[3]);
        const auto second = [&](std::size_t i) { return std::abs(y[i - 1] - 2 * y[i] + y[i + 1]); };
        std::size_t best = second(1) > second(2) ? 1 : 2;
        best = second(3) > second(best) ? 3 : best;
        differences.push_back(second(best));
        if (halvings_left == 1) {
            return edge{x[best], false};
        }
        halvings_left -= halvings_left > 0 ? 1 : 0;
        if (halvings_left == 0 && !(differences.back() > tolerance(x[best], y[best]))) {
            // What clings to an end of the range is a singularity at or beyond that end.
            if (differences.size() <= window || x[0] == low || x[4] == high ||
                differences[differences.size() - 1 - window] >
                    between_the_rates * differences.back()) {
                return std::nullopt;
            }
            halvings_left = further_halvings;
        }
        x = {x[best - 1], 0, x[best], 0, x[best + 1]};
        y = {y[best - 1], 0, y[best], 0, y[best + 1]};
    }
    if (!(std::abs(y[4] - y[0]) > tolerance(x[2], y[2]))) {
        return x[0] == low || x[4] == high ? std::nullopt : std::optional(edge{x[2], false});
    }
    // Only a few numbers are left. A jump takes one step; an infinite slope is spread over them.
    edge found{x[4], false};
    double before = f(x[0]);
    for (double at = x[0]; at < x[4];) {
        at = std::nextafter(at, x[4]);
        const double value = f(at);
        if (std::abs(value - before) > 0.99 * std::abs(y[4] - y[0])) {
            found = {at, true};
        }
        before = value;
    }
    return found.is_jump || (x[0] > low && x[4] < high) ? std::optional(found) : std::nullopt;
}

}  // namespace latewood::detail
