/// \file
/// Gaussian densities and weighted moments of many points in a few dimensions.
///
/// Variable v of point i is `points[v · stride + i]`. Counts are multiples of `point_multiple`.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// Calls `work(dimension, a, b)` with zeroed packs: one for each variable in `a`, and one for each
/// pair of variables in `b`. The usual dimensions are constants, so the packs stay in registers.
template <class Work>
LATEWOOD_INLINE void with_dimension(std::size_t dimension, Work work) {
    const auto fixed = [&](auto size) {
        std::array<pack, size> each{};
        std::array<pack, size * size> pairs{};
        work(size, each, pairs);
    };
    if (dimension == 2) {
        fixed(std::integral_constant<std::size_t, 2>{});
    } else if (dimension == 3) {
        fixed(std::integral_constant<std::size_t, 3>{});
    } else {
        pack_array each(dimension);
        pack_array pairs(dimension * dimension);
        work(dimension, each, pairs);
    }
}

inline void add_gaussian_ratios(std::span<const double> points, std::size_t stride,
                                std::span<const double> mean, std::span<const double> root,
                                double factor, std::span<double> sums) {
    constexpr double largest_exponent = 650;  // leaves room for a factor before overflow
    with_dimension(mean.size(), [&](auto dimension, auto& white, auto& lower) {
        for (std::size_t v = 0; v < dimension; ++v) {
            for (std::size_t u = 0; u < v; ++u) {
                lower[v * dimension + u] = broadcast(root[v * dimension + u]);
            }
            lower[v * dimension + v] = broadcast(1 / root[v * dimension + v]);
            factor /= root[v * dimension + v];
        }
        for (std::size_t i = 0; i < sums.size(); i += lanes) {
            pack exponent{};
            for (std::size_t v = 0; v < dimension; ++v) {
                const pack z = load(&points[v * stride + i]);
                pack rest = z - mean[v];
                for (std::size_t u = 0; u < v; ++u) {
                    rest -= lower[v * dimension + u] * white[u];
                }
                white[v] = rest * lower[v * dimension + v];
                exponent += (z - white[v]) * (z + white[v]);
            }
            const pack ratio = pack_exp(smaller(0.5 * exponent, broadcast(largest_exponent)));
            store(&sums[i], load(&sums[i]) + factor * ratio);
        }
    });
}

inline double add_weighted_moments(std::span<const double> points, std::size_t stride,
                                   std::span<const double> weights, std::span<double> first,
                                   std::span<double> second) {
    pack total{};
    with_dimension(first.size(), [&](auto dimension, auto& sums, auto& products) {
        for (std::size_t i = 0; i < weights.size(); i += lanes) {
            const pack weight = load(&weights[i]);
            total += weight;
            for (std::size_t v = 0; v < dimension; ++v) {
                const pack weighted = weight * load(&points[v * stride + i]);
                sums[v] += weighted;
                for (std::size_t u = 0; u <= v; ++u) {
                    products[v * dimension + u] += weighted * load(&points[u * stride + i]);
                }
            }
        }
        for (std::size_t v = 0; v < dimension; ++v) {
            first[v] += sum_of_lanes(sums[v]);
            for (std::size_t u = 0; u <= v; ++u) {
                second[v * dimension + u] += sum_of_lanes(products[v * dimension + u]);
            }
        }
    });
    return sum_of_lanes(total);
}

inline void sum_over_paths(std::span<const path_step> steps, std::size_t states,
                           std::span<const double> factors, std::span<double> sums) {
    const std::size_t factor_count = factors.size() / sums.size();
    pack_array reached(states);
    pack_array factor(factor_count);
    for (std::size_t i = 0; i < sums.size(); i += lanes) {
        for (std::size_t f = 0; f < factor_count; ++f) {
            factor[f] = load(&factors[f * sums.size() + i]);
        }
        for (std::size_t state = 0; state < states; ++state) {
            reached[state] = broadcast(state == 0 ? 1 : 0);
        }
        for (const path_step& step : steps) {
            reached[step.to] += reached[step.from] * step.chance * factor[step.factor];
        }
        store(&sums[i], reached[states - 1]);
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
