#pragma once

/// \file
/// The private part of `estimation/family.hpp`.

#include <latewood/core/errors.hpp>
#include <latewood/sample/censored_sample.hpp>

#include <cmath>

namespace latewood::detail {

struct rough_moments {
    double mean = 0;
    double deviation = 0;
    double range = 0;
};

/// The moments on some axis of one value for each piece: its strength, its bound, or the middle of
/// its interval. They only start a search.
template <class Axis>
rough_moments rough_moments_on(Axis axis, const censored_sample& sample) {
    double total = 0;
    double mean = 0;
    double least = infinity;
    double most = -infinity;
    const auto each = [&](auto use) {
        sample.for_each([&](const observation& row) {
            const double low = axis(row.lower);
            const double high = axis(row.upper);
            const double x = std::isinf(low) ? high : (std::isinf(high) ? low : low / 2 + high / 2);
            if (std::isfinite(x)) {
                use(x, static_cast<double>(row.count));
            }
        });
    };
    each([&](double x, double count) {
        total += count;
        mean += (x - mean) * (count / total);
        least = std::fmin(least, x);
        most = std::fmax(most, x);
    });
    const double range = most - least;
    if (!(range > 0)) {
        constexpr double typical_variation = 0.2;  // of lumber's strength
        const double spread = mean == 0 ? 1 : typical_variation * std::abs(mean);
        return {mean, spread, spread};
    }
    double squares = 0;
    each([&](double x, double count) { squares += count * std::pow((x - mean) / range, 2); });
    return {mean, range * std::sqrt(squares / total), range};
}

}  // namespace latewood::detail
