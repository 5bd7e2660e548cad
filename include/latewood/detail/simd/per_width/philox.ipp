/// \file
/// Philox4x32-10, from Salmon, Moraes, Dror and Shaw, "Parallel Random Numbers: As Easy as 1, 2,
/// 3".

namespace latewood::detail::simd::LATEWOOD_WIDTH {

/// Four 32-bit words for each lane, each in the low half of its 64 bits. The high halves are junk.
struct philox_words {
    pack_bits a;
    pack_bits b;
    pack_bits c;
    pack_bits d;

    LATEWOOD_INLINE void mix(std::uint32_t key0, std::uint32_t key1) {
        const pack_bits first = multiply_low_words(a, 0xD2511F53U);
        const pack_bits second = multiply_low_words(c, 0xCD9E8D57U);
        a = (second >> 32U) ^ b ^ std::uint64_t{key0};
        b = second;
        c = (first >> 32U) ^ d ^ std::uint64_t{key1};
        d = first;
    }
};

/// Turns counters into random words. Several sets at once hide the latency of the multiplications.
template <int Rounds = 10, class... Words>
LATEWOOD_INLINE void philox(std::uint32_t key0, std::uint32_t key1, Words&... words) {
    (words.mix(key0, key1), ...);
    if constexpr (Rounds > 1) {
        philox<Rounds - 1>(key0 + 0x9E3779B9U, key1 + 0xBB67AE85U, words...);
    }
}

/// The midpoint of one of 2⁴² equal parts of (0, 1): `word` gives 32 bits, `extra` its low 10.
LATEWOOD_INLINE pack uniform_from(pack_bits word, pack_bits extra) {
    constexpr std::uint64_t one_and_a_half_step = std::bit_cast<std::uint64_t>(1.0) | 0x200U;
    const pack_bits fraction = ((word << 32U) >> 12U) | ((extra & 0x3FFU) << 10U);
    return from_bits(fraction | one_and_a_half_step) - 1.0;
}

LATEWOOD_INLINE philox_words counters(pack_bits index, std::uint32_t slot, std::uint32_t stream) {
    return {index, index >> 32U, pack_bits{} + slot, pack_bits{} + stream};
}

LATEWOOD_INLINE void store_uniforms(const philox_words& words, std::array<double*, 3> out,
                                    std::size_t i) {
    store(out[0] + i, uniform_from(words.a, words.d));
    store(out[1] + i, uniform_from(words.b, words.d >> 10U));
    store(out[2] + i, uniform_from(words.c, words.d >> 20U));
}

inline void philox_uniforms(std::uint64_t seed, std::uint64_t first, std::uint32_t slot,
                            std::uint32_t stream, std::size_t count, std::array<double*, 3> out) {
    std::array<std::uint64_t, lanes> indices{};
    for (std::size_t i = 0; i < lanes; ++i) {
        indices[i] = first + i;
    }
    const auto start = __builtin_bit_cast(pack_bits, indices);
    for (std::size_t i = 0; i < count; i += 2 * lanes) {
        philox_words left = counters(start + i, slot, stream);
        philox_words right = counters(start + (i + lanes), slot, stream);
        philox(static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U), left,
               right);
        store_uniforms(left, out, i);
        store_uniforms(right, out, i + lanes);
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
