#pragma once

#include <latewood/analysis/detail/limit_search.hpp>
#include <latewood/design/detail/characteristic_value.ipp>
#include <latewood/design/detail/grade_values.ipp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/beta.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The share of a grade that may lie below its required strength or density.
inline constexpr double weak_share = 0.05;

/// The weakest of 19 stands at 1/20, so fewer pieces have no 5th percentile.
inline constexpr std::size_t least_accepted = 19;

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

    [[nodiscard]] bool passes(const percentile_tally& tally) const {
        return tally.weak < sizes_.size() && tally.count >= sizes_[tally.weak];
    }

    /// For values less their required mean.
    LATEWOOD_LAZY [[nodiscard]] bool passes(const running_moments& excess) const {
        const double error = excess.sd() / std::sqrt(excess.count);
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
        tallies accepted(required);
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

private:
    /// Takes the accepted pieces' own figures as true.
    struct estimate_test {
        static bool passes(const percentile_tally& tally) { return tally.reached(); }
        static bool passes(const running_moments& excess) { return excess.mean >= 0; }
    };

    class tallies {
    public:
        explicit tallies(const grade_values& required)
            : required_(required), strength_{lenient(required.strength)},
              density_{lenient(required.density)}, mean_(lenient(required.stiffness)) {}

        void add(const indicated_piece& one) {
            strength_.add(one.strength);
            density_.add(one.density);
            if (!std::isnan(one.stiffness)) {
                stiffness_.add(one.stiffness / mean_ - 1);
            }
        }

        template <class Test>
        [[nodiscard]] bool pass(const Test& test) const {
            const auto holds = [&](const auto& tally) {
                return static_cast<std::size_t>(tally.count) >= least_accepted &&
                       test.passes(tally);
            };
            return (!required_.strength || holds(strength_)) &&
                   (!required_.density || holds(density_)) &&
                   (!required_.stiffness || holds(stiffness_));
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
