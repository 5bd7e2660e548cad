/// \file
/// Compiles the file `LATEWOOD_KERNELS` once for each vector width, with packs of `LATEWOOD_LANES`
/// doubles, in the namespace `LATEWOOD_WIDTH`. So the files of `per_width/` have no guard, as this
/// has none, and include nothing.

#define LATEWOOD_LANES LATEWOOD_LEAST_LANES
#define LATEWOOD_WIDTH LATEWOOD_NARROWEST
#include LATEWOOD_KERNELS
#undef LATEWOOD_LANES
#undef LATEWOOD_WIDTH

#if LATEWOOD_DISPATCHES && LATEWOOD_LEAST_LANES < 4
#define LATEWOOD_LANES 4
#define LATEWOOD_WIDTH four_lanes
LATEWOOD_BEGIN_TARGET("avx2,fma")
#include LATEWOOD_KERNELS
LATEWOOD_END_TARGET
#undef LATEWOOD_LANES
#undef LATEWOOD_WIDTH
#endif

#if LATEWOOD_DISPATCHES
#define LATEWOOD_LANES 8
#define LATEWOOD_WIDTH eight_lanes
LATEWOOD_BEGIN_TARGET("avx2,fma,avx512f,avx512dq")
#include LATEWOOD_KERNELS
LATEWOOD_END_TARGET
#undef LATEWOOD_LANES
#undef LATEWOOD_WIDTH
#endif

#undef LATEWOOD_KERNELS
