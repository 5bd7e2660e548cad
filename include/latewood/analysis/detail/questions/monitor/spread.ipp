#pragma once

/// \file
/// How far a period's mean strays by chance. It is measured within the periods, or else between
/// neighbours, so that a real drop does not pass for chance and hide itself.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/monitor_question.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <map>
#include <numeric>

namespace latewood::detail::monitoring {

using questions::piece_list;
using questions::tested_piece;

/// The count, mean and sum of squares about it of some values.
struct moments {
    double count = 0;
    double mean = 0;
    double squares = 0;

    void add(double value) {
        const double before = value - mean;
        mean += before / ++count;
        squares += before * (value - mean);
    }
};

/// What sets the variance of a period's weighted mean.
struct period_size {
    double pieces = 0;
    double weight_effect = 1;  // Kish's
    double lot_size = 1;       // Σ (a lot's weight)² / Σ weight²

    /// The design effect, if two values of a lot have this correlation.
    [[nodiscard]] double effect(double correlation) const {
        return weight_effect * (1 + (lot_size - 1) * correlation);
    }
    bool operator<(const period_size& other) const {
        return std::tie(pieces, weight_effect, lot_size) <
               std::tie(other.pieces, other.weight_effect, other.lot_size);
    }
};

/// One period's values of one quantity.
struct period_values {
    std::size_t place = 0;  // among the grade's periods
    moments all = {};
    std::map<std::uint32_t, moments> lots = {};
    double weighted_mean = 0;
    period_size size = {};
};

using value_series = std::vector<period_values>;

/// The periods in which some piece's value is not NaN.
inline value_series series_of(const std::vector<piece_list>& periods,
                              function_ref<double(const tested_piece&)> value_of) {
    value_series series;
    for (std::size_t place = 0; place < periods.size(); ++place) {
        period_values found{place};
        std::map<std::uint32_t, double> lot_weights;
        double total = 0;
        double squares = 0;
        double first = 0;  // Over it, equal weights are exactly 1.
        for (const tested_piece& one : periods[place]) {
            if (const double value = value_of(one); !std::isnan(value)) {
                first = first > 0 ? first : one.weight;
                const double weight = one.weight / first;
                found.all.add(value);
                found.weighted_mean += weight * value;
                total += weight;
                squares += weight * weight;
                if (one.lot) {
                    found.lots[*one.lot].add(value);
                    lot_weights[*one.lot] += weight;
                }
            }
        }
        if (found.all.count > 0) {
            double lot_squares = lot_weights.empty() ? squares : 0;
            for (const auto& [lot, weight] : lot_weights) {
                lot_squares += weight * weight;
            }
            found.weighted_mean /= total;
            found.size = {found.all.count, found.all.count * squares / (total * total),
                          lot_squares / squares};
            series.push_back(std::move(found));
        }
    }
    return series;
}

inline std::size_t usual_pieces(const value_series& series) {
    std::vector<double> sizes;
    for (const period_values& one : series) {
        sizes.push_back(one.size.pieces);
    }
    std::ranges::sort(sizes);
    return static_cast<std::size_t>(sizes[sizes.size() / 2]);
}

/// Each size that occurs, and its share of the periods.
inline std::map<period_size, double> sizes_in(const value_series& series) {
    std::map<period_size, double> shares;
    for (const period_values& one : series) {
        shares[one.size] += 1 / static_cast<double>(series.size());
    }
    return shares;
}

/// The differences between n + 1 neighbours overlap, and are worth 2n/3 independent ones.
inline constexpr double neighbours_worth = 2.0 / 3;

/// The analysis of variance for lots within periods. Without lots each piece is one.
struct pooled_spread {
    double within = 0;  // the mean squares
    double between = 0;
    double freedom = 0;   // of the second
    double size = 1;      // the weight of the lots' variance in it
    bool shared = false;  // whether any two pieces are from one lot

    explicit pooled_spread(const value_series& series) {
        double within_freedom = 0;
        double sizes = 0;
        std::vector<double> own_size;  // Σ (a lot's pieces)² / pieces
        for (const period_values& period : series) {
            const double n = period.all.count;
            double size_squares = period.lots.empty() ? n : 0;
            between += period.lots.empty() ? period.all.squares : 0;
            for (const auto& [label, lot] : period.lots) {
                within += lot.squares;
                within_freedom += lot.count - 1;
                between += lot.count * std::pow(lot.mean - period.all.mean, 2);
                size_squares += lot.count * lot.count;
            }
            freedom += (period.lots.empty() ? n : static_cast<double>(period.lots.size())) - 1;
            own_size.push_back(size_squares / n);
            sizes += n - own_size.back();
        }
        const bool few_within = freedom + 1 < static_cast<double>(series.size());
        for (std::size_t i = 1; few_within && i < series.size(); ++i) {
            const moments& before = series[i - 1].all;
            const moments& now = series[i].all;
            const double scale = neighbours_worth / (1 / before.count + 1 / now.count);
            between += scale * std::pow(now.mean - before.mean, 2);
            sizes += scale * (own_size[i - 1] / before.count + own_size[i] / now.count);
            freedom += neighbours_worth;
        }
        shared = within_freedom > 0;
        within = shared ? within / within_freedom : 0;
        between = freedom > 0 ? between / freedom : 0;
        size = freedom > 0 ? sizes / freedom : 1;
    }

    /// (t/z)² for a test at this level: what allows for the error of `between`.
    [[nodiscard]] double allowance(double level) const {
        return std::pow(critical_t(freedom, level) / gauss::quantile(level), 2);
    }
    /// The lots' variance, if their mean square were so many times as large.
    [[nodiscard]] double of_lots(double times = 1) const {
        return std::fmax(times * between - within, 0.0) / size;
    }
    [[nodiscard]] double variance() const { return within + of_lots(); }
    [[nodiscard]] double share(double times = 1) const {
        return shared && of_lots(times) > 0 ? of_lots(times) / (within + of_lots(times)) : 0;
    }
};

/// Whether a ratio of mean squares is beyond chance, and large enough to double the false alarms.
inline bool is_excess(double ratio, double freedom, double freedom_below, double level) {
    constexpr double least_ratio = 1.3;
    return ratio > least_ratio && freedom > 0 && freedom_below > 0 &&
           beta_tail(freedom_below / 2, freedom / 2,
                     freedom_below / (freedom_below + freedom * ratio), false) < level;
}

/// The variance between neighbouring periods over that which their pieces explain, if it is
/// clearly more. A trend is taken out, and so are the two largest changes, which one bad spell
/// makes. `kurtosis` is the excess of one value's.
inline std::optional<double> excess_scatter(const value_series& series, double variance,
                                            double share, double kurtosis) {
    constexpr std::size_t spared = 2;
    constexpr double level = 0.01;  // Sparing those makes the true level far lower.
    if (series.size() <= spared + 2 || !(variance > 0)) {
        return std::nullopt;
    }
    std::vector<double> changes;
    double pieces = 0;
    double mean_kurtosis = 0;
    for (std::size_t i = 1; i < series.size(); ++i) {
        const period_size& before = series[i - 1].size;
        const period_size& now = series[i].size;
        changes.push_back((series[i].weighted_mean - series[i - 1].weighted_mean) /
                          std::sqrt(variance * (before.effect(share) / before.pieces +
                                                now.effect(share) / now.pieces)));
        pieces += now.pieces;
        mean_kurtosis += kurtosis * now.effect(share) / now.pieces;
    }
    mean_kurtosis /= static_cast<double>(changes.size());
    std::ranges::sort(changes, {}, [](double change) { return std::abs(change); });
    changes.resize(changes.size() - spared);
    moments kept;
    for (const double change : changes) {
        kept.add(change);
    }
    const double ratio = kept.squares / (kept.count - 1);
    const double freedom = (kept.count - 1) / (1 / neighbours_worth + mean_kurtosis / 2);
    return is_excess(ratio, freedom, pieces - kept.count, level) ? std::optional(ratio)
                                                                 : std::nullopt;
}

/// Whether a lot that comes back in later periods keeps its difference from the others.
inline bool lots_persist(const value_series& series) {
    constexpr double level = 0.001;
    std::vector<double> differences;
    std::vector<std::size_t> labels;
    for (const period_values& period : series) {
        for (const auto& [label, lot] : period.lots) {
            if (period.lots.size() > 1) {
                differences.push_back(lot.mean - period.all.mean);
                labels.push_back(label);
            }
        }
    }
    const auto found = attempt([&] { return lot_variances(differences, labels); });
    return found && found->within > 0 &&
           is_excess(found->between / found->within, found->lots - 1,
                     static_cast<double>(labels.size()) - found->lots, level);
}

/// What the pieces show of the presumptions behind a property's stated rates.
struct spread_doubts {
    std::optional<double> scatter = {};
    bool persistent_lots = false;
    std::optional<double> few_lots = {};  // the degrees of freedom between them

    spread_doubts() = default;
    spread_doubts(const value_series& series, const pooled_spread& spread, double kurtosis)
        : scatter(excess_scatter(series, spread.variance(), spread.share(), kurtosis)),
          persistent_lots(lots_persist(series)) {
        if (spread.shared && spread.freedom + 1 < lot_design::least_lots) {
            few_lots = spread.freedom;
        }
    }
};

/// Adds a period's term to the sum, which starts again after an alarm.
inline void carry_sum(double& sum, double term, double limit, reported::period_check& to) {
    constexpr double rounding =
        1e-9;  // A sum of tenths may fall just short of a limit that it meets.
    to.sum = sum + term > rounding * limit ? sum + term : 0;
    to.signal = to.sum >= limit * (1 - rounding);
    sum = to.signal ? 0 : to.sum;
}

/// The chance with which a period's test finds its visible drop.
inline constexpr double visible_power = 0.8;

/// A design for a drop that one period shows by a wide margin would have no memory, and far fewer
/// false alarms than were granted. So the reference lies within so many standard errors of a claim.
inline constexpr double farthest_reference = 2;

/// A chain has about so many steps to the standard deviation of a period's term. Rounding to them
/// adds 0.001% to its variance.
inline constexpr double steps_per_sd = 100;

}  // namespace latewood::detail::monitoring
