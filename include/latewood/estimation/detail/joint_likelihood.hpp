#pragma once

/// \file
/// The private part of `estimation/joint_likelihood.hpp`.

#include <latewood/detail/sum.hpp>
#include <latewood/distribution/detail/selection.hpp>
#include <latewood/estimation/detail/margin_scores.hpp>
#include <latewood/population/population.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The normal scores of some pairs, x for stiffness and y for strength, and their log-likelihood.
struct scored_pairs {
    std::vector<double> x;
    std::vector<double> y;
    double log_likelihood = 0;
};

template <class Mill>
scored_pairs score_pairs(const Mill& mill, const paired_sample& pairs) {
    scored_values x = score_values(mill.stiffness(), pairs.stiffness());
    scored_values y = score_values(mill.strength(), pairs.strength());
    compensated_sum total;
    total.add(x.log_likelihood + y.log_likelihood);
    for (std::size_t i = 0; i < pairs.size() && total.value() > -infinity; ++i) {
        total.add(log_pdf_at_scores(mill.copula(), x.scores[i], y.scores[i]));
    }
    return {std::move(x.scores), std::move(y.scores), total.value()};
}

/// The bounds of each measurement as normal scores, and the log-likelihood of the exact ones.
struct scored_measurements {
    std::vector<interval> scores;
    double log_likelihood = 0;

    template <class D>
    scored_measurements(const D& margin, std::span<const measurement> all) {
        std::vector<double> values;
        for (const measurement& m : all) {
            if (m.exact()) {
                values.push_back(m.bounds().lower);
            }
        }
        const scored_values exact = score_values(margin, values);
        log_likelihood = exact.log_likelihood;
        std::size_t next = 0;
        for (const measurement& m : all) {
            const auto score = [&](double end) {
                return m.exact()         ? exact.scores[next]
                       : std::isinf(end) ? end
                                         : score_of(margin, end);
            };
            scores.push_back({score(m.bounds().lower), score(m.bounds().upper)});
            next += m.exact() ? 1U : 0U;
        }
    }
};

/// ln P(Y in the range | X = x).
template <class Copula>
double log_conditional(const Copula& dependence, interval y, double x) {
    return gauss::log_between(conditional_score(dependence, y.lower, x),
                              conditional_score(dependence, y.upper, x));
}

/// ln P(X in its range | Y = y) if y is exact, or else ln P(X and Y in their ranges).
template <class Copula>
double log_with_first_censored(const Copula& dependence, interval x, interval y, bool y_exact) {
    if (unbounded(x)) {
        return y_exact ? 0 : gauss::log_between(y.lower, y.upper);
    }
    if (y_exact && exchangeable_copula<Copula>) {
        return log_conditional(dependence, x, y.lower);
    }
    const double log_band = gauss::log_between(x.lower, x.upper);
    if (unbounded(y) || log_band == -infinity) {
        return log_band;
    }
    const selection<Copula> kept(dependence, quantile_band::from_normal_scores(x.lower, x.upper));
    return log_band +
           (y_exact ? kept.log_weight(y.lower)
                    : gauss::log_between(kept.normal_score(y.lower), kept.normal_score(y.upper)));
}

/// What a piece with these ranges of scores adds, beyond the densities of its exact values.
template <class Copula>
double log_dependence(const Copula& dependence, interval x, bool x_exact, interval y,
                      bool y_exact) {
    if (!x_exact) {
        return log_with_first_censored(dependence, x, y, y_exact);
    }
    return y_exact ? log_pdf_at_scores(dependence, x.lower, y.lower)
                   : log_conditional(dependence, y, x.lower);
}

/// The log-likelihood of one piece.
template <class Stiffness, class Strength, class Copula>
double log_likelihood_of(const population<Stiffness, Strength, Copula>& mill, measurement first,
                         measurement second) {
    double log_density = 0;
    const auto scores = [&](const auto& margin, measurement m) -> interval {
        const auto [lower, upper] = m.bounds();
        if (!m.exact()) {
            return {std::isinf(lower) ? lower : score_of(margin, lower),
                    std::isinf(upper) ? upper : score_of(margin, upper)};
        }
        log_density += in_double(latewood::log_pdf, margin, lower);
        const double score = finite_score(score_of(margin, lower));
        return {score, score};
    };
    const interval x = scores(mill.stiffness(), first);
    const interval y = scores(mill.strength(), second);
    return log_density == -infinity
               ? log_density
               : log_density + log_dependence(mill.copula(), x, first.exact(), y, second.exact());
}

}  // namespace latewood::detail
