/// \file
/// From uniforms to standard normals.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// Φ⁻¹(p)/(2p − 1) is nearly linear in w = −ln 4p(1 − p) (Giles, "Approximating the erfinv
/// function"). The coefficients interpolate it at 20 Chebyshev points of 0 ≤ w ≤ 5, in powers of
/// w − 2.5. One value in 300 lies beyond, and is computed singly.
inline void to_normal_scores(std::span<double> values) {
    constexpr std::array<double, 20> c{
        2.1233134670146696,      0.3488020243990544,     -0.005907619380143185,
        -0.0017715965129169546,  0.00030865248371213,    -7.065523534658993e-06,
        -4.831829534171478e-06,  6.770197113513648e-07,  1.8973976722388787e-08,
        -1.5360027557387816e-08, 1.2832725223290347e-09, 1.6915883483852945e-10,
        -4.4042459464588054e-11, 1.2858796748117883e-12, 7.707157472451575e-13,
        -1.0692449506250739e-13, -5.989419618258129e-15, 2.5824995000620464e-15,
        -3.096796689967134e-17,  -3.0423481965218107e-17};
    // Two short loops, because the processor overlaps more of their turns than of one long loop.
    constexpr std::size_t batch = 128;
    std::array<double, batch> w;  // NOLINT(*-member-init): written before it is read
    for (std::size_t first = 0; first < values.size(); first += batch) {
        double* const part = values.data() + first;
        const std::size_t count = values.size() - first < batch ? values.size() - first : batch;
        for (std::size_t i = 0; i < count; i += lanes) {
            const pack p = load(part + i);
            store(&w[i], -2.5 - pack_log(4.0 * p * (1.0 - p)));
        }
        for (std::size_t i = 0; i < count; i += lanes) {
            const pack p = load(part + i);
            const pack t = load(&w[i]);
            const pack score = (2.0 * p - 1.0) * polynomial(c, t);
            if (!any_above(t, 2.5)) [[likely]] {
                store(part + i, score);
                continue;
            }
            store(part + i, t > 2.5 ? p : score);
            for (std::size_t j = i; j < i + lanes; ++j) {
                part[j] = w[j] > 2.5 ? gauss::quantile(part[j]) : part[j];
            }
        }
    }
}

/// Φ⁻¹(p) for p from 0.05 to 0.95, where it needs no logarithm. With x = 2p − 1, Φ⁻¹(p)/x is
/// interpolated at 17 points by a ratio of polynomials in 0.81 − x².
LATEWOOD_INLINE pack central_normal_score(pack p) {
    constexpr std::array<double, 9> above{
        1.827615141057192,  28.57213468626146, 173.18305501877356,
        516.0318659955176,  793.5258194560398, 607.5972191611763,
        205.86920279810272, 23.58910961379921, 0.4041152594648251};
    constexpr std::array<double, 9> below{1.0,
                                          16.653703297201822,
                                          109.06574521060654,
                                          358.1284573236484,
                                          624.4570759319711,
                                          566.4812613271471,
                                          244.93753823609953,
                                          41.681812905930364,
                                          1.7497843903612873};
    const pack x = 2.0 * p - 1.0;
    const pack t = 0.81 - x * x;
    return x * polynomial(above, t) / polynomial(below, t);
}

inline void to_normal_pairs(std::span<double> first, std::span<double> second) {
    constexpr auto series = [](double power) {  // of the cosine from 0, and of the sine from 1
        std::array<double, 8> c{1};
        for (std::size_t i = 1; i < c.size(); ++i) {
            const double n = power + 2 * static_cast<double>(i);
            c[i] = -c[i - 1] / (n * (n - 1));
        }
        return c;
    };
    constexpr auto cosine_series = series(0);
    constexpr auto sine_series = series(1);
    for (std::size_t i = 0; i < first.size(); i += lanes) {
        store(&first[i], -2.0 * pack_log(load(&first[i])));
    }
    for (std::size_t i = 0; i < first.size(); i += lanes) {
        const pack radius = pack_sqrt(load(&first[i]));
        // The series converge quickly for a quarter of the angle, which is then doubled twice.
        const pack x = (load(&second[i]) - 0.5) * 1.57079632679489662;
        const pack sine = x * polynomial(sine_series, x * x);
        const pack half_sine = 2.0 * sine * polynomial(cosine_series, x * x);
        const pack half_cosine = 1.0 - 2.0 * sine * sine;
        store(&first[i], radius * (2.0 * half_sine * half_cosine));
        store(&second[i], radius * (1.0 - 2.0 * half_sine * half_sine));
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
