#pragma once

/// \file
/// What a type needs to serve as a random load over time.

#include <latewood/core/errors.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/duration/detail/life_sampler.hpp>
#include <latewood/duration/load_history.hpp>
#include <latewood/random/stream.hpp>

#include <concepts>
#include <vector>

namespace latewood {

/// The random values of one simulated life, which a load process asks for one after another.
///
/// To reach the rare loads that break timber, a `service_life` has some levels drawn from far up
/// their tail and some pulses made to coincide, and weighs the life down to make up for it. That is
/// importance sampling.
class life_draws {
public:
    /// Life number `stream.replicate` of that seed. Only a `tilted` one has a weight other than 1.
    explicit life_draws(random_stream stream, bool tilted = false) : sampler_(stream, tilted) {}

    /// A value whose tail matters little, such as a duration.
    template <distribution D>
    [[nodiscard]] double value(const D& model) {
        return detail::value_at_score(model, sampler_.value_score());
    }

    /// A level of load, of which a life draws about `count` from this distribution. A wrong count
    /// costs accuracy, and brings no bias.
    template <distribution D>
    [[nodiscard]] double level(const D& model, double count) {
        detail::require(count >= 0, "the number of levels in a life", count, "not be negative");
        return detail::value_at_score(model, sampler_.level_score(count));
    }

    /// How much likelier the values so far are in truth than as they were drawn.
    [[nodiscard]] double weight() const { return sampler_.weight(); }

    /// \cond INTERNAL
    friend detail::life_sampler& sampler_of(life_draws& draws) { return draws.sampler_; }
    /// \endcond

private:
    detail::life_sampler sampler_;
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
