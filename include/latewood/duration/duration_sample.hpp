#pragma once

/// \file
/// The results of ramp and constant-load tests.

#include <latewood/core/errors.hpp>
#include <latewood/sample/resampler.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood {

/// How a piece is loaded: from zero at a steady rate up to a level, where the load is held.
struct test_loading {
    double rate = detail::infinity;   ///< Load per unit of time. Left out, the load comes at once.
    double level = detail::infinity;  ///< The load that is held. Left out, it rises to the end.
};

/// What became of some pieces. Times count from the start of loading.
struct duration_observation {
    test_loading loading;   ///< How they were loaded.
    double held = 0;        ///< The last time at which they were known to be whole.
    double broken = 0;      ///< The first at which they were known to be broken, or infinity.
    double reloaded = 0;    ///< If above 0, the load at which a survivor broke in a second ramp.
    std::size_t count = 1;  ///< The number of pieces.
};

/// Pieces of one grade that were tested for duration of load, in any mix of ways.
class duration_sample {
public:
    /// A piece that broke at this load in a ramp test.
    duration_sample& add_ramp(double rate, double breaking_load);

    /// A piece that broke at this time, on the way up or under the held load.
    duration_sample& add_failure(test_loading loading, double time);

    /// Pieces that broke between two inspections. For those that broke while the load was being
    /// applied, `after` is 0.
    template <std::integral Count = int>
    duration_sample& add_failures_between(test_loading loading, double after, double by,
                                          Count count = 1) {
        detail::require_positive("the time by which a piece broke", by);
        detail::require(after >= 0 && after < by, "the time after which a piece broke", after,
                        "be at least 0, and before the time by which it broke");
        return add({loading, after, by, 0, counted(count)});
    }

    /// Pieces that were whole when their test ended at this time.
    template <std::integral Count = int>
    duration_sample& add_survivors(test_loading loading, double time, Count count = 1) {
        detail::require_positive("the time survived", time);
        return add({loading, time, detail::infinity, 0, counted(count)});
    }

    /// A piece that was whole at this time, and was then unloaded and broken in a ramp at the same
    /// rate. It is not to be added as a survivor too.
    duration_sample& add_reloaded(test_loading loading, double time, double breaking_load);

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return size_; }
    /// The observations, as they were added.
    [[nodiscard]] std::span<const duration_observation> observations() const { return rows_; }

private:
    friend class resampler<duration_sample>;

    template <class Count>
    static std::size_t counted(Count count) {
        return static_cast<std::size_t>(
            detail::require(count >= Count{0}, "the number of pieces", count, "not be negative"));
    }

    LATEWOOD_CORE duration_sample& add(const duration_observation& row);
    LATEWOOD_CORE [[nodiscard]] duration_sample resampled(random_stream stream) const;

    std::vector<duration_observation> rows_;
    std::size_t size_ = 0;
};

/// Draws the sample's own pieces with replacement, so a bootstrap needs `resampling::pieces`. Each
/// way of loading keeps its number of pieces, since that was planned and not left to chance.
template <>
class resampler<duration_sample> {
public:
    /// The sample must outlive this.
    explicit resampler(const duration_sample& sample) : sample_(&sample) {}

    /// A sample of the same programme.
    LATEWOOD_LAZY [[nodiscard]] duration_sample operator()(random_stream stream) const {
        return sample_->resampled(stream);
    }

private:
    const duration_sample* sample_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/duration_sample.ipp>
#endif
