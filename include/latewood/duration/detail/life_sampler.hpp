#pragma once

/// \file
/// The importance sampling of one simulated life.
///
/// Timber breaks under a load from far up its tail, or when loads coincide. So every life draws
/// some of its levels from their tails. In a sum of processes, two lives in three also aim each
/// term at the peaks of the terms before it: they move its pulses onto those peaks, and more often
/// draw the levels that meet one from the tail. A life's weight is its true density over the mean
/// of those of the three aims (Veach and Guibas's balance heuristic). So it is never more than
/// three times what the best aim alone would give it.

#include <latewood/detail/function_ref.hpp>
#include <latewood/duration/load_history.hpp>
#include <latewood/random/stream.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace latewood::detail {

/// When a pulse or a season may begin, how long it lasts, and the mean time from one to the next.
struct load_timing {
    double start = 0;
    double duration = 0;
    double cycle = 0;
};

class life_sampler {
public:
    life_sampler(random_stream stream, bool tilted) : stream_(stream), tilted_(tilted) {}

    [[nodiscard]] bool is_tilted() const { return tilted_; }

    /// The normal score of a value whose tail matters little.
    LATEWOOD_CORE double value_score();

    /// The normal score of one of about `count` levels.
    LATEWOOD_CORE double level_score(double count, std::optional<load_timing> when = {});

    /// The random pause from `when.start` to the next pulse. `quantile` and `cdf` are its own.
    LATEWOOD_CORE double pause(real_function quantile, real_function cdf, load_timing when,
                               double life);

    [[nodiscard]] double weight() const {
        return aims / (densities_[0] + densities_[1] + densities_[2]);
    }

    /// The least chance that two terms of a sum meet in this life, among those that could not be
    /// aimed at each other. Infinite if there are none.
    [[nodiscard]] double rarest_unaimed_meeting() const { return rarest_unaimed_; }

private:
    friend class growing_sum;

    /// Aim 0 is at nothing, 1 at every peak of the load so far, and 2 at the highest.
    static constexpr std::size_t aims = 3;
    /// So many of a life's levels, on average, get a normal score that is uniform from 0 to the
    /// farthest. More would reach the tail more often, but spread the weights of ordinary lives.
    static constexpr double tilted_per_life = 0.5;
    /// Six levels in 1e16 lie beyond. Further out, a plain quantile function is asked for 1.
    static constexpr double farthest_score = 8;
    /// So many of a term's pulses, on average, are moved onto a peak.
    static constexpr double moved_per_life = 1;
    /// The chance of a move is at most this. A pulse that stays put weighs 1/(1 − chance).
    static constexpr double likeliest_move = 0.5;
    /// So many of the levels that meet a peak, on average, are drawn from their tail.
    static constexpr double tilted_at_peaks = 0.75;
    /// The generator fills this many counters at a time, with three uniforms each.
    static constexpr std::size_t counters = 16;
    /// A slot of the generator that no sampler reaches, so that equal seeds share no draw.
    static constexpr std::uint32_t own_slot = 0xFFFF'FFFF;

    /// A time in which the load is higher than just before and after.
    struct peak {
        double from;
        double to;
    };

    /// The pauses that an aim may exchange for one that meets a peak, as values of their cdf.
    struct move {
        double chance = 0;
        double from = 0;  ///< The pauses that meet the peak lie between this and `to`.
        double to = 0;
        double gain = 0;  ///< The probability of all that may be moved there, over theirs.
    };

    LATEWOOD_CORE double uniform();

    /// Makes this the load that later draws aim at.
    LATEWOOD_CORE void aim_at(std::vector<load_step> background);

    /// The move that takes this `pause` to the nearest of `peaks`.
    LATEWOOD_CORE static move move_of(double pause, std::span<const peak> peaks, real_function cdf,
                                      load_timing when);

    random_stream stream_;
    bool tilted_;
    std::uint64_t used_ = 0;
    std::array<double, 3 * counters> uniforms_{};

    std::optional<std::size_t> aim_;               ///< It is drawn once there is a peak to aim at.
    std::array<double, aims> densities_{1, 1, 1};  ///< Of the draws so far, over their true one.
    std::vector<load_step> background_;
    std::array<std::vector<peak>, aims> peaks_;

    std::uint64_t values_drawn_ = 0;
    std::uint64_t pauses_drawn_ = 0;
    double rarest_unaimed_ = infinity;
};

/// The sum of some histories that last for `life`. Each is drawn with its aim on those before it,
/// and on the earlier terms of any sum that this one is a term of.
class growing_sum {
public:
    LATEWOOD_CORE growing_sum(life_sampler& sampler, double life);

    LATEWOOD_CORE void add(function_ref<std::vector<load_step>()> draw_term);

    /// Ends the sum.
    LATEWOOD_CORE std::vector<load_step> total();

private:
    /// How often a term's load comes on, and for how long in all.
    struct presence {
        double times = 0;
        double duration = 0;
        bool has_random_times = false;
    };

    LATEWOOD_CORE static std::vector<load_step> added(std::vector<load_step> first,
                                                      std::vector<load_step> second, double life);

    life_sampler& sampler_;
    double life_;
    std::vector<load_step> outer_;
    std::vector<load_step> sum_;
    std::vector<presence> terms_;
};

/// Moments that differ by less than this part of a life are one, but for rounding. A sliver between
/// them would do no damage, but could pass for the life's peak.
inline constexpr double time_rounding = 1e-12;

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/life_sampler.ipp>
#endif
