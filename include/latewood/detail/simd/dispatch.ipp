#pragma once

/// \file
/// What all kernels are written with, and the choice among their versions.

#include <latewood/core/errors.hpp>
#include <latewood/detail/simd/widths.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <type_traits>
#include <vector>

#if defined(__GNUC__)
#define LATEWOOD_INLINE [[gnu::always_inline]] inline
#else
#define LATEWOOD_INLINE inline
#endif

#if defined(__has_builtin)
#define LATEWOOD_HAS_BUILTIN(name) __has_builtin(name)
#else
#define LATEWOOD_HAS_BUILTIN(name) 0
#endif

#define LATEWOOD_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define LATEWOOD_BEGIN_TARGET(features) \
    LATEWOOD_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define LATEWOOD_END_TARGET LATEWOOD_PRAGMA(clang attribute pop)
#else
#define LATEWOOD_BEGIN_TARGET(features) \
    LATEWOOD_PRAGMA(GCC push_options) LATEWOOD_PRAGMA(GCC target(features))
#define LATEWOOD_END_TARGET LATEWOOD_PRAGMA(GCC pop_options)
#endif

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/pack.ipp"
#include <latewood/detail/simd/each_width.ipp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/elementary.ipp"
#include <latewood/detail/simd/each_width.ipp>

namespace latewood::detail::simd {
inline namespace LATEWOOD_WIDTHS {

/// How many versions of a kernel this processor can run.
inline std::size_t usable_widths() {
#if LATEWOOD_DISPATCHES
    static const std::size_t count = [] {
        __builtin_cpu_init();  // a user's static constructor may come before the run-time library's
        const bool four = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
        const bool eight =
            four && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
        return std::size_t{1} + (four && LATEWOOD_NARROWEST::lanes < 4 ? 1 : 0) + (eight ? 1 : 0);
    }();
    return count;
#else
    return 1;
#endif
}

/// Below -O2, GCC leaves the upper halves of wide registers in use. On Intel's processors that
/// would slow all the narrow code that follows, the user's too.
struct upper_halves_guard {
#if LATEWOOD_DISPATCHES && LATEWOOD_GCC_X86 && !defined(__AVX__)
    ~upper_halves_guard() {
        if (usable_widths() > 1) {
            asm volatile("vzeroupper" ::
                             : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",
                               "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14",
                               "xmm15");
        }
    }
#endif
};

/// Calls the last of a kernel's versions that the processor can run.
template <auto... Versions, class... Arguments>
auto widest(const Arguments&... arguments) {
    static constexpr std::array versions{Versions...};
    [[maybe_unused]] const upper_halves_guard guard;
    return versions[usable_widths() - 1](arguments...);
}

}  // namespace LATEWOOD_WIDTHS
}  // namespace latewood::detail::simd
