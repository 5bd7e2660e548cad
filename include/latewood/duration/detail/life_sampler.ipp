#pragma once

#include <latewood/detail/simd/draws.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/duration/detail/life_sampler.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE double life_sampler::uniform() {
    const auto place = static_cast<std::size_t>(used_ % uniforms_.size());
    if (place == 0) {
        double* const out = uniforms_.data();
        simd::philox_uniforms(stream_.seed, used_ / 3, own_slot, stream_.replicate, counters,
                              {out, out + counters, out + 2 * counters});
    }
    ++used_;
    return uniforms_[place];
}

LATEWOOD_CORE double life_sampler::value_score() {
    ++values_drawn_;
    return gauss::quantile(uniform());
}

LATEWOOD_CORE double life_sampler::level_score(double count, std::optional<load_timing> when) {
    std::array<double, aims> shares{};
    shares.fill(tilted_ ? tilted_per_life / std::fmax(count, 1) : 0);
    for (std::size_t aim = 1; aim < aims && when; ++aim) {
        const std::vector<peak>& peaks = peaks_[aim];
        const auto ends_before = [&](const peak& one) { return one.to <= when->start; };
        for (auto met = std::partition_point(peaks.begin(), peaks.end(), ends_before);
             met != peaks.end() && met->from < when->start + when->duration; ++met) {
            const double meetings = static_cast<double>(peaks.size()) *
                                    (met->to - met->from + when->duration) / when->cycle;
            shares[aim] = std::fmax(shares[aim], tilted_at_peaks / std::fmax(meetings, 1));
        }
    }
    const double share = shares[aim_.value_or(0)];
    const double u = uniform();
    const double z =
        u <= share ? farthest_score * u / share : -gauss::quantile((1 - u) / (1 - share));
    const double tilt = z > 0 && z <= farthest_score ? 1 / (farthest_score * gauss::pdf(z)) : 0;
    for (std::size_t aim = 0; aim < aims; ++aim) {
        densities_[aim] *= 1 - shares[aim] + shares[aim] * tilt;
    }
    return z;
}

LATEWOOD_CORE double life_sampler::pause(real_function quantile, real_function cdf,
                                         load_timing when, double life) {
    ++pauses_drawn_;
    // If most lives would see no pulse, half of them are made to. A pause is then drawn as a value
    // v of the cdf that this gives it, which is steeper up to the end of the life.
    const double reached = tilted_ && when.start == 0 ? cdf(life) : 1;
    const bool is_rare = reached > 0 && reached < 0.5;
    const auto drawn_cdf = [&](double x) {
        const double p = x < 0 ? 0 : cdf(x);
        return is_rare ? (p + std::fmin(1, p / reached)) / 2 : p;
    };
    const auto is_in_life = [&](double v) { return 2 * v <= 1 + reached; };
    const auto pause_at = [&](double v) {
        const double p = !is_rare ? v : is_in_life(v) ? 2 * v * reached / (1 + reached) : 2 * v - 1;
        return std::fmax(0, quantile(std::fmin(p, std::nextafter(1.0, 0.0))));
    };
    when.cycle = is_rare ? std::fmin(when.cycle, 2 * life) : when.cycle;

    double v = uniform();
    double length = pause_at(v);
    std::array<move, aims> moves{};
    const std::size_t own = aim_.value_or(0);
    moves[own] = move_of(length, peaks_[own], drawn_cdf, when);
    if (moves[own].chance > 0 && uniform() < moves[own].chance) {
        v = std::lerp(moves[own].from, moves[own].to, uniform());
        length = pause_at(v);
    }
    const double steepness = !is_rare ? 1 : is_in_life(v) ? (1 + 1 / reached) / 2 : 0.5;
    for (std::size_t aim = 0; aim < aims; ++aim) {
        const move may = aim == own ? moves[own] : move_of(length, peaks_[aim], drawn_cdf, when);
        const bool meets = v >= may.from && v <= may.to;
        densities_[aim] *= steepness * (1 - may.chance + (meets ? may.chance * may.gain : 0));
    }
    return length;
}

LATEWOOD_CORE life_sampler::move life_sampler::move_of(double pause, std::span<const peak> peaks,
                                                       real_function cdf, load_timing when) {
    if (peaks.empty()) {
        return {};
    }
    // All times are pauses. A pulse meets peak j if its pause lies between earliest(j) and
    // latest(j), and is moved there if it lies between border(j) and border(j + 1).
    const auto latest = [&](std::size_t j) { return peaks[j].to - when.start; };
    const auto earliest = [&](std::size_t j) {
        return std::fmax(peaks[j].from - when.duration - when.start,
                         j > 0 ? latest(j - 1) : -infinity);
    };
    const auto border = [&](std::size_t j) { return (latest(j - 1) + earliest(j)) / 2; };
    const auto ends_before = [&](const peak& one) { return one.to - when.start < pause; };
    auto j = static_cast<std::size_t>(
        std::partition_point(peaks.begin(), peaks.end() - 1, ends_before) - peaks.begin());
    if (j > 0 && pause <= border(j)) {
        --j;
    }
    // Moves add this multiple of their own density to the pauses that meet the peak.
    const double boost =
        moved_per_life * when.cycle /
        (static_cast<double>(peaks.size()) * (peaks[j].to - peaks[j].from + when.duration));
    if (boost < 1 || latest(j) <= 0) {
        return {};
    }
    const double from = cdf(earliest(j));
    const double to = cdf(latest(j));
    if (!(to - from > 0)) {
        return {};
    }
    const double around =
        (j + 1 < peaks.size() ? cdf(border(j + 1)) : 1) - (j > 0 ? cdf(border(j)) : 0);
    const double gain = std::fmax(1, around / (to - from));
    return {std::fmin(likeliest_move, boost / gain), from, to, gain};
}

LATEWOOD_CORE void life_sampler::aim_at(std::vector<load_step> background) {
    // A peak takes in the steps that fall away from it by less than this part at a time. So it
    // holds the top of a triangular season, and a pulse stands out from what it rests on.
    constexpr double gentle = 0.05;
    constexpr double tie = 1e-9;
    background_ = std::move(background);
    const std::vector<load_step>& steps = background_;
    peaks_[1].clear();
    peaks_[2].clear();
    const double highest = peak_of(steps).load;
    double time = 0;
    for (std::size_t i = 0, taken = 0; i < steps.size(); time += steps[i++].duration) {
        const double top = steps[i].load;
        std::size_t last = i;
        const auto falls_gently = [&](std::size_t from, std::size_t to) {
            const double drop = steps[from].load - steps[to].load;
            return drop >= 0 && drop <= gentle * top;
        };
        if (i < taken || !(top > 0) || (i > 0 && steps[i - 1].load > top) ||
            (i + 1 < steps.size() && steps[i + 1].load >= top)) {
            continue;
        }
        peak found{time, time + steps[i].duration};
        std::size_t first = i;
        while (first > taken && falls_gently(first, first - 1)) {
            found.from -= steps[--first].duration;
        }
        while (last + 1 < steps.size() && falls_gently(last, last + 1)) {
            found.to += steps[++last].duration;
        }
        taken = last + 1;
        if (first > 0 || taken < steps.size()) {  // every pulse meets a load that is always there
            peaks_[1].push_back(found);
            if (top >= highest * (1 - tie)) {
                peaks_[2].push_back(found);
            }
        }
    }
    if (!aim_ && !peaks_[1].empty()) {
        aim_ = (std::min)(aims - 1, static_cast<std::size_t>(uniform() * aims));
    }
}

LATEWOOD_CORE growing_sum::growing_sum(life_sampler& sampler, double life)
    : sampler_(sampler), life_(life), outer_(sampler.background_) {}

LATEWOOD_CORE void growing_sum::add(function_ref<std::vector<load_step>()> draw_term) {
    if (sampler_.is_tilted() && !terms_.empty()) {
        sampler_.aim_at(outer_.empty() ? sum_ : added(outer_, sum_, life_));
    }
    const std::uint64_t values = sampler_.values_drawn_;
    const std::uint64_t pauses = sampler_.pauses_drawn_;
    std::vector<load_step> term = draw_term();
    const bool was_aimed = sampler_.pauses_drawn_ > pauses;
    presence own{.has_random_times = was_aimed || sampler_.values_drawn_ > values};
    for (std::size_t i = 0; i < term.size(); ++i) {
        own.times += term[i].load > 0 && (i == 0 || term[i - 1].load <= 0) ? 1 : 0;
        own.duration += term[i].load > 0 ? term[i].duration : 0;
    }
    for (const presence& other : terms_) {
        const double meetings = (own.times * other.duration + other.times * own.duration) / life_;
        if (!was_aimed && meetings > 0 && (own.has_random_times || other.has_random_times)) {
            sampler_.rarest_unaimed_ = std::fmin(sampler_.rarest_unaimed_, meetings);
        }
    }
    sum_ = terms_.empty() ? std::move(term) : added(std::move(sum_), std::move(term), life_);
    terms_.push_back(own);
}

LATEWOOD_CORE std::vector<load_step> growing_sum::total() {
    sampler_.aim_at(std::move(outer_));
    return std::move(sum_);
}

LATEWOOD_CORE std::vector<load_step> growing_sum::added(std::vector<load_step> first,
                                                        std::vector<load_step> second,
                                                        double life) {
    std::vector<load_step> sum;
    sum.reserve(first.size() + second.size());
    for (auto a = first.begin(), b = second.begin(); a != first.end() && b != second.end();) {
        const double duration = a->duration < b->duration ? a->duration : b->duration;
        sum.push_back({a->load + b->load, duration});
        a->duration -= duration;
        b->duration -= duration;
        a += a->duration <= time_rounding * life ? 1 : 0;
        b += b->duration <= time_rounding * life ? 1 : 0;
    }
    return sum;
}

}  // namespace latewood::detail
