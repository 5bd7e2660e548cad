/// \file
/// The bounds of a block of pieces.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

inline void add_curved_term(const curved_term& given, std::span<const double> values,
                            std::span<double> locations, std::span<double> log_scales) {
    const curved_term term = given;  // which no store can then change
    const pack half = broadcast(term.half);
    for (std::size_t i = 0; i < values.size(); i += lanes) {
        const pack x = load_padded(values, i, term.middle);
        const pack distance = x - term.middle;
        const pack within = smaller(larger(distance, -half), half);
        const pack curve = within * (distance - 0.5 * within);
        store(&locations[i], load(&locations[i]) + term.slope[0] * x + term.curvature[0] * curve);
        store(&log_scales[i], load(&log_scales[i]) + term.slope[1] * x + term.curvature[1] * curve);
    }
}

/// eˣ, or NaN if x is not finite or the result would not be.
LATEWOOD_INLINE pack finite_exp(pack x) {
    const pack none = broadcast(std::numeric_limits<double>::quiet_NaN());
    return x + 0.0 * x < 709.0 ? pack_exp(x) : none;
}

/// The two exponentials have a loop each, since one would wait for the other.
inline void write_bounds(std::span<double> locations, std::span<const double> log_scales,
                         double residual, std::span<double> bounds) {
    for (std::size_t i = 0; i < bounds.size(); i += lanes) {
        store(&locations[i], load(&locations[i]) + finite_exp(load(&log_scales[i])) * residual);
    }
    for (std::size_t i = 0; i < bounds.size(); i += lanes) {
        store_within(bounds, i, finite_exp(load(&locations[i])));
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
