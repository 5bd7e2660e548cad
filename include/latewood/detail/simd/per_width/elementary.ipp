/// \file
/// Logarithm and exponential of a pack. They fuse with the loops around them,
/// which calls to libm cannot; that is most of the speed of fitting and simulation.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// c[First] + c[First + Stride]·x + c[First + 2·Stride]·x² + …, by Horner's rule.
template <std::size_t First, std::size_t Stride, std::size_t N>
LATEWOOD_INLINE pack horner(const std::array<double, N>& c, pack x) {
    if constexpr (First + Stride < N) {
        return c[First] + x * horner<First + Stride, Stride>(c, x);
    } else {
        return broadcast(c[First]);
    }
}

/// c[0] + c[1]·x + …, with the even and odd terms in separate chains that run side by side.
template <std::size_t N>
LATEWOOD_INLINE pack polynomial(const std::array<double, N>& c, pack x) {
    const pack square = x * x;
    return horner<0, 2>(c, square) + x * horner<1, 2>(c, square);
}

// ln 2 in two parts. The first has so few bits that its product with an exponent is exact.
inline constexpr double ln2_high = 0x1.62e42ffp-1;
inline constexpr double ln2_low = -0x1.718432a1b0e26p-35;

/// ln x for positive, normal x: with x = 2ᵉ·m and m near 1, ln m = 2 artanh((m − 1)/(m + 1)).
LATEWOOD_INLINE pack pack_log(pack x) {
    constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
    constexpr auto root_half = std::bit_cast<std::uint64_t>(0.70710678118654752);
    constexpr std::array<double, 10> artanh{2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,
                                            2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19};
    const pack_bits biased = (bits_of(x) + (one - root_half)) >> 52U;
    const pack e = from_bits(biased | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
    const pack m = from_bits(bits_of(x) - (biased << 52U) + one);
    const pack s = (m - 1.0) / (m + 1.0);
    return e * 0.693147180559945309 + s * polynomial(artanh, s * s);
}

/// eˣ for x up to 709, and 0 below −708: with x = n·ln 2 + r, it is 2ⁿ times the series of eʳ.
LATEWOOD_INLINE pack pack_exp(pack x) {
    constexpr auto series = [] {
        std::array<double, 13> c{1};
        for (std::size_t i = 1; i < c.size(); ++i) {
            c[i] = c[i - 1] / static_cast<double>(i);
        }
        return c;
    }();
    constexpr double rounder = 0x1.8p52;  // adding it leaves the nearest integer in the low bits
    const pack_bits rounded = bits_of(x * 1.44269504088896341 + rounder);
    // The mask changes nothing, but stops a compiler from cancelling the two uses of `rounder`.
    const pack n = from_bits(rounded & (~std::uint64_t{} >> 1U)) - rounder;
    const pack r = (x - n * ln2_high) - n * ln2_low;
    const pack result = from_bits(bits_of(polynomial(series, r)) + (rounded << 52U));
    return x < -708.0 ? pack{} : result;
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
