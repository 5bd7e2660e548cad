#pragma once

// The baselines: the papers' methods, written plainly with the standard library.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

namespace plain {

inline double normal_cdf(double z) {
    return std::erfc(-z / std::sqrt(2.0)) / 2;
}

/// The share of seven-member assemblies that fail, where `member(normal)` gives stiffness and
/// strength.
template <class Member>
double failing_share(std::uint64_t samples, double total_load, Member member) {
    std::mt19937_64 bits(1);
    std::normal_distribution<double> standard;
    auto normal = [&] { return standard(bits); };
    std::uint64_t failures = 0;
    for (std::uint64_t i = 0; i < samples; ++i) {
        std::array<std::array<double, 2>, 7> members{};
        double total = 0;
        for (auto& piece : members) {
            piece = member(normal);
            total += piece[0];
        }
        for (const auto& [stiffness, strength] : members) {
            if (strength < total_load * stiffness / total) {
                ++failures;
                break;
            }
        }
    }
    return static_cast<double>(failures) / static_cast<double>(samples);
}

/// The visual grade between the 40th and 80th percentiles, by rejection. All three correlations
/// are 0.7, stiffness has mean 1 and CV 0.25, and `strength(z)` turns a normal score into a value.
template <class Strength>
double visual_grade(std::uint64_t samples, double total_load, Strength strength) {
    constexpr double rho = 0.7;
    const double own = std::sqrt(1 - rho * rho);
    const double shared = (rho - rho * rho) / own;
    const double rest = std::sqrt(1 - rho * rho - shared * shared);
    return failing_share(samples, total_load, [&](auto& normal) {
        double appearance = normal();
        while (appearance < -0.2533471031357997 || appearance > 0.8416212335729143) {
            appearance = normal();
        }
        const double z = normal();
        return std::array{1 + 0.25 * (rho * appearance + own * z),
                          strength(rho * appearance + shared * z + rest * normal())};
    });
}

/// A cell of Verrill and Kretschmann's tables.
inline double repetitive_members(std::uint64_t samples, double total_load, double cv, double rho,
                                 bool lognormal, bool graded) {
    const double own = std::sqrt(1 - rho * rho);
    const double sigma = std::sqrt(std::log1p(cv * cv));
    return failing_share(samples, total_load, [&](auto& normal) {
        double x = normal();
        while (graded && x < -0.2533471031357997) {
            x = normal();
        }
        const double y = rho * x + own * normal();
        return std::array{1 + cv * x, lognormal ? std::exp(sigma * (y - sigma / 2)) : 1 + cv * y};
    });
}

/// The Weibull shape and scale by Newton's method on precomputed logarithms.
inline std::array<double, 2> weibull_fit(const std::vector<double>& values) {
    const auto n = static_cast<double>(values.size());
    std::vector<double> logs(values.size());
    double mean = 0;
    double square = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        logs[i] = std::log(values[i]);
        mean += logs[i];
        square += logs[i] * logs[i];
    }
    mean /= n;
    double shape = 1.28 / std::sqrt(square / n - mean * mean);
    for (;;) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        for (const double t : logs) {
            const double term = std::exp(shape * t);
            s0 += term;
            s1 += term * t;
            s2 += term * t * t;
        }
        const double step =
            (s1 / s0 - 1 / shape - mean) / (s2 / s0 - s1 * s1 / (s0 * s0) + 1 / (shape * shape));
        if (std::abs(step) < 1e-10 * shape) {
            return {shape, std::pow(s0 / n, 1 / shape)};
        }
        shape -= step;
    }
}

}  // namespace plain
