#pragma once

/// \file
/// What a type needs to serve as a random load over time.

#include <latewood/core/errors.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/duration/load_history.hpp>
#include <latewood/random/stream.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace latewood {

/// The random values of one simulated life, which a load process asks for one after another.
///
/// To reach the rare loads that break timber, a `service_life` has some levels drawn from far up
/// their tail, and weighs the life down to make up for it. That is importance sampling.
class life_draws {
public:
    /// Life number `stream.replicate` of that seed. Only a `tilted` one has a weight other than 1.
    explicit life_draws(random_stream stream, bool tilted = false)
        : stream_(stream), tilted_(tilted) {}

    /// A value whose tail matters little, such as a duration.
    template <distribution D>
    [[nodiscard]] double value(const D& model) {
        return detail::value_at_score(model, detail::gauss::quantile(uniform()));
    }

    /// A level of load, of which a life draws about `count` from this distribution. A wrong count
    /// costs accuracy, and brings no bias.
    template <distribution D>
    [[nodiscard]] double level(const D& model, double count) {
        detail::require(count >= 0, "the number of levels in a life", count, "not be negative");
        const double share = tilted_ ? tilted_per_life / std::fmax(count, 1) : 0;
        const double u = uniform();
        const double z = u <= share ? farthest_score * u / share
                                    : -detail::gauss::quantile((1 - u) / (1 - share));
        const bool in_reach = z > 0 && z <= farthest_score;
        weight_ /= 1 - share + (in_reach ? share / (farthest_score * detail::gauss::pdf(z)) : 0);
        return detail::value_at_score(model, z);
    }

    /// How much likelier the values so far are in truth than as they were drawn.
    [[nodiscard]] double weight() const { return weight_; }

private:
    /// So many of a life's levels, on average, get a normal score that is uniform from 0 to the
    /// farthest. More would reach the tail more often, but spread the weights of ordinary lives.
    static constexpr double tilted_per_life = 0.5;
    /// Six levels in 1e16 lie beyond. Further out, a plain quantile function is asked for 1.
    static constexpr double farthest_score = 8;
    /// The generator fills this many counters at a time, with three uniforms each.
    static constexpr std::size_t counters = 16;
    /// A slot of the generator that no sampler reaches, so that equal seeds share no draw.
    static constexpr std::uint32_t own_slot = 0xFFFF'FFFF;

    LATEWOOD_CORE double uniform();

    random_stream stream_;
    bool tilted_;
    double weight_ = 1;
    std::uint64_t used_ = 0;
    std::array<double, 3 * counters> uniforms_{};
};

/// A random load over time. `history(life, draws)` gives one course of it from time 0, with every
/// random value taken from `draws`. What lies beyond `life` is cut off, and there is no load after
/// the last step. Where the whole load is negative, it counts as none.
template <class P>
concept load_process = requires(const P& process, double life, life_draws& draws) {
    { process.history(life, draws) } -> std::convertible_to<std::vector<load_step>>;
};

namespace detail {

template <class Process>
std::vector<load_step> downward_history(const Process& process, double life, life_draws& draws);

}  // namespace detail

/// One random history of the process, as long as `life`. Each stream gives another.
template <load_process Process>
[[nodiscard]] std::vector<load_step> draw_history(const Process& process, double life,
                                                  random_stream stream) {
    life_draws draws(stream);
    return detail::downward_history(process, detail::require_positive("the service life", life),
                                    draws);
}

}  // namespace latewood

#include <latewood/duration/detail/load_process.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/load_process.ipp>
#endif
