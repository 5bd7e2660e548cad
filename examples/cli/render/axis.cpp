#include "render/format.hpp"
#include "render/plot.hpp"

#include <cmath>
#include <initializer_list>
#include <utility>

namespace latewood::cli {
namespace {

double transformed(spacing scale, double value) {
    if (scale == spacing::linear) {
        return value;
    }
    return std::log(scale == spacing::weibull ? -std::log1p(-value) : value);
}

std::vector<tick> even_ticks(interval ends) {
    constexpr int most_ticks = 9;  // as many labels as fit along a plot
    const double step = round_step((ends.upper - ends.lower) / (most_ticks - 0.5));
    std::vector<tick> found;
    for (int i = 0; i < most_ticks; ++i) {
        const double value = (std::ceil(ends.lower / step) + i) * step;
        if (value <= ends.upper) {
            found.push_back({value, brief(value)});
        }
    }
    return found;
}

std::vector<tick> decade_ticks(interval ends) {
    const auto first = static_cast<int>(std::floor(std::log10(ends.lower)));
    const auto last = static_cast<int>(std::ceil(std::log10(ends.upper)));
    constexpr double widest_with_subdivisions = 300;  // beyond it, labels at 2 and 5 would touch
    constexpr int most_decades = 12;                  // beyond them, some go without a label
    constexpr double end_rounding = 1e-6;             // keeps a tick that lies on an end
    const bool subdivided = ends.upper / ends.lower < widest_with_subdivisions;
    std::vector<tick> found;
    for (int power = last; power >= first; power -= 1 + (last - first) / most_decades) {
        for (const double lead : {5.0, 2.0, 1.0}) {
            const double value = lead * std::pow(10.0, power);
            if ((lead == 1 || subdivided) && value >= ends.lower * (1 - end_rounding) &&
                value <= ends.upper * (1 + end_rounding)) {
                found.push_back({value, power < -3 || power > 5
                                            ? brief(lead) + "e" + std::to_string(power)
                                            : brief(value)});
            }
        }
    }
    return found;
}

std::vector<tick> probability_ticks(const axis& along) {
    std::vector<tick> found;
    for (const double p : {1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5, 0.9, 0.999}) {
        if (along.range.contains(p)) {
            found.push_back({p, percent(p)});
        }
    }
    return found;
}

}  // namespace

double round_step(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    const double lead = least / decade;
    return decade * (lead > 5 ? 10 : lead > 2 ? 5 : lead > 1 ? 2 : 1);
}

double position(const axis& along, double value) {
    const double lower = transformed(along.scale, along.range.lower);
    return (transformed(along.scale, value) - lower) /
           (transformed(along.scale, along.range.upper) - lower);
}

std::vector<tick> ticks(const axis& along) {
    const auto [lower, upper] = along.range;
    if (!std::isfinite(position(along, upper))) {
        return {};
    }
    if (!along.categories.empty()) {
        std::vector<tick> named;
        for (const std::string& name : along.categories) {
            named.push_back({static_cast<double>(named.size()), name});
        }
        return named;
    }
    if (along.scale == spacing::weibull) {
        return probability_ticks(along);
    }
    // A narrower range would hold too few of the ticks at 1, 2 and 5.
    constexpr double narrowest_in_decades = 12;
    return along.scale == spacing::logarithmic && upper > narrowest_in_decades * lower
               ? decade_ticks(along.range)
               : even_ticks(along.range);
}

std::vector<double> spread_over(const axis& along, std::size_t steps) {
    std::vector<double> values(steps + 1);
    for (std::size_t i = 0; i <= steps; ++i) {
        const double value = std::lerp(transformed(along.scale, along.range.lower),
                                       transformed(along.scale, along.range.upper),
                                       static_cast<double>(i) / static_cast<double>(steps));
        values[i] = along.scale == spacing::linear ? value : std::exp(value);
    }
    return values;
}

interval extent_with_margin(const std::vector<double>& values) {
    constexpr double margin = 0.06;
    interval ends{std::nan(""), std::nan("")};
    for (const double x : values) {
        ends =
            std::isfinite(x) ? interval{std::fmin(ends.lower, x), std::fmax(ends.upper, x)} : ends;
    }
    const double room = margin * (ends.upper > ends.lower ? ends.upper - ends.lower : ends.upper);
    return {ends.lower - room, ends.upper + room};
}

plot by_category(std::string title, std::string caption, std::string kind,
                 std::vector<std::string> names, std::string figure, std::vector<series> layers) {
    std::erase_if(layers, [](const series& layer) { return layer.points.empty(); });
    std::vector<double> heights;
    for (const series& layer : layers) {
        for (const point at : layer.points) {
            heights.push_back(at.y);
        }
    }
    const interval places{-0.5, static_cast<double>(names.size()) - 0.5};
    return {std::move(title),
            std::move(caption),
            {std::move(kind), places, spacing::linear, std::move(names)},
            {std::move(figure), extent_with_margin(heights)},
            std::move(layers)};
}

}  // namespace latewood::cli
