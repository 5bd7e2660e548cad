#pragma once

/// \file
/// How the bootstrap and the simulated tests draw new samples like an observed one.

#include <latewood/random/stream.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

/// Draws samples like the one that it is constructed from, which outlives it. Specialise it for
/// your own kind of sample, with one or both of `Sample operator()(model, random_stream) const`,
/// which simulates the same test programme on pieces from the model, and
/// `Sample operator()(random_stream) const`, which draws the sample's own pieces with replacement.
template <class Sample>
class resampler {
    static_assert(sizeof(Sample) == 0,
                  "latewood: to be simulated, this kind of sample needs a specialisation of "
                  "latewood::resampler");
};

namespace detail {

/// At least `count` independent uniforms, and a multiple of 16. Unlike the samples of a stream,
/// they change with the count.
LATEWOOD_CORE std::vector<double> some_uniforms(std::size_t count, random_stream stream);

}  // namespace detail
}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/resampler.ipp>
#endif
