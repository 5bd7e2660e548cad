/// \file
/// The bounds of a block of pieces.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

struct term_packs {
    pack location;
    pack log_scale;
};

LATEWOOD_INLINE term_packs term_at(const curved_term& term, pack x) {
    const pack distance = x - term.middle;
    const pack within = smaller(larger(distance, broadcast(-term.half)), broadcast(term.half));
    const pack curve = within * (distance - 0.5 * within);
    return {term.slope[0] * x + term.curvature[0] * curve,
            term.slope[1] * x + term.curvature[1] * curve};
}

inline void add_curved_term(const curved_term& given, std::span<const double> values,
                            std::span<double> locations, std::span<double> log_scales) {
    const curved_term term = given;  // which no store can then change
    for (std::size_t i = 0; i < values.size(); i += lanes) {
        const pack x = load_padded(values, i, term.tested.lower);
        term_packs own = term_at(term, x);
        // With the zero, a NaN cannot hide the excess of a piece beside it.
        const pack excess = larger(larger(x - term.tested.upper, term.tested.lower - x), pack{});
        if (any_above(excess, 0)) [[unlikely]] {
            const term_packs tested = term_at(term, smaller(larger(x, broadcast(term.tested.lower)),
                                                            broadcast(term.tested.upper)));
            // The last term keeps a value that is not finite from being lost.
            own = {smaller(own.location, tested.location) + 0.0 * x,
                   larger(own.log_scale, tested.log_scale)};
        }
        store(&locations[i], load(&locations[i]) + own.location);
        store(&log_scales[i], load(&log_scales[i]) + own.log_scale);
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
