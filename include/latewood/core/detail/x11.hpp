#pragma once

/// \file
/// X11 defines `Success` and `Complex` as macros, which Eigen and Boost.Math use as names. After
/// X11's headers, those libraries are therefore read here at once, with the macros set aside.

#if defined(Success) || defined(Complex)
#pragma push_macro("Success")
#pragma push_macro("Complex")
#undef Success
#undef Complex

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/tools/roots.hpp>

#include <Eigen/Dense>

#pragma pop_macro("Complex")
#pragma pop_macro("Success")
#endif
