#pragma once

/// \file
/// The 21-point Gauss–Kronrod rule on [−1, 1], with a look at the ends of its range, so that a
/// cliff beyond the outermost node is not missed. A test compares the numbers with Boost.Math's.

#include <latewood/core/config.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::detail {

/// The nodes in ascending order, and their weights.
struct kronrod_rule {
    static constexpr std::size_t size = 21;
    static constexpr std::size_t centre = size / 2;
    std::array<double, size> node{};
    std::array<double, size> fine{};         ///< Kronrod's weights.
    std::array<double, size> coarse{};       ///< Those of the 10-point Gauss rule among them.
    std::array<double, size> to_end{};       ///< The weights that extrapolate to 1.
    std::array<double, size> barycentric{};  ///< 1 / Π (nodeᵢ − nodeⱼ), over the other nodes.

    constexpr kronrod_rule() {
        constexpr std::array<double, centre + 1> distances{0.0,
                                                           0.14887433898163122,
                                                           0.2943928627014602,
                                                           0.4333953941292472,
                                                           0.5627571346686047,
                                                           0.6794095682990244,
                                                           0.7808177265864169,
                                                           0.8650633666889845,
                                                           0.9301574913557082,
                                                           0.9739065285171717,
                                                           0.9956571630258081};
        constexpr std::array<double, centre + 1> of_kronrod{
            0.1494455540029169,   0.14773910490133849,  0.14277593857706009, 0.13470921731147334,
            0.12349197626206584,  0.10938715880229764,  0.0931254545836976,  0.07503967481091996,
            0.054755896574351995, 0.032558162307964725, 0.011694638867371874};
        constexpr std::array<double, centre / 2> of_gauss{0.29552422471475287, 0.26926671930999635,
                                                          0.21908636251598204, 0.1494513491505806,
                                                          0.06667134430868814};
        for (std::size_t i = 0; i <= centre; ++i) {
            node[centre - i] = -distances[i];
            node[centre + i] = distances[i];
            fine[centre - i] = fine[centre + i] = of_kronrod[i];
            coarse[centre - i] = coarse[centre + i] = i % 2 == 1 ? of_gauss[i / 2] : 0;
        }
        for (std::size_t i = 0; i < size; ++i) {
            to_end[i] = barycentric[i] = 1;
            for (std::size_t j = 0; j < size; ++j) {
                to_end[i] *= i == j ? 1 : (1 - node[j]) / (node[i] - node[j]);
                barycentric[i] /= i == j ? 1 : node[i] - node[j];
            }
        }
    }
};

inline constexpr kronrod_rule kronrod;

/// A number for each node.
using rule_values = std::array<double, kronrod_rule::size>;

struct integral {
    double value = 0;
    double error = 0;
};

/// The integral by the fine rule, and how far the coarse rule differs.
inline integral kronrod_sum(const rule_values& f) {
    double fine = 0;
    double coarse = 0;
    for (std::size_t i = 0; i < f.size(); ++i) {
        fine += kronrod.fine[i] * f[i];
        coarse += kronrod.coarse[i] * f[i];
    }
    return {fine, std::abs(fine - coarse)};
}

/// How far the polynomial through a function's values at the nodes misses those at the ends.
struct end_misses {
    double low;
    double high;

    end_misses(const rule_values& f, double at_low, double at_high) : low(at_low), high(at_high) {
        for (std::size_t i = 0; i < f.size(); ++i) {
            high -= kronrod.to_end[i] * f[i];
            low -= kronrod.to_end[f.size() - 1 - i] * f[i];
        }
    }

    /// What the rule may have missed beyond its outermost nodes, with a weight for each end.
    [[nodiscard]] double unseen(double low_weight = 1, double high_weight = 1) const {
        return (1 - kronrod.node.back()) *
               (std::abs(low * low_weight) + std::abs(high * high_weight));
    }
};

/// The integral over a panel that reaches `half` to either side, from the values at the nodes and
/// at the ends.
inline integral kronrod_panel(const rule_values& f, double at_low, double at_high, double half) {
    const integral sum = kronrod_sum(f);
    return {sum.value * half, (sum.error + end_misses(f, at_low, at_high).unseen()) * half};
}

}  // namespace latewood::detail
