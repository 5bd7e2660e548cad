#pragma once

#include <latewood/detail/linear/line.hpp>
#include <latewood/sample/detail/rounding_grid.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE interval rounding_grid::cell_of(double x) const {
    const double point = recorded(x);
    if (const double border = coarser_from - step / 2; x >= border) {
        return {std::fmax(point - 5 * step, border), point + 5 * step};
    }
    if (positive && point - step < grid_tolerance * step) {
        return x > 0 ? interval{0, point + step / 2}
                     : interval{point - step / 2, std::fmin(point + step / 2, 0)};
    }
    return {point - step / 2, point + step / 2};
}

LATEWOOD_CORE void rounding_grid::spread_ascending(std::span<double> values) const {
    for (std::size_t first = 0; first < values.size();) {
        const interval cell = cell_of(values[first]);
        std::size_t end = first + 1;
        while (end < values.size() && values[end] < cell.upper) {
            ++end;
        }
        const double spacing = (cell.upper - cell.lower) / static_cast<double>(end - first);
        for (std::size_t i = first; i < end; ++i) {
            values[i] = cell.lower + (static_cast<double>(i - first) + 0.5) * spacing;
        }
        first = end;
    }
}

LATEWOOD_CORE std::vector<double> rounding_grid::spread(std::span<const double> values) const {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(values.size());
    for (const double x : values) {
        const interval cell = cell_of(x);
        order.emplace_back(std::midpoint(cell.lower, cell.upper), order.size());
    }
    std::sort(order.begin(), order.end());
    std::vector<double> ascending(order.size());
    std::transform(order.begin(), order.end(), ascending.begin(),
                   [](const auto& one) { return one.first; });
    spread_ascending(ascending);
    std::vector<double> result(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        result[order[i].second] = ascending[i];
    }
    return result;
}

/// A pattern in the values counts as rounding if chance gives it less often than this.
inline constexpr double grid_chance = 1e-3;

/// The grid through ascending, distinct values, with a step of about `step`, if they lie on one.
/// `gaps` are theirs, in ascending order.
LATEWOOD_LAZY std::optional<rounding_grid> grid_near(std::span<const double> values,
                                                     std::span<const double> gaps, double step) {
    double length = 0;
    double steps = 0;
    for (const double gap : gaps) {  // the short gaps refine the step for the long ones
        length += gap;
        steps += std::round(gap / step);
        step = length / steps;
    }
    std::vector<double> indices{0};
    for (std::size_t i = 1; i < values.size(); ++i) {
        indices.push_back(indices.back() + std::round((values[i] - values[i - 1]) / step));
    }
    const fitted_line line(indices, values);
    const rounding_grid grid{line.slope, line.intercept};
    double worst = 0;
    for (const double x : values) {
        worst = std::fmax(worst, std::abs(x - grid.nearest(x)) / grid.step);
    }
    // Two values fix a grid. Each of the others lies so near it by chance, but the fit of the line
    // about halves their distances.
    const double chance = std::pow(4 * worst, static_cast<double>(values.size() - 2));
    return worst < grid_tolerance && chance < grid_chance ? std::optional(grid) : std::nullopt;
}

/// The coarsest grid on which ascending, distinct values lie.
LATEWOOD_LAZY std::optional<rounding_grid> grid_through(std::span<const double> values) {
    // Where rounding ties pieces, some two values are neighbours on the grid or nearly so.
    constexpr int most_steps_in_least_gap = 10;
    if (values.size() < 3) {
        return std::nullopt;
    }
    std::vector<double> gaps(values.size() - 1);
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        gaps[i] = values[i + 1] - values[i];
    }
    std::sort(gaps.begin(), gaps.end());
    for (int steps = 1; steps <= most_steps_in_least_gap; ++steps) {
        if (const auto grid = grid_near(values, gaps, gaps.front() / steps)) {
            return grid;
        }
    }
    return std::nullopt;
}

/// The share of the pieces from `least` up that lie on the grid, within `tolerance`, and their
/// number.
inline std::pair<double, double> share_on(const rounding_grid& grid,
                                          std::span<const tied_value> all, double tolerance,
                                          double least = -infinity) {
    double on_grid = 0;
    double total = 0;
    for (const auto [x, count] : all) {
        total += x >= least ? count : 0;
        on_grid += x >= least && std::abs(x - grid.nearest(x)) <= tolerance ? count : 0;
    }
    return {on_grid / total, total};
}

/// The grid of ascending values. The tied ones are tried first, so that a few values which were
/// recorded more finely do not hide it.
LATEWOOD_LAZY std::optional<rounding_grid> find_grid(std::span<const tied_value> all) {
    constexpr double least_share = 0.95;  // the rest are too few to disturb a test
    std::vector<double> distinct;
    std::vector<double> tied;
    for (const auto [x, count] : all) {
        distinct.push_back(x);
        if (count > 1) {
            tied.push_back(x);
        }
    }
    std::optional<rounding_grid> grid = grid_through(tied);
    if (!grid || share_on(*grid, all, grid_tolerance * grid->step).first < least_share) {
        grid = grid_through(distinct);
    }
    if (grid && distinct.back() > 0) {
        const double power = std::pow(10.0, std::floor(std::log10(distinct.back())));
        const double tolerance = grid_tolerance * grid->step;
        const auto [share, pieces] = share_on({10 * grid->step, power}, all, tolerance, power);
        const bool significant = pieces >= -std::round(std::log10(grid_chance));  // each is 1 in 10
        if (share == 1 && significant && distinct.front() < power) {
            grid->coarser_from = power;
        }
    }
    return grid;
}

}  // namespace latewood::detail
