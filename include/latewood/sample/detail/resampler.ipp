#pragma once

#include <latewood/detail/simd/draws.hpp>
#include <latewood/sample/resampler.hpp>

namespace latewood::detail {

LATEWOOD_CORE std::vector<double> some_uniforms(std::size_t count, random_stream stream) {
    const std::size_t third = (count + 47) / 48 * 16;
    std::vector<double> uniforms(3 * third);
    double* const first = uniforms.data();
    simd::philox_uniforms(stream.seed, 0, 0, stream.replicate, third,
                          {first, first + third, first + 2 * third});
    return uniforms;
}

/// `count` independent indices below `count`.
LATEWOOD_LAZY inline std::vector<std::size_t> indices_with_replacement(std::size_t count,
                                                                       random_stream stream) {
    const std::vector<double> uniforms = some_uniforms(count, stream);
    std::vector<std::size_t> indices(count);
    for (std::size_t i = 0; i < count; ++i) {
        indices[i] = static_cast<std::size_t>(uniforms[i] * static_cast<double>(count));
    }
    return indices;
}

}  // namespace latewood::detail
