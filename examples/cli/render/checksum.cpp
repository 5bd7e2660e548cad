// SHA-256, as FIPS 180-4 defines it. It identifies a file and guards no secret, which is not worth
// making a cryptographic library a dependency.

#include "render/checksum.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace latewood::cli {
namespace {

class sha256_state {
public:
    static constexpr std::size_t block_bytes = 64;

    /// The constants are the first 32 bits of the fractions of roots of the first primes.
    sha256_state() {
        const auto fraction = [](double root) {
            return static_cast<std::uint32_t>(std::ldexp(root - std::floor(root), 32));
        };
        for (std::size_t found = 0, number = 2; found < rounds_.size(); ++number) {
            std::size_t divisor = 2;
            while (number % divisor != 0) {
                ++divisor;
            }
            if (divisor == number) {
                if (found < hash_.size()) {
                    hash_[found] = fraction(std::sqrt(static_cast<double>(number)));
                }
                rounds_[found++] = fraction(std::cbrt(static_cast<double>(number)));
            }
        }
    }

    void add(std::string_view block) {
        using std::rotr;
        std::array<std::uint32_t, 64> w{};
        for (std::size_t i = 0; i < block_bytes; ++i) {
            w[i / 4] = w[i / 4] << 8U | static_cast<unsigned char>(block[i]);
        }
        for (std::size_t t = 16; t < w.size(); ++t) {
            w[t] = (rotr(w[t - 2], 17) ^ rotr(w[t - 2], 19) ^ w[t - 2] >> 10U) + w[t - 7] +
                   (rotr(w[t - 15], 7) ^ rotr(w[t - 15], 18) ^ w[t - 15] >> 3U) + w[t - 16];
        }
        std::array<std::uint32_t, 8> state = hash_;
        for (std::size_t t = 0; t < w.size(); ++t) {
            const auto [a, b, c, d, e, f, g, h] = state;
            const std::uint32_t first = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) +
                                        ((e & f) ^ (~e & g)) + rounds_[t] + w[t];
            const std::uint32_t second =
                (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            state = {first + second, a, b, c, d + first, e, f, g};
        }
        for (std::size_t i = 0; i < hash_.size(); ++i) {
            hash_[i] += state[i];
        }
    }

    [[nodiscard]] std::string digits() const {
        std::string text;
        for (const std::uint32_t word : hash_) {
            for (int shift = 28; shift >= 0; shift -= 4) {
                text += "0123456789abcdef"[word >> shift & 15U];
            }
        }
        return text;
    }

private:
    std::array<std::uint32_t, 64> rounds_{};
    std::array<std::uint32_t, 8> hash_{};
};

}  // namespace

std::string sha256(std::istream& bytes) {
    constexpr std::size_t size = sha256_state::block_bytes;
    constexpr std::size_t length_bytes = 8;
    sha256_state state;
    std::string block(size, '\0');
    std::uint64_t length = 0;
    for (; bytes.read(block.data(), size); length += size) {
        state.add(block);
    }
    block.resize(static_cast<std::size_t>(bytes.gcount()));
    length += block.size();
    block += '\x80';
    block.resize((block.size() + length_bytes <= size ? size : 2 * size) - length_bytes);
    for (int shift = 56; shift >= 0; shift -= 8) {
        block += static_cast<char>(8 * length >> shift & 0xFFU);
    }
    for (std::size_t start = 0; start < block.size(); start += size) {
        state.add(std::string_view(block).substr(start, size));
    }
    return state.digits();
}

}  // namespace latewood::cli
