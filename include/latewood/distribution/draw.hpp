#pragma once

/// \file
/// Random values from any distribution.

#include <latewood/core/whole_count.hpp>
#include <latewood/distribution/detail/draw.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/random/stream.hpp>

#include <array>
#include <cstddef>
#include <vector>

namespace latewood {

/// The first `count` values that the stream gives for this distribution.
template <distribution D>
[[nodiscard]] std::vector<double> draw(const D& model, whole_count pieces, random_stream stream) {
    const std::size_t count = pieces.value;
    std::vector<double> values(count);
    detail::for_each_normal_sample<detail::draw_dimension<D>>(
        stream, count, [&](std::size_t i, const auto& normals) {
            values[i] = detail::value_from_normals(model, normals);
        });
    return values;
}

}  // namespace latewood
