#pragma once

/// \file
/// Masses at evenly spaced points, and their convolution.

#include <latewood/detail/simd/convolution.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// `mass[i]` lies at the point `first + i`.
struct lattice {
    std::ptrdiff_t first = 0;
    std::vector<double> mass;

    [[nodiscard]] std::ptrdiff_t end() const { return first + std::ssize(mass); }

    [[nodiscard]] double at(std::ptrdiff_t point) const {
        return point < first || point >= end() ? 0 : mass[static_cast<std::size_t>(point - first)];
    }

    /// The masses at the points before `limit`.
    [[nodiscard]] lattice below(std::ptrdiff_t limit) const {
        return {first,
                {mass.begin(),
                 mass.begin() + std::clamp<std::ptrdiff_t>(limit - first, 0, std::ssize(mass))}};
    }

    /// Drops the masses up to `floor`, which also keeps slow subnormal numbers out of products.
    void trim(double floor) {
        for (double& m : mass) {
            m = std::abs(m) > floor ? m : 0;
        }
        while (!mass.empty() && mass.back() == 0) {
            mass.pop_back();
        }
        const auto kept = std::find_if(mass.begin(), mass.end(), [](double m) { return m != 0; });
        first += kept - mass.begin();
        mass.erase(mass.begin(), kept);
    }
};

LATEWOOD_LAZY lattice operator+(const lattice& a, const lattice& b) {
    if (a.mass.empty() || b.mass.empty()) {
        return a.mass.empty() ? b : a;
    }
    lattice sum{(std::min)(a.first, b.first), {}};
    sum.mass.resize(static_cast<std::size_t>((std::max)(a.end(), b.end()) - sum.first));
    std::copy(a.mass.begin(), a.mass.end(), sum.mass.begin() + (a.first - sum.first));
    double* const target = sum.mass.data() + (b.first - sum.first);
    for (std::size_t i = 0; i < b.mass.size(); ++i) {
        target[i] += b.mass[i];
    }
    return sum;
}

/// The convolution at the points from `low` up to `high`. It is summed directly, because the
/// rounding of an FFT would swamp the small masses.
LATEWOOD_LAZY inline lattice convolve(const lattice& a, const lattice& b, std::ptrdiff_t low,
                                      std::ptrdiff_t high) {
    low = (std::max)(low, a.first + b.first);
    high = (std::min)(high, a.end() + b.end() - 1);
    if (a.mass.empty() || b.mass.empty() || low >= high) {
        return {};
    }
    lattice result{low, std::vector<double>(static_cast<std::size_t>(high - low))};
    simd::convolve(a.mass, b.mass, low - a.first - b.first, result.mass);
    return result;
}

/// The convolution at one point.
inline double convolve_at(const lattice& a, const lattice& b, std::ptrdiff_t point) {
    double sum = 0;
    const std::ptrdiff_t to = (std::min)(a.end(), point - b.first + 1);
    for (std::ptrdiff_t i = (std::max)(a.first, point - b.end() + 1); i < to; ++i) {
        sum += a.mass[static_cast<std::size_t>(i - a.first)] *
               b.mass[static_cast<std::size_t>(point - i - b.first)];
    }
    return sum;
}

}  // namespace latewood::detail
