/// \file
/// The direct convolution of two sequences.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

inline void convolve(std::span<const double> a, std::span<const double> b, std::ptrdiff_t first,
                     std::span<double> out) {
    // Four packs of results stay in registers while `a` passes over a zero-padded `b`.
    constexpr auto tile = static_cast<std::ptrdiff_t>(4 * lanes);
    std::vector<double> padded(b.size() + 8 * lanes);
    std::copy(b.begin(), b.end(), padded.begin() + tile);
    for (std::ptrdiff_t done = 0; done < std::ssize(out); done += tile) {
        const std::ptrdiff_t offset = first + done;
        const std::ptrdiff_t from = std::max<std::ptrdiff_t>(0, offset - std::ssize(b) + 1);
        const std::ptrdiff_t to = (std::min)(std::ssize(a), offset + tile);
        pack s0{};
        pack s1{};
        pack s2{};
        pack s3{};
        for (std::ptrdiff_t i = from; i < to; ++i) {
            const double factor = a[static_cast<std::size_t>(i)];
            const double* const partner = padded.data() + (tile + offset - i);
            s0 += factor * load(partner);
            s1 += factor * load(partner + lanes);
            s2 += factor * load(partner + 2 * lanes);
            s3 += factor * load(partner + 3 * lanes);
        }
        std::array<double, 4 * lanes> sums{};
        store(sums.data(), s0);
        store(sums.data() + lanes, s1);
        store(sums.data() + 2 * lanes, s2);
        store(sums.data() + 3 * lanes, s3);
        std::copy_n(sums.begin(), (std::min)(tile, std::ssize(out) - done), out.begin() + done);
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
