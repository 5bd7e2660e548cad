#pragma once

// Simulated timber whose stiffness, density and knots are known.

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/sample/regression_sample.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace papers {

enum class timber_kind {
    power,   // Weibull about a power of stiffness, with more spread among soft and knotty pieces
    curved,  // the same about an S-curve in stiffness and a parabola in knots
    rogue,   // as the first, but 3% have an unseen defect that leaves 30% to 70% of their strength
    copula,  // a Weibull strength with a Gaussian copula to stiffness
    linear,  // normal about a plane, as least squares presumes
    lots,    // as the first, in lots of 20 that differ in stiffness and, beyond that, in strength
};

inline latewood::regression_sample simulated_timber(timber_kind kind, std::size_t size,
                                                    latewood::random_stream stream) {
    constexpr std::size_t per_piece = 8;
    constexpr std::size_t lot_size = 20;
    const std::vector<double> all =
        latewood::draw(latewood::normal{0, 1}, per_piece * size, stream);
    const auto above = [](double z) { return std::erfc(z / std::sqrt(2.0)) / 2; };
    std::vector<latewood::predictor_column> known{{"MOE", {}}, {"density", {}}, {"knot", {}}};
    std::vector<double> strengths;
    std::vector<std::size_t> lots;
    for (std::size_t i = 0; i < size; ++i) {
        const double* z = &all[per_piece * i];
        const double* of_lot = &all[per_piece * (i - i % lot_size) + 6];
        const double score = kind == timber_kind::lots ? 0.8 * z[0] + 0.6 * of_lot[0] : z[0];
        const double moe = std::fmax(11 + 2.2 * score, 3.0);
        const double knot = std::fmax(22 - 5 * score + 14 * z[2], 0.0);
        const double spread = 0.11 * std::exp(0.012 * (knot - 22)) * std::pow(moe / 11, -0.6);
        const double scatter = std::pow(-std::log(above(z[3])), spread);
        double strength = 55 * std::pow(moe / 11, 0.9) * std::exp(-0.005 * (knot - 22)) * scatter;
        switch (kind) {
            case timber_kind::curved:
                strength = 55 * std::exp(0.45 * std::tanh((moe - 10) / 3) - 1.5e-4 * knot * knot) *
                           scatter;
                break;
            case timber_kind::rogue:
                strength *= above(z[4]) < 0.03 ? 0.3 + 0.4 * above(z[5]) : 1;
                break;
            case timber_kind::copula:
                strength = 55 * std::pow(-std::log(above(0.7 * score + 0.714 * z[3])), 1 / 3.7);
                break;
            case timber_kind::linear:
                strength = std::fmax(55 + 4 * (moe - 11) - 0.2 * (knot - 22) + 7 * z[3], 2.0);
                break;
            case timber_kind::lots:
                strength *= std::exp(0.07 * of_lot[1]);
                lots.push_back(i / lot_size);
                break;
            case timber_kind::power: break;
        }
        known[0].values.push_back(moe);
        known[1].values.push_back(450 * std::exp(0.09 * (0.6 * score + 0.8 * z[1])));
        known[2].values.push_back(knot);
        strengths.push_back(strength);
    }
    return {strengths, known, lots};
}

/// Some of a sample's pieces.
template <class Keep>
latewood::regression_sample pieces_where(const latewood::regression_sample& all, Keep keep) {
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (keep(i)) {
            chosen.push_back(i);
        }
    }
    return latewood::detail::pieces_at(all, chosen);
}

}  // namespace papers
