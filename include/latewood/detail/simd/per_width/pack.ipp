/// \file
/// As many doubles as one vector register holds, with the arithmetic of a single one.
///
/// Eigen's arrays have no 64-bit integer lanes and, in 3.4, no vector selection; Philox and the
/// kernels need both. GCC and Clang supply such types on every processor. Elsewhere, or with
/// `LATEWOOD_NO_SIMD` defined, a pack is one double and the same code runs unchanged.
///
/// GCC's built-in functions stand for the intrinsics, whose header would add half a second to each
/// compilation. Clang finds the same instructions from plain vector code.
///
/// Functions outside this folder, and implicit constructors, are compiled for other registers. So
/// they must not make, take or return a pack, and a struct of packs is initialised with braces.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

inline constexpr std::size_t lanes = LATEWOOD_LANES;

#if LATEWOOD_LANES == 1
using pack = double;
using pack_bits = std::uint64_t;
#else
using pack [[gnu::vector_size(8 * LATEWOOD_LANES)]] = double;
using pack_bits [[gnu::vector_size(8 * LATEWOOD_LANES)]] = std::uint64_t;
#endif

LATEWOOD_INLINE pack load(const double* from) {
    pack x;
    std::memcpy(&x, from, sizeof x);
    return x;
}

LATEWOOD_INLINE void store(double* to, pack x) {
    std::memcpy(to, &x, sizeof x);
}

LATEWOOD_INLINE pack broadcast(double x) {
    return x - pack{};
}

LATEWOOD_INLINE pack_bits bits_of(pack x) {
    return __builtin_bit_cast(pack_bits, x);
}

LATEWOOD_INLINE pack from_bits(pack_bits bits) {
    return __builtin_bit_cast(pack, bits);
}

LATEWOOD_INLINE pack smaller(pack a, pack b) {
    return a < b ? a : b;
}

LATEWOOD_INLINE pack larger(pack a, pack b) {
    return a > b ? a : b;
}

/// Folds the lanes of `x` into one number with `combine`.
template <class Combine>
LATEWOOD_INLINE double across(pack x, Combine combine) {
#if LATEWOOD_LANES == 1
    static_cast<void>(combine);
    return x;
#else
    double result = x[0];
    for (std::size_t i = 1; i < lanes; ++i) {
        result = combine(result, x[i]);
    }
    return result;
#endif
}

LATEWOOD_INLINE double sum_of_lanes(pack x) {
    return across(x, [](double a, double b) { return a + b; });
}

/// Whether any lane of `x` is above `limit`.
LATEWOOD_INLINE bool any_above(pack x, double limit) {
#if LATEWOOD_GCC_X86 && LATEWOOD_LANES == 8
    constexpr int greater = 0x1E;
    constexpr int usual_rounding = 4;
    return __builtin_ia32_cmppd512_mask(x, broadcast(limit), greater, 0xFF, usual_rounding) != 0;
#elif LATEWOOD_GCC_X86 && LATEWOOD_LANES == 4
    return __builtin_ia32_movmskpd256(pack(x > limit)) != 0;
#elif LATEWOOD_LANES > 1 && LATEWOOD_HAS_BUILTIN(__builtin_reduce_or)
    return __builtin_reduce_or(x > limit) != 0;
#else
    return across(x, [](double a, double b) { return a > b ? a : b; }) > limit;
#endif
}

LATEWOOD_INLINE pack pack_sqrt(pack x) {
#if LATEWOOD_LANES == 1
    return std::sqrt(x);
#elif LATEWOOD_GCC_X86 && LATEWOOD_LANES == 8
    constexpr int usual_rounding = 4;
    return __builtin_ia32_sqrtpd512_mask(x, x, -1, usual_rounding);
#elif LATEWOOD_GCC_X86 && LATEWOOD_LANES == 4
    return __builtin_ia32_sqrtpd256(x);
#elif LATEWOOD_GCC_X86
    return __builtin_ia32_sqrtpd(x);
#elif LATEWOOD_HAS_BUILTIN(__builtin_elementwise_sqrt)
    return __builtin_elementwise_sqrt(x);
#else
    for (std::size_t i = 0; i < lanes; ++i) {
        x[i] = std::sqrt(x[i]);
    }
    return x;
#endif
}

/// The 64-bit product of the low 32 bits of each lane with `factor`.
LATEWOOD_INLINE pack_bits multiply_low_words(pack_bits x, std::uint32_t factor) {
    const pack_bits y = pack_bits{} + factor;
#if LATEWOOD_GCC_X86 && LATEWOOD_LANES > 1
    using words [[gnu::vector_size(8 * LATEWOOD_LANES)]] = int;
#if LATEWOOD_LANES == 8
    using products [[gnu::vector_size(64)]] = long long;
    return pack_bits(__builtin_ia32_pmuludq512_mask(words(x), words(y), products{}, 0xFF));
#elif LATEWOOD_LANES == 4
    return pack_bits(__builtin_ia32_pmuludq256(words(x), words(y)));
#else
    return pack_bits(__builtin_ia32_pmuludq128(words(x), words(y)));
#endif
#else
    return (x & 0xFFFFFFFFU) * y;
#endif
}

/// Zeroed packs on the heap. A `std::vector<pack>` would align them for the narrowest registers.
class pack_array {
public:
    explicit pack_array(std::size_t size) : cells_(size) {}

    LATEWOOD_INLINE pack& operator[](std::size_t i) { return reinterpret_cast<pack&>(cells_[i]); }

private:
    struct alignas(sizeof(pack)) cell {
        std::array<double, lanes> values;
    };

    std::vector<cell> cells_;
};

/// The pack that begins at index i, with `padding` for what lies beyond the end.
LATEWOOD_INLINE pack load_padded(std::span<const double> values, std::size_t i, double padding) {
    if (i + lanes <= values.size()) [[likely]] {
        return load(&values[i]);
    }
    std::array<double, lanes> last{};
    for (std::size_t k = 0; k < lanes; ++k) {
        last[k] = i + k < values.size() ? values[i + k] : padding;
    }
    return load(last.data());
}

/// Stores as much of a pack as there is room for from index i.
LATEWOOD_INLINE void store_within(std::span<double> values, std::size_t i, pack x) {
    if (i + lanes <= values.size()) [[likely]] {
        store(&values[i], x);
        return;
    }
    std::array<double, lanes> last{};
    store(last.data(), x);
    for (std::size_t k = 0; k < lanes; ++k) {
        if (i + k < values.size()) {
            values[i + k] = last[k];
        }
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
