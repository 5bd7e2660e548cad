#pragma once

#include <latewood/detail/simd/draws.hpp>
#include <latewood/duration/load_process.hpp>

namespace latewood {

LATEWOOD_CORE double life_draws::uniform() {
    const auto place = static_cast<std::size_t>(used_ % uniforms_.size());
    if (place == 0) {
        double* const out = uniforms_.data();
        detail::simd::philox_uniforms(stream_.seed, used_ / 3, own_slot, stream_.replicate,
                                      counters, {out, out + counters, out + 2 * counters});
    }
    ++used_;
    return uniforms_[place];
}

}  // namespace latewood
