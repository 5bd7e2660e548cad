/// \file
/// The E step of the EM algorithm for a mixture of bivariate normals.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// So few pieces stay in the first cache, and a product of their densities cannot overflow.
inline constexpr std::size_t mixture_block = 128;

/// Some pieces, and a row of `mixture_block` numbers about them for each component.
struct mixture_rows {
    std::span<const double> x;
    std::span<const double> y;
    std::span<double> terms;

    void write_log_densities(std::size_t k, const normal_component& c) const {
        const double per_x = 1 / c.deviation_x;
        const double per_y = 1 / c.deviation_y;
        const double per_residual = 1 / ((1 - c.rho) * (1 + c.rho));
        for (std::size_t i = 0; i < x.size(); i += lanes) {
            const pack u = (load_padded(x, i, x[i]) - c.mean_x) * per_x;
            const pack residual = (load_padded(y, i, y[i]) - c.mean_y) * per_y - c.rho * u;
            store(&terms[k * mixture_block + i],
                  c.log_height - 0.5 * (u * u + per_residual * residual * residual));
        }
    }

    /// Turns those logarithms into each piece's shares, and returns the log-likelihood. The
    /// densities are scaled to a largest of 1, so that one logarithm of their product serves for
    /// all.
    [[nodiscard]] double to_shares() const {
        constexpr std::array<double, 8> ones{1, 1, 1, 1, 1, 1, 1, 1};
        static_assert(lanes <= ones.size());
        pack log_scale{};
        pack densities = broadcast(1);
        for (std::size_t i = 0; i < x.size(); i += lanes) {
            pack highest = broadcast(-infinity);
            for (std::size_t j = i; j < terms.size(); j += mixture_block) {
                highest = larger(highest, load(&terms[j]));
            }
            pack sum{};
            for (std::size_t j = i; j < terms.size(); j += mixture_block) {
                const pack density = pack_exp(load(&terms[j]) - highest);
                store(&terms[j], density);
                sum += density;
            }
            const pack counts = load_padded({ones.data(), (std::min)(lanes, x.size() - i)}, 0, 0);
            const pack per_sum = counts / sum;
            for (std::size_t j = i; j < terms.size(); j += mixture_block) {
                store(&terms[j], load(&terms[j]) * per_sum);
            }
            log_scale += counts * highest;
            densities *= larger(counts * sum, broadcast(1));
        }
        return sum_of_lanes(log_scale + pack_log(densities));
    }

    void add_moments(std::size_t k, const normal_component& c, weighted_moments& moments) const {
        const double per_x = 1 / c.deviation_x;
        const double per_y = 1 / c.deviation_y;
        std::array<pack, 6> sums{};
        for (std::size_t i = 0; i < x.size(); i += lanes) {
            const pack u = (load_padded(x, i, c.mean_x) - c.mean_x) * per_x;
            const pack v = (load_padded(y, i, c.mean_y) - c.mean_y) * per_y;
            const pack share = load(&terms[k * mixture_block + i]);
            sums[0] += share;
            sums[1] += share * u;
            sums[2] += share * v;
            sums[3] += share * u * u;
            sums[4] += share * u * v;
            sums[5] += share * v * v;
        }
        for (std::size_t j = 0; j < sums.size(); ++j) {
            moments[j] += sum_of_lanes(sums[j]);
        }
    }
};

inline double share_among_components(std::span<const double> x, std::span<const double> y,
                                     std::span<const normal_component> components,
                                     std::span<weighted_moments> moments) {
    compensated_sum total;
    std::vector<double> terms(components.size() * mixture_block);
    for (std::size_t first = 0; first < x.size(); first += mixture_block) {
        const std::size_t count = (std::min)(mixture_block, x.size() - first);
        const mixture_rows rows{x.subspan(first, count), y.subspan(first, count), terms};
        for (std::size_t k = 0; k < components.size(); ++k) {
            rows.write_log_densities(k, components[k]);
        }
        total.add(rows.to_shares());
        for (std::size_t k = 0; k < moments.size(); ++k) {
            rows.add_moments(k, components[k], moments[k]);
        }
    }
    return total.value();
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
