#pragma once

/// \file
/// The bounds of a predictive tail above its censoring point, which come from counts.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/detail/tail/tail_split.ipp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// A count among trials, with Clopper and Pearson's limits on its probability.
struct counted_share {
    double count;
    double trials;

    /// Rises with p, and is 0 at the limit.
    LATEWOOD_LAZY [[nodiscard]] double excess(double p, bool upper, double miss) const {
        return upper ? miss - binomial_at_most(count, trials, p)
                     : binomial_at_least(count, trials, p) - miss;
    }

    /// The upper or the lower limit, which is missed with the probability `miss`.
    LATEWOOD_LAZY [[nodiscard]] double limit(bool upper, double miss) const {
        const auto at = [&](double p) { return excess(p, upper, miss); };
        constexpr double tolerance = 1e-14;
        if (at(0) >= 0 || at(1) < 0) {
            return at(0) >= 0 ? 0 : 1;
        }
        return root_between(at, {0, at(0)}, {1, at(1)}, tolerance);
    }
};

/// Those limits on the share of pieces that a load from c upwards breaks. With
/// survivors below it, the share is Kaplan and Meier's, and the number of trials is the one that
/// gives Greenwood's variance. Lots and weights divide it by their design effect.
LATEWOOD_LAZY class counted_limits {
public:
    explicit counted_limits(const tail_split& data) : lots_(data.lots) {
        double at_risk = data.pieces;
        double survival = 1;
        double greenwood = 0;
        double trials = data.pieces;
        for (std::size_t i = 0; i < data.rows.size(); ++i) {
            const auto [load, broken, survived] = data.rows[i];
            survival *= (at_risk - broken) / at_risk;
            if (broken > 0 && broken < at_risk) {
                greenwood += broken / (at_risk * (at_risk - broken));
                trials = (1 - survival) / (survival * greenwood);
            }
            if (i == data.last || (i > data.last && broken > 0)) {
                steps_.push_back({load, {(1 - survival) * trials, trials}});
            }
            at_risk -= broken + survived;
        }
    }

    /// The upper or the lower limit at x ≥ c, which is missed with the probability `miss`.
    [[nodiscard]] double probability(double x, bool upper, double miss) const {
        const step& at = *(std::partition_point(steps_.begin(), steps_.end(),
                                                [=](const step& s) { return s.load <= x; }) -
                           1);
        return effective(at.broken).limit(upper, miss);
    }

    /// The least x ≥ c at which that limit reaches p, or infinity.
    [[nodiscard]] double strength(double p, bool upper, double miss) const {
        const auto found = std::partition_point(steps_.begin(), steps_.end(), [&](const step& s) {
            return effective(s.broken).excess(p, upper, miss) > 0;
        });
        return found == steps_.end() ? infinity : found->load;
    }

private:
    struct step {
        double load;
        counted_share broken;
    };

    [[nodiscard]] counted_share effective(counted_share all) const {
        const double effect = design_effect(lots_.get(), all.count / all.trials);
        return {all.count / effect, all.trials / effect};
    }

    std::shared_ptr<const lot_design> lots_;
    std::vector<step> steps_;
};

}  // namespace latewood::detail
