#pragma once

/// \file
/// Random points in any number of dimensions, one to a row of a matrix.

#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/simd/draws.hpp>
#include <latewood/random/stream.hpp>
#include <latewood/reliability/detail/importance/gaussian_mixture.ipp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

using index_list = std::vector<std::size_t>;
using point_list = std::vector<std::vector<double>>;

/// The generator fills this many samples at a time.
inline constexpr std::size_t draw_multiple = 16;

/// How many of a sample's counters this many variables take.
constexpr std::size_t counters_for(std::size_t variables) {
    return (variables + 2) / 3;
}

/// A row for each of `normals` standard normals and then of `uniforms` uniforms, and a column for
/// each sample from `first` on. There may be spare rows and columns.
LATEWOOD_LAZY matrix random_rows(random_stream stream, std::uint64_t first, std::size_t count,
                                 std::size_t normals, std::size_t uniforms,
                                 std::size_t first_slot = 0) {
    const std::size_t counters = counters_for(normals + uniforms);
    matrix values(3 * counters, round_up(count, draw_multiple));
    for (std::size_t s = 0; s < counters; ++s) {
        const auto row = [&](std::size_t part) { return values.row(3 * s + part).data(); };
        simd::philox_uniforms(stream.seed, first, static_cast<std::uint32_t>(first_slot + s),
                              stream.replicate, values.columns(), {row(0), row(1), row(2)});
    }
    simd::to_normal_scores(values.entries().first(normals * values.columns()));
    return values;
}

/// Copies `variables` rows of `random_rows` into the columns of `points` from `column` on.
inline void copy_to_points(const matrix& rows, std::size_t variables, matrix& points,
                           std::size_t column = 0) {
    for (std::size_t v = 0; v < variables; ++v) {
        for (std::size_t i = 0; i < points.rows(); ++i) {
            points(i, column + v) = rows(v, i);
        }
    }
}

/// The samples of a stream from `first` on, as independent standard normals.
LATEWOOD_LAZY inline matrix normal_points(random_stream stream, std::uint64_t first,
                                          std::size_t count, std::size_t dimension) {
    matrix points(count, dimension);
    copy_to_points(random_rows(stream, first, count, dimension, 0), dimension, points);
    return points;
}

/// Three uniforms for each sample, which any run of samples spreads evenly: the fractional parts of
/// its number times √2, √3 and √5, from a random start.
class even_uniforms {
public:
    /// The start takes the first sample's counter in this slot.
    LATEWOOD_LAZY even_uniforms(random_stream stream, std::size_t slot) {
        const matrix random = random_rows(stream, 0, 1, 0, start_.size(), slot);
        for (std::size_t v = 0; v < start_.size(); ++v) {
            start_[v] = static_cast<std::uint64_t>(random(v, 0) * 0x1p53) << spare_bits;
        }
    }

    [[nodiscard]] std::array<double, 3> of(std::uint64_t sample) const {
        constexpr std::array<std::uint64_t, 3> steps{0x6a09e667f3bcc908, 0xbb67ae8584caa73b,
                                                     0x3c6ef372fe94f82b};
        std::array<double, 3> uniforms{};
        for (std::size_t v = 0; v < uniforms.size(); ++v) {
            uniforms[v] =
                static_cast<double>((start_[v] + sample * steps[v]) >> spare_bits) * 0x1p-53;
        }
        return uniforms;
    }

private:
    static constexpr unsigned spare_bits = 11;  // those of 64 that a double cannot hold

    std::array<std::uint64_t, 3> start_{};
};

/// Points as the rows of a matrix.
inline matrix as_rows(const point_list& points, std::size_t dimension) {
    matrix rows(points.size(), dimension);
    for (std::size_t i = 0; i < points.size(); ++i) {
        std::ranges::copy(points[i], rows.row(i).begin());
    }
    return rows;
}

/// The chosen rows of a matrix.
LATEWOOD_LAZY inline point_list rows_of(const matrix& points, const index_list& chosen) {
    point_list rows;
    for (const std::size_t i : chosen) {
        rows.emplace_back(points.row(i).begin(), points.row(i).end());
    }
    return rows;
}

/// 0, 1, … up to but without `count`.
inline index_list all_indices(std::size_t count) {
    index_list all(count);
    std::iota(all.begin(), all.end(), std::size_t{0});
    return all;
}

/// The indices by rising `key(index)`. Ties keep their order, in every standard library.
template <class Key>
index_list sorted_by(index_list indices, const Key& key) {
    std::ranges::sort(indices, {}, [&](std::size_t i) { return std::pair{key(i), i}; });
    return indices;
}

/// The length of a point of standard normals, whose squares cannot overflow.
inline double radius_of(std::span<const double> z) {
    return std::sqrt(dot(z, z));
}

}  // namespace latewood::detail
