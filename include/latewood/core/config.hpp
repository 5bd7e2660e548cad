#pragma once

/// \file
/// The library's version, and the floating-point mode that it needs.

/// The major version. The build files and package recipes read the version from these three lines.
#define LATEWOOD_VERSION_MAJOR 0
/// The minor version.
#define LATEWOOD_VERSION_MINOR 1
/// The patch level.
#define LATEWOOD_VERSION_PATCH 0

/// The version as one number that grows with each release: 10203 stands for 1.2.3.
#define LATEWOOD_VERSION \
    (LATEWOOD_VERSION_MAJOR * 10000 + LATEWOOD_VERSION_MINOR * 100 + LATEWOOD_VERSION_PATCH)

// Open bands and log probabilities are infinities, input checks test for NaN, and tail formulas
// depend on the order of their operations. A compiler that may ignore these gives wrong numbers.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "latewood needs IEEE arithmetic: compile this file without -ffast-math, -Ofast or /fp:fast"
#endif
