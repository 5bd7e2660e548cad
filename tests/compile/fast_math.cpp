// Must not compile under -ffast-math.

// expect: latewood needs IEEE arithmetic
#include <latewood/core/errors.hpp>
