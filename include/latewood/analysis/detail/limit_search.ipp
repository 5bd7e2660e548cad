#pragma once

#include <latewood/analysis/detail/limit_search.hpp>
#include <latewood/design/detail/characteristic_value.ipp>
#include <latewood/design/detail/grade_values.ipp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/sample/detail/lot_design.hpp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The share of a grade that may lie below its required strength or density.
inline constexpr double weak_share = 0.05;

/// The weakest of 19 stands at 1/20, so fewer pieces have no 5th percentile.
inline constexpr std::size_t least_accepted = 19;

LATEWOOD_CORE censored_sample accepted_sample(std::span<const indicated_piece> pieces,
                                              grade_property property) {
    std::map<std::uint32_t, std::size_t> places;
    std::vector<measurement> values;
    std::vector<std::size_t> lots;
    std::vector<double> weights;
    for (const indicated_piece& one : pieces) {
        if (const double x = member_for(one, property); !std::isnan(x)) {
            const auto [place, is_new] = places.try_emplace(one.original, values.size());
            if (is_new) {
                values.emplace_back(x);
                lots.push_back(one.lot);
                weights.push_back(0);
            }
            ++weights[place->second];
        }
    }
    return sample_in_lots(values, lots, weights);
}

/// The design effect on the test of one property, as more and more pieces are accepted.
class running_effect {
public:
    running_effect() = default;

    /// How alike two pieces of a lot are is taken from `pieces`, at the quantile `p`.
    LATEWOOD_LAZY running_effect(std::span<const indicated_piece> pieces, grade_property property,
                                 double p) {
        const censored_sample sample = accepted_sample(pieces, property);
        if (const lot_design* design = lots_of(sample)) {
            alike_ = p < 0.5 ? weak_correlation(design->correlation, p) : design->correlation;
            of_weights_ = design->weight_effect * static_cast<double>(pieces.size()) /
                          static_cast<double>(sample.size());
        }
    }

    /// `lot_size` is that of the average accepted piece's lot.
    [[nodiscard]] double at(double lot_size) const {
        return of_weights_ + alike_ * std::fmax(lot_size - of_weights_, 0.0);
    }

private:
    double alike_ = 0;
    double of_weights_ = 1;
};

/// The accepted pieces on each side of a required 5th percentile.
struct percentile_tally {
    double required;
    std::size_t count = 0;
    std::size_t weak = 0;
    double strongest_weak = -infinity;
    double weakest_sound = infinity;

    void add(double x) {
        if (x < required) {
            ++count;
            ++weak;
            strongest_weak = (std::max)(strongest_weak, x);
        } else if (x >= required) {
            ++count;
            weakest_sound = (std::min)(weakest_sound, x);
        }
    }

    /// Whether their percentile, interpolated at i/(n + 1), reaches it.
    [[nodiscard]] bool reached() const {
        const std::size_t rank = (count + 1) / (least_accepted + 1);
        const double beyond = static_cast<double>((count + 1) % (least_accepted + 1)) * weak_share;
        return weak < rank || (rank > 0 && weak == rank &&
                               std::lerp(strongest_weak, weakest_sound, beyond) >= required);
    }
};

/// Entry k is the least number of pieces, up to `most`, at which k weak ones have a binomial
/// p-value of `level` or less. `own_weight` is the weight of k itself: 1, or ½ for the mid-p value.
/// The recurrences cost a few operations a piece, where an incomplete beta function costs √n.
LATEWOOD_LAZY std::vector<std::size_t> least_sizes(std::size_t most, double level,
                                                   double own_weight) {
    std::vector<std::size_t> sizes;
    double fewer = 0;    // P(K < k)
    double exactly = 1;  // P(K = k)
    for (std::size_t size = 1; size <= most; ++size) {
        const auto n = static_cast<double>(size);
        const auto k = static_cast<double>(sizes.size());
        fewer -= (1 - weak_share) * exactly * k / (n - k);  // k − 1 were weak, and this one is
        exactly *= (1 - weak_share) * n / (n - k);
        if (fewer + own_weight * exactly <= level) {
            sizes.push_back(size);
            fewer += exactly;
            exactly *= weak_share / (1 - weak_share) * (n - k) / (k + 1);
        }
    }
    return sizes;
}

/// One-sided tests that accepted pieces come from timber which meets a requirement.
class grade_test {
public:
    /// `sizes` are the `least_sizes` for a percentile, and `level` is for a mean.
    LATEWOOD_LAZY grade_test(std::vector<std::size_t> sizes, double level)
        : level_(level), sizes_(std::move(sizes)), least_t_(-gauss::quantile(level)),
          enough_t_(critical_t(least_accepted - 1, level_)) {}

    /// Both counts are divided by the design effect.
    [[nodiscard]] bool passes(const percentile_tally& tally, double effect) const {
        const double weak = static_cast<double>(tally.weak) / effect;
        const auto above = static_cast<std::size_t>(std::ceil(weak));
        return above < sizes_.size() &&
               static_cast<double>(tally.count) / effect >=
                   std::lerp(static_cast<double>(sizes_[static_cast<std::size_t>(weak)]),
                             static_cast<double>(sizes_[above]), weak - std::floor(weak));
    }

    /// For values less their required mean.
    LATEWOOD_LAZY [[nodiscard]] bool passes(const running_moments& excess, double effect) const {
        const double error = excess.sd() * std::sqrt(effect / excess.count);
        return excess.mean >= enough_t_ * error ||
               (excess.mean >= least_t_ * error &&
                excess.mean >= critical_t(excess.count - 1, level_) * error);
    }

private:
    double level_;
    std::vector<std::size_t> sizes_;
    double least_t_;   // for any number of pieces
    double enough_t_;  // for the fewest
};

/// The level at which to test every size from `least` to `most`, so that timber which just fails
/// passes at any of them with probability `level`. A standardised random walk is an
/// Ornstein–Uhlenbeck process in the logarithm of its length, and crosses z with a probability near
/// Φ(−z) + ½ z φ(z) ln(most/least).
LATEWOOD_LAZY inline double level_of_search(double level, std::size_t least, std::size_t most) {
    const double duration =
        std::log(std::fmax(1.0, static_cast<double>(most) / static_cast<double>(least)));
    const auto spare = [=](double z) {
        return level - gauss::cdf(-z) - duration / 2 * z * std::exp(gauss::log_pdf(z));
    };
    constexpr double first_score = 1e-6;  // past the root that a level of ½ has at 0
    const double z = (std::max)(-gauss::quantile(level), first_score);
    return spare(z) >= 0 ? level : gauss::cdf(-increasing_root(spare, z, 1.0));
}

/// Finds the lowest limit at which pieces meet a requirement.
///
/// With a confidence, a test at every limit would give timber that just fails many chances to pass.
/// So the search first needs a limit that passes a stricter test, which allows for all of them.
/// From there it goes down only while each next limit passes the plain test. To end too low it must
/// then pass that test at the true limit, which is one chance and not many.
class limit_search {
public:
    /// `pieces` are sorted from the best down, and must outlive the search.
    LATEWOOD_LAZY limit_search(std::span<const indicated_piece> pieces,
                               std::optional<double> confidence)
        : pieces_(pieces) {
        if (confidence) {
            const double level = 1 - *confidence;
            const std::size_t most = pieces.size();
            const std::size_t least =
                (std::max)(least_accepted, tolerance_sample_size(1, {1 - weak_share, *confidence}));
            // The mid-p value is the one that behaves like that of the continuous process.
            tests_ = {{least_sizes(most, level, 1), level},
                      {least_sizes(most, level_of_search(level, least, most), 0.5),
                       level_of_search(level, least_accepted, most)}};
        }
    }

    /// The indicator of the last piece that is accepted, if any is.
    LATEWOOD_LAZY [[nodiscard]] std::optional<double> operator()(
        const grade_values& required) const {
        const std::optional<double> limit = descend(tallies(required));
        if (!limit || !tests_ || !in_any_lot(pieces_)) {
            return limit;
        }
        // Grading takes out some of the variance within lots and some between, so the lots are
        // judged among the pieces that would be accepted if they were independent.
        const auto last =
            std::partition_point(pieces_.begin(), pieces_.end(),
                                 [&](const auto& one) { return one.indicator >= *limit; });
        return descend(tallies(required, {pieces_.begin(), last}));
    }

private:
    template <class Tallies>
    [[nodiscard]] std::optional<double> descend(Tallies accepted) const {
        std::optional<double> limit;
        bool descending = false;
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            accepted.add(pieces_[i]);
            if (i + 1 < pieces_.size() && pieces_[i + 1].indicator == pieces_[i].indicator) {
                continue;  // no limit parts equal readings
            }
            descending = tests_ ? accepted.pass(tests_->plain) &&
                                      (descending || accepted.pass(tests_->strict))
                                : accepted.pass(estimate_test{});
            if (descending) {
                limit = pieces_[i].indicator;
            }
        }
        return limit;
    }

    /// Takes the accepted pieces' own figures as true.
    struct estimate_test {
        static bool passes(const percentile_tally& tally, double /*effect*/) {
            return tally.reached();
        }
        static bool passes(const running_moments& excess, double /*effect*/) {
            return excess.mean >= 0;
        }
    };

    class tallies {
    public:
        explicit tallies(const grade_values& required)
            : required_(required), strength_{lenient(required.strength)},
              density_{lenient(required.density)}, mean_(lenient(required.stiffness)) {}

        /// With the lots' effect, as it is among `judged`.
        LATEWOOD_LAZY tallies(const grade_values& required, std::span<const indicated_piece> judged)
            : tallies(required) {
            in_lots_ = true;
            for (const grade_property property : grade_properties) {
                if (required[property]) {
                    member_for(effects_, property) = running_effect(
                        judged, property, property == grade_property::stiffness ? 0.5 : weak_share);
                }
            }
        }

        void add(const indicated_piece& one) {
            if (in_lots_) {
                lot_squares_ += 2 * lot_sizes_[one.lot]++ + 1;
            }
            ++count_;
            strength_.add(one.strength);
            density_.add(one.density);
            if (!std::isnan(one.stiffness)) {
                stiffness_.add(one.stiffness / mean_ - 1);
            }
        }

        template <class Test>
        [[nodiscard]] bool pass(const Test& test) const {
            const auto holds = [&](const auto& tally, const running_effect& effect) {
                return static_cast<std::size_t>(tally.count) >= least_accepted &&
                       test.passes(tally, effect.at(lot_squares_ / count_));
            };
            return (!required_.strength || holds(strength_, effects_.strength)) &&
                   (!required_.density || holds(density_, effects_.density)) &&
                   (!required_.stiffness || holds(stiffness_, effects_.stiffness));
        }

    private:
        static double lenient(std::optional<double> required) {
            return required.value_or(1) * (1 - requirement_rounding);
        }

        grade_values required_;
        percentile_tally strength_;
        percentile_tally density_;
        double mean_;
        running_moments stiffness_;
        struct {
            running_effect strength, stiffness, density;
        } effects_;
        bool in_lots_ = false;
        std::map<std::uint32_t, double> lot_sizes_;
        double lot_squares_ = 0;
        double count_ = 0;
    };

    struct test_pair {
        grade_test plain;
        grade_test strict;
    };

    std::span<const indicated_piece> pieces_;
    std::optional<test_pair> tests_;
};

/// `pieces` are sorted from the best down, and must outlive the result.
LATEWOOD_LAZY inline lowest_limit search_among(std::span<const indicated_piece> pieces,
                                               std::optional<double> confidence) {
    return limit_search(pieces, confidence);
}

}  // namespace latewood::detail
