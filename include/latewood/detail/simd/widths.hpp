#pragma once

/// \file
/// The vector widths that the kernels are compiled for: that which the compiler's flags allow, and
/// on x86-64 each wider one too.
///
/// Each other header of this folder declares some kernels, as plain functions over spans. Its
/// `.ipp` file compiles their formulas, from `per_width/`, for each width, and calls the widest
/// version that the processor can run.

#include <latewood/core/config.hpp>

#include <cstddef>

// Other compilers define __GNUC__ too, without all of its built-in functions and pragmas.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__EDG__) && \
    !defined(__CUDACC__)
#define LATEWOOD_GCC_X86 1
#else
#define LATEWOOD_GCC_X86 0
#endif

// On Windows, GCC does not align the stack for wide registers, and Clang may lack the run-time
// library that tells the processor's features.
#if (LATEWOOD_GCC_X86 || (defined(__x86_64__) && defined(__clang__) && !defined(__CUDA__))) && \
    !defined(_WIN32) && !defined(__CYGWIN__) && !defined(LATEWOOD_NO_DISPATCH) &&              \
    !defined(LATEWOOD_NO_SIMD) && !defined(__AVX512F__)
#define LATEWOOD_DISPATCHES 1
#else
#define LATEWOOD_DISPATCHES 0
#endif

// Each width has its own namespace, and so has each set of widths, so that files built with
// different flags link safely. `LATEWOOD_VERSIONS(f)` lists a kernel's versions, narrowest first.
#if !defined(__GNUC__) || defined(LATEWOOD_NO_SIMD)
#define LATEWOOD_LEAST_LANES 1
#define LATEWOOD_NARROWEST one_lane
#elif LATEWOOD_GCC_X86 && (defined(_WIN32) || defined(__CYGWIN__))
// Whatever -march allows, a wider pack could be spilled to a misaligned stack (GCC bug 54412).
#define LATEWOOD_LEAST_LANES 2
#define LATEWOOD_NARROWEST two_lanes
#elif defined(__AVX512F__)
#define LATEWOOD_LEAST_LANES 8
#define LATEWOOD_NARROWEST eight_lanes
#elif defined(__AVX2__)
#define LATEWOOD_LEAST_LANES 4
#define LATEWOOD_NARROWEST four_lanes
#else
#define LATEWOOD_LEAST_LANES 2
#define LATEWOOD_NARROWEST two_lanes
#endif

#if !LATEWOOD_DISPATCHES
#define LATEWOOD_VERSIONS(f) &LATEWOOD_NARROWEST::f
#elif LATEWOOD_LEAST_LANES == 4
#define LATEWOOD_VERSIONS(f) &four_lanes::f, &eight_lanes::f
#else
#define LATEWOOD_VERSIONS(f) &two_lanes::f, &four_lanes::f, &eight_lanes::f
#endif

#define LATEWOOD_JOINED(a, b) a##b
#define LATEWOOD_PREFIXED(prefix, width) LATEWOOD_JOINED(prefix, width)
#if defined(LATEWOOD_SEPARATE_COMPILATION)
#define LATEWOOD_WIDTHS compiled  // only the flags of src.hpp count
#elif LATEWOOD_DISPATCHES
#define LATEWOOD_WIDTHS LATEWOOD_PREFIXED(from_, LATEWOOD_NARROWEST)
#else
#define LATEWOOD_WIDTHS LATEWOOD_PREFIXED(only_, LATEWOOD_NARROWEST)
#endif

namespace latewood::detail::simd {

/// A multiple of every vector width.
inline constexpr std::size_t point_multiple = 8;

}  // namespace latewood::detail::simd
