/// \file
/// The passes over a sample that Weibull fits and their tests consist of. Spans have any length.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// A logarithm whose exponential is 0 at any shape, and whose cube is still finite.
inline constexpr double log_of_nothing = -1e100;

inline double sum_of_powers(std::span<const double> logs, double shape) {
    pack sums{};
    for (std::size_t i = 0; i < logs.size(); i += lanes) {
        sums += pack_exp(shape * load_padded(logs, i, log_of_nothing));
    }
    return sum_of_lanes(sums);
}

inline std::array<double, 4> moments_of_powers(std::span<const double> logs, double shape) {
    pack s0{};
    pack s1{};
    pack s2{};
    pack s3{};
    for (std::size_t i = 0; i < logs.size(); i += lanes) {
        const pack t = load_padded(logs, i, log_of_nothing);
        const pack term = pack_exp(shape * t);
        const pack first = term * t;
        const pack second = first * t;
        s0 += term;
        s1 += first;
        s2 += second;
        s3 += second * t;
    }
    return {sum_of_lanes(s0), sum_of_lanes(s1), sum_of_lanes(s2), sum_of_lanes(s3)};
}

inline void hazards_and_scores(std::span<const double> logs, double shape, double intercept,
                               std::span<double> hazards, std::span<double> scores) {
    // Outside these t, which hold 99.6% of a Weibull, a probability would lose digits.
    constexpr interval central{-6.2, 1.82};
    constexpr interval central_hazards{0.002, 6.2};
    constexpr double overflowing = 700;
    const std::size_t whole = logs.size() / lanes * lanes;
    for (std::size_t i = 0; i < whole; i += lanes) {
        const pack t = shape * load(&logs[i]) + intercept;
        store(&hazards[i], t > overflowing ? broadcast(infinity) : pack_exp(t));
    }
    for (std::size_t i = 0; i < whole; i += lanes) {
        const pack hazard = larger(smaller(load(&hazards[i]), broadcast(central_hazards.upper)),
                                   broadcast(central_hazards.lower));
        store(&scores[i], 1.0 - pack_exp(-hazard));
    }
    to_normal_scores(scores.first(whole));
    for (std::size_t i = 0; i < whole; i += lanes) {
        const pack t = shape * load(&logs[i]) + intercept;
        if (any_above(larger(t - central.upper, central.lower - t), 0)) {
            for (std::size_t j = i; j < i + lanes; ++j) {
                const double one = shape * logs[j] + intercept;
                scores[j] = central.contains(one) ? scores[j] : score_of_log_hazard(one);
            }
        }
    }
    for (std::size_t i = whole; i < logs.size(); ++i) {
        hazards[i] = std::exp(shape * logs[i] + intercept);
        scores[i] = score_of_log_hazard(shape * logs[i] + intercept);
    }
}

struct derivative_packs {
    std::array<pack, 6> sums{};

    LATEWOOD_INLINE void add(pack l, pack g, pack first, pack second) {
        sums[0] += g;
        sums[1] += first * l;
        sums[2] += first;
        sums[3] += second * l * l;
        sums[4] += second * l;
        sums[5] += second;
    }

    [[nodiscard]] LATEWOOD_INLINE derivative_sums totals() const {
        return {sum_of_lanes(sums[0]), sum_of_lanes(sums[1]), sum_of_lanes(sums[2]),
                sum_of_lanes(sums[3]), sum_of_lanes(sums[4]), sum_of_lanes(sums[5])};
    }
};

inline std::array<derivative_sums, 4> score_sums(std::span<const double> logs, double shape,
                                                 double intercept, std::span<const double> hazards,
                                                 std::span<const double> scores,
                                                 std::span<const double> others) {
    const double offset = intercept - gauss::log_pdf(0.0);
    std::array<derivative_packs, 4> all{};
    const auto add = [&](pack l, pack x, pack hazard, pack y) {
        // Φ(y) = 1 − exp(−eᵗ) gives y′ = exp(t − eᵗ)/φ(y).
        const pack first = pack_exp(shape * l + offset - hazard + 0.5 * y * y);
        const pack second = first * (1.0 - hazard + y * first);
        all[0].add(l, hazard, hazard, hazard);
        all[1].add(l, y, first, second);
        all[2].add(l, y * y, 2.0 * y * first, 2.0 * (first * first + y * second));
        all[3].add(l, x * y, x * first, x * second);
    };
    for (std::size_t i = 0; i < logs.size(); i += lanes) {
        add(load_padded(logs, i, log_of_nothing), load_padded(others, i, 0),
            load_padded(hazards, i, 0), load_padded(scores, i, 0));
    }
    return {all[0].totals(), all[1].totals(), all[2].totals(), all[3].totals()};
}

inline std::array<double, 3> distance_terms(std::span<const double> logs, double shape,
                                            double intercept, std::span<const double> positions) {
    constexpr double series_below = 1e-4;  // three terms of 1 − e⁻ᴴ then have 13 digits
    pack weighted{};
    pack squares{};
    pack largest{};
    for (std::size_t i = 0; i < logs.size(); i += lanes) {
        const pack m = load_padded(positions, i, 0);
        const pack hazard = pack_exp(shape * load_padded(logs, i, 0) + intercept);
        const pack u = hazard < series_below ? hazard * (1.0 - hazard * (0.5 - hazard * (1.0 / 6)))
                                             : 1.0 - pack_exp(-hazard);
        const pack gap = m > 0.0 ? u - m : pack{};
        weighted += m > 0.0 ? (1.0 - m) * hazard - m * pack_log(u) : pack{};
        squares += gap * gap;
        largest = larger(largest, larger(gap, -gap));
    }
    return {sum_of_lanes(weighted), sum_of_lanes(squares), largest_lane(largest)};
}

struct correlation_packs {
    pack x{};
    pack y{};
    pack xx{};
    pack xy{};
    pack yy{};

    LATEWOOD_INLINE void add(pack a, pack b) {
        x += a;
        y += b;
        xx += a * a;
        xy += a * b;
        yy += b * b;
    }

    [[nodiscard]] double squared(double count) const {
        const auto centred = [count](const pack& products, const pack& a, const pack& b) {
            return sum_of_lanes(products) - sum_of_lanes(a) * sum_of_lanes(b) / count;
        };
        return std::pow(centred(xy, x, y), 2) / (centred(xx, x, x) * centred(yy, y, y));
    }
};

inline std::array<double, 2> squared_correlations(std::span<const double> x, double a,
                                                  std::span<const double> y, double b) {
    correlation_packs powers{};
    correlation_packs plain{};
    for (std::size_t i = 0; i < x.size(); i += lanes) {  // padding adds 0 to each sum
        const pack first = load_padded(x, i, 0);
        const pack second = load_padded(y, i, 0);
        powers.add(pack_exp(a * first) - 1.0, pack_exp(b * second) - 1.0);
        plain.add(first, second);
    }
    const auto count = static_cast<double>(x.size());
    return {powers.squared(count), plain.squared(count)};
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
