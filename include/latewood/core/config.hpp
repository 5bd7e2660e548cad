#pragma once

/// \file
/// The library's version, and the floating-point mode that it needs.

#include <latewood/core/detail/linkage.hpp>
#include <latewood/core/detail/x11.hpp>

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
// GCC sets __GCC_IEC_559 to 0 under each flag that relaxes arithmetic, but also on processors
// without floating-point exceptions, so that macro is heeded only on those known to have them.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__) || defined(_M_FP_FAST) ||                                     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||                                 \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0 &&                                           \
     (defined(__x86_64__) || defined(__aarch64__)))
#error "latewood needs IEEE arithmetic: compile without -ffast-math, its parts, -Ofast or /fp:fast"
#elif defined(__clang__)

// Clang defines no macro for -ffp-model=fast or for the parts of -ffast-math. It does reject this
// pragma if it may reorder or approximate arithmetic, and shows the line with its comment.
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push)  // latewood needs IEEE arithmetic: use -fno-fast-math
#pragma float_control(pop)
#pragma clang diagnostic pop

// -fno-honor-nans and -fno-honor-infinities show only in what the optimiser takes for granted.
#if __has_attribute(error)
namespace latewood::detail {

[[gnu::error("latewood needs IEEE arithmetic: use -fhonor-nans and -fhonor-infinities")]] void
refuse_finite_math();

/// Never called. Its test survives only if the optimiser knows the answer for every `x`.
[[gnu::used]] inline void require_nan_and_infinity(double x) {
    if (__builtin_constant_p(__builtin_isnan(x)) || __builtin_constant_p(__builtin_isinf(x))) {
        refuse_finite_math();
    }
}

}  // namespace latewood::detail
#endif

#endif
