#include "output/format.hpp"
#include "output/plot.hpp"

#include <cmath>
#include <initializer_list>

namespace latewood::cli {
namespace {

double stretched(spacing scale, double value) {
    if (scale == spacing::linear) {
        return value;
    }
    return std::log(scale == spacing::weibull ? -std::log1p(-value) : value);
}

std::vector<tick> even_ticks(interval ends) {
    const double step = round_step((ends.upper - ends.lower) / 8.5);
    std::vector<tick> found;
    for (int i = 0; i < 9; ++i) {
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
    const bool between = ends.upper / ends.lower < 300;
    std::vector<tick> found;
    for (int power = last; power >= first; power -= 1 + (last - first) / 12) {
        for (const double lead : {5.0, 2.0, 1.0}) {
            const double value = lead * std::pow(10.0, power);
            if ((lead == 1 || between) && value >= ends.lower * 0.999999 &&
                value <= ends.upper * 1.000001) {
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
    const double lower = stretched(along.scale, along.range.lower);
    return (stretched(along.scale, value) - lower) /
           (stretched(along.scale, along.range.upper) - lower);
}

std::vector<tick> ticks(const axis& along) {
    const auto [lower, upper] = along.range;
    if (!std::isfinite(position(along, upper))) {
        return {};
    }
    if (along.scale == spacing::weibull) {
        return probability_ticks(along);
    }
    return along.scale == spacing::logarithmic && upper > 12 * lower ? decade_ticks(along.range)
                                                                     : even_ticks(along.range);
}

std::vector<double> spread_over(const axis& along, std::size_t steps) {
    std::vector<double> values(steps + 1);
    for (std::size_t i = 0; i <= steps; ++i) {
        const double value = std::lerp(stretched(along.scale, along.range.lower),
                                       stretched(along.scale, along.range.upper),
                                       static_cast<double>(i) / static_cast<double>(steps));
        values[i] = along.scale == spacing::linear ? value : std::exp(value);
    }
    return values;
}

}  // namespace latewood::cli
