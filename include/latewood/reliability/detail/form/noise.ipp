#pragma once

/// \file
/// The noise in a limit state's value, as a solver's tolerance or a rounded output leaves it.
///
/// A fifth difference along a short ray all but cancels a smooth function, and keeps its noise
/// (after Moré and Wild, "Estimating Computational Noise"). The points are unevenly spaced, since
/// even ones can keep step with a rounding. Noise is given as a standard deviation over the
/// margin's slope, which makes it a length in the space of normals.

#include <latewood/reliability/detail/form/margin_surface.ipp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <span>
#include <vector>

namespace latewood::detail {

LATEWOOD_LAZY class noise_gauge {
public:
    /// The square of the default step. A smooth function's fifth difference is some 50 times less.
    static constexpr double negligible = 1e-6;

    explicit noise_gauge(counted_calls& calls) : calls_(calls) {}

    /// The noise beside z, where the margin is `margin`, or 0 if it is too little to matter.
    /// A smooth function costs five calls for each of the `glances`, or ten if it is wavy.
    [[nodiscard]] double beside(const std::vector<double>& z, double margin, int glances) {
        try {
            for (int i = 0; i < glances; ++i) {
                // A wavy function looks smooth from closer by. So does a coarse rounding, but that
                // is far rougher from afar.
                constexpr double waves = 1e-3;
                const double rough = glance(z, margin, 1);
                if (rough > waves || (rough > negligible && glance(z, margin, 0.25) > negligible)) {
                    return measured(z, margin);
                }
            }
        } catch (const limit_state_error&) {
            return 0;  // the search itself may never come so far
        }
        return 0;
    }

    /// The same without a first glance, which can miss a coarse rounding.
    [[nodiscard]] double measured(const std::vector<double>& z, double margin) {
        // A kink spoils a quarter of the windows on a ray, and noise all: so take their median.
        // A ratio that is rounded to significant digits is ten times as coarse above 1 as below,
        // so the rays on which the margin rises are kept apart from those on which it falls.
        constexpr std::size_t lines = 2;
        constexpr std::size_t points = 24;
        constexpr double median_of_absolute = 0.6745;  // of a standard normal
        try {
            std::array<std::vector<double>, 2> sides;
            double slope = broad_slope(z);
            for (std::size_t line = 0; line < lines; ++line) {
                const std::vector<double> way = fresh_direction();
                for (const double sense : {1.0, -1.0}) {
                    const std::vector<double> values = along_ray(z, margin, points, way, sense);
                    for (std::size_t first = 0; first + window <= points; ++first) {
                        sides[values.back() > margin ? 1 : 0].push_back(roughness(values, first));
                    }
                    // At a saddle the margin has no slope, but changes all the same.
                    slope = std::fmax(
                        slope, std::abs(values.back() - margin) / (place(points - 1) * stretch()));
                }
            }
            double noise = 0;
            for (std::vector<double>& all : sides) {
                if (!all.empty()) {
                    std::ranges::sort(all);
                    noise = std::fmax(noise, all[all.size() / 2] / median_of_absolute / slope);
                }
            }
            return noise > negligible && noise < infinity ? noise : 0;
        } catch (const limit_state_error&) {
            return 0;
        }
    }

    /// A rounding can be so coarse that most windows lie on one of its steps. It then shows along
    /// a variable: the margin is level beside z, and further off jumps up on one side and down on
    /// the other.
    [[nodiscard]] double of_steps(const std::vector<double>& z, double margin,
                                  std::size_t variable) {
        constexpr double widest_step = 3;
        constexpr int bisections = 26;  // they leave a kink a jump that is negligible
        try {
            const auto at = [&](double step) { return calls_.margin(stepped(z, variable, step)); };
            double level = negligible;
            double changed = widest_step;
            if (at(level) != margin) {
                return 0;
            }
            const double above = at(changed);
            const double below = at(-changed);
            if (!(std::fmin(above, below) < margin && margin < std::fmax(above, below))) {
                return 0;
            }
            for (int i = 0; i < bisections; ++i) {
                const double middle = std::midpoint(level, changed);
                (at(middle) == margin ? level : changed) = middle;
            }
            // A rounding's error is uniform over its step.
            const double noise = std::abs(at(changed) - margin) / std::sqrt(12.0) / broad_slope(z);
            return noise > negligible && noise < infinity ? noise : 0;
        } catch (const limit_state_error&) {
            return 0;
        }
    }

private:
    static constexpr std::size_t window = 6;

    /// Where point i lies on a ray. Six of them cross the rounding of a margin to two digits.
    static double place(std::size_t i) {
        constexpr double spacing = 0.05;
        const auto whole = static_cast<double>(i);
        return spacing * (whole + std::fmod(whole * whole * std::numbers::phi, 1.0) / 2);
    }

    /// Among many variables, a ray of unit length would hardly move any one.
    [[nodiscard]] double stretch() const {
        return std::fmin(2, std::sqrt(static_cast<double>(calls_.dimension())));
    }

    /// The margin's slope, over a step that noise disturbs little.
    [[nodiscard]] double broad_slope(const std::vector<double>& z) const {
        constexpr double long_step = 0.25;
        return length_of(margin_surface(calls_, {}, long_step).gradient(z));
    }

    /// The roughness of one window, over its own slope. `scale` shortens the ray.
    [[nodiscard]] double glance(const std::vector<double>& z, double margin, double scale) {
        const std::vector<double> values = along_ray(z, margin, window, fresh_direction(), scale);
        const auto [least, greatest] = std::ranges::minmax(values);
        return least == greatest
                   ? 0
                   : roughness(values, 0) * scale * place(window - 1) / (greatest - least);
    }

    [[nodiscard]] std::vector<double> fresh_direction() {
        // The search's own streams begin at 128, and stay as they are.
        const matrix way = normal_points(random_stream{0, 0}, rays_++, 1, calls_.dimension());
        return times(stretch() / radius_of(way.row(0)), way.row(0));
    }

    /// The margin at z and at further points along `scale` times `way`.
    [[nodiscard]] std::vector<double> along_ray(const std::vector<double>& z, double margin,
                                                std::size_t count, const std::vector<double>& way,
                                                double scale) {
        point_list points;
        for (std::size_t i = 1; i < count; ++i) {
            points.push_back(plus_times(z, scale * place(i), way));
        }
        std::vector<double> values = calls_.margins(points);
        values.insert(values.begin(), margin);
        return values;
    }

    /// The divided difference of a window of values, scaled to keep the variance of their noise.
    static double roughness(std::span<const double> values, std::size_t first) {
        std::vector<double> weights(window, 1.0);
        for (std::size_t i = 0; i < window; ++i) {
            for (std::size_t j = 0; j < window; ++j) {
                weights[i] /= i == j ? 1 : place(first + i) - place(first + j);
            }
        }
        const double length = length_of(weights);
        double sum = 0;
        for (std::size_t i = 1; i < window; ++i) {
            sum += weights[i] / length * (values[first + i] - values[first]);
        }
        return std::isfinite(sum) ? std::abs(sum) : 0;
    }

    counted_calls& calls_;
    std::uint64_t rays_ = 0;
};

}  // namespace latewood::detail
