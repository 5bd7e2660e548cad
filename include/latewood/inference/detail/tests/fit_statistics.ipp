#pragma once

#include <latewood/detail/linear/line.hpp>
#include <latewood/inference/detail/tests/fit_statistics.hpp>
#include <latewood/sample/detail/ranks.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numbers>
#include <vector>

namespace latewood::detail {

/// The places of the statistics in their array. A correlation that does not exist is NaN.
enum statistic_index : std::size_t { a_squared, w_squared, largest_gap, r_squared, log_r_squared };

/// Two points always lie on a line.
inline constexpr std::size_t least_for_correlation = 3;

/// The three distances, summed over pieces on which G is a straight line.
class distance_sums {
public:
    /// Moves up to a level, with G rising at this slope.
    void advance(level to, double slope = 0) {
        constexpr double rounding = 1e-9;  // of a share that is summed over many pieces
        const double u = to.u();
        const double start = share_ - u_;
        const double end = start + (slope - 1) * (u - u_);
        // G − u, continued to u = 0 and to u = 1. At 1 it is 0 but for rounding, unless a jump
        // waits.
        const double at_zero = share_ - slope * u_;
        const double at_one = at_zero + slope - 1;
        if (to.log_below > at_.log_below && at_zero != 0) {
            weighted_ += at_zero * at_zero * (to.log_below - at_.log_below);
        }
        if (to.log_above < at_.log_above &&
            (to.log_above > -infinity || std::abs(at_one) > rounding)) {
            weighted_ += at_one * at_one * (at_.log_above - to.log_above);
        }
        weighted_ -= (slope - 1) * (slope - 1) * (u - u_);
        plain_ += (u - u_) * (start * start + start * end + end * end) / 3;
        largest_ = std::fmax(largest_, std::fmax(std::abs(start), std::abs(end)));
        share_ += slope * (u - u_);
        at_ = to;
        u_ = u;
    }

    void jump(double by) { share_ += by; }
    [[nodiscard]] double share() const { return share_; }

    [[nodiscard]] statistics result(double size) const {
        constexpr double none = std::numeric_limits<double>::quiet_NaN();
        return {size * weighted_, size * plain_, std::fmax(largest_, std::abs(share_ - u_)), none,
                none};
    }

private:
    level at_;
    double u_ = 0;
    double share_ = 0;
    double weighted_ = 0;
    double plain_ = 0;
    double largest_ = 0;
};

LATEWOOD_LAZY statistics right_censored_distances(const tested_model& model,
                                                  const censored_sample& sample) {
    const std::vector<observation> rows = in_order(sample, "this statistic");
    auto remaining = static_cast<double>(sample.size());
    distance_sums sums;
    for (const observation& row : rows) {
        const auto count = static_cast<double>(row.count);
        if (row.exact()) {
            sums.advance(model.level_of(row.lower));
            sums.jump((1 - sums.share()) * count / remaining);
        }
        remaining -= count;
    }
    sums.advance(model.level_of(rows.back().exact() ? infinity : rows.back().lower));
    return sums.result(static_cast<double>(sample.size()));
}

LATEWOOD_LAZY statistics spread_distances(const tested_model& model,
                                          const censored_sample& sample) {
    struct event {
        level at;
        double jump;
        double slope_change;
    };
    const auto size = static_cast<double>(sample.size());
    constexpr double narrowest = 1e-5;  // in u; a steeper slope would cancel
    std::vector<event> events;
    sample.for_each([&](const observation& row) {
        const level low = model.level_of(row.lower, row.known);
        const level high = row.exact() ? low : model.level_of(row.upper, row.known);
        const double share = static_cast<double>(row.count) / size;
        if (const double width = high.u() - low.u(); width > narrowest) {
            events.push_back({low, 0, share / width});
            events.push_back({high, 0, -share / width});
        } else {  // as good as a jump at its middle
            constexpr double ln2 = std::numbers::ln2;
            events.push_back({{log_add(low.log_below, high.log_below) - ln2,
                               log_add(low.log_above, high.log_above) - ln2},
                              share,
                              0});
        }
    });
    std::sort(events.begin(), events.end(),
              [](const event& a, const event& b) { return a.at.log_odds() < b.at.log_odds(); });
    distance_sums sums;
    double slope = 0;
    for (const event& next : events) {
        sums.advance(next.at, slope);
        sums.jump(next.jump);
        slope += next.slope_change;
    }
    sums.advance({0, -infinity});
    return sums.result(size);
}

/// The squared correlations of the failures with the model's quantiles at Filliben's positions: as
/// they are, and as logarithms of their distances from the model's least value.
LATEWOOD_LAZY void add_correlations(statistics& result, const tested_model& model,
                                    const censored_sample& sample) {
    std::vector<double> observed;
    std::vector<double> predicted;
    for (const auto [strength, rank] : adjusted_ranks(sample, "this statistic")) {
        observed.push_back(strength);
        predicted.push_back(model.value_at(
            plotting_position::filliben()(rank, static_cast<double>(sample.size()))));
    }
    result[r_squared] = std::pow(fitted_line(predicted, observed).correlation, 2);
    if (std::isfinite(model.least)) {
        for (std::size_t i = 0; i < observed.size(); ++i) {
            observed[i] = std::log(observed[i] - model.least);
            predicted[i] = std::log(predicted[i] - model.least);
        }
        result[log_r_squared] = std::pow(fitted_line(predicted, observed).correlation, 2);
    }
}

LATEWOOD_CORE statistics fit_statistics(const tested_model& model, const censored_sample& all) {
    const telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    if (!sample_parts(sample).only_right_censored()) {
        return spread_distances(model, sample);
    }
    statistics result = right_censored_distances(model, sample);
    if (sample.exact_count() >= least_for_correlation) {
        add_correlations(result, model, sample);
    }
    return result;
}

}  // namespace latewood::detail
