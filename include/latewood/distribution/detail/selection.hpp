#pragma once

/// \file
/// The normal score Y of a variable, among the pieces whose correlated score X lies in a band.
/// This is pseudo-truncation with the parent distribution taken out.

#include <latewood/copula/detail/scores.hpp>
#include <latewood/copula/gaussian.hpp>
#include <latewood/detail/lazy.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/quadrature/normal_band.hpp>
#include <latewood/detail/table/table.hpp>
#include <latewood/distribution/quantile_band.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>

namespace latewood::detail {

template <class Copula>
class selection {
public:
    selection(Copula dependence, const quantile_band& band)
        : copula_(std::move(dependence)), band_(band), middle_(score_from_band(band, 0)) {}

    [[nodiscard]] const Copula& copula() const { return copula_; }
    [[nodiscard]] const quantile_band& band() const { return band_; }

    /// ln P(Y ≤ y | X in the band).
    [[nodiscard]] double log_lower(double y) const { return log_tail(y, 1); }
    /// ln P(Y > y | X in the band).
    [[nodiscard]] double log_upper(double y) const { return log_tail(y, -1); }

    /// The logarithm of the factor by which selection multiplies the density at y:
    /// P(X in the band | Y = y) / P(X in the band).
    [[nodiscard]] double log_weight(double y) const {
        const auto [low, high] = band_.normal_scores();
        if constexpr (exchangeable_copula<Copula>) {
            return gauss::log_between(conditional_score(copula_, low, y),
                                      conditional_score(copula_, high, y)) -
                   band_.log_probability();
        } else {
            return log_average(y, [&](double x) { return log_pdf_at_scores(copula_, x, y); });
        }
    }

    /// The normal score of y among the selected pieces.
    [[nodiscard]] double normal_score(double y) const {
        const double side = smaller_side(y);
        return side * gauss::quantile_of_log(log_direct_tail(y, side));
    }

    /// The y whose normal score among the selected pieces is z.
    [[nodiscard]] double from_normal_score(double z) const {
        if (is_perfect()) {  // Y is ±X
            return conditional_score(copula_, 0, 1) < 0 ? score_from_band(band_, z)
                                                        : -score_from_band(band_, -z);
        }
        if (std::isinf(z)) {
            return z;
        }
        return increasing_root([&](double y) { return normal_score(y) - z; },
                               from_conditional_score(copula_, z, middle_), 0.25, 1e-14);
    }

    /// The same from a table, within the scores that draws reach.
    [[nodiscard]] double from_normal_score_by_table(double z) const {
        constexpr double tabulated_scores = copula_on_scores<Copula> ? 12 : 6;
        if (!(std::abs(z) < tabulated_scores) || is_perfect()) {
            return from_normal_score(z);
        }
        return table_value(*table_.get([&] { return make_table(); }), z);
    }

    /// The errors of its probabilities. A copula that works in probabilities rounds them near 1,
    /// and its formula may cancel near 0.
    regularity accuracy() const {
        if constexpr (copula_on_scores<Copula>) {
            return {.relative_error = 3 * tolerance, .resolution = 1e-15};
        } else {
            const double rounding = 1e-15 / band_.probability();
            return {{}, {}, 1e-9, rounding, rounding, 1e-15};
        }
    }

private:
    /// The relative error that the integrals aim at, the most that is accepted, and how often they
    /// may halve a panel: enough to close in on the cliff of perfect dependence.
    static constexpr double tolerance = 1e-11;
    static constexpr double largest_error = 1e-9;
    static constexpr std::size_t most_splits = 150;

    [[nodiscard]] shared_table make_table() const {
        // It holds a copy that does not share `table_`, which would never be freed.
        const selection own(copula_, band_);
        const auto rough = [&](double z) { return from_conditional_score(copula_, z, middle_); };
        const double half =
            std::hypot((rough(2) - rough(-2)) / 2,
                       from_conditional_score(copula_, 0, score_from_band(band_, 2)) - rough(0));
        return tabulate({.score = [own](double y) { return own.normal_score(y); },
                         .support = {-infinity, infinity},
                         .bulk = {rough(0) - half, rough(0) + half},
                         .epsilon = std::numeric_limits<double>::epsilon()},
                        accuracy());
    }

    [[nodiscard]] bool is_perfect() const {
        if constexpr (copula_on_scores<Copula>) {
            return std::isinf(conditional_score(copula_, 0.5, 0));
        } else {
            return false;
        }
    }

    /// The logarithm of the mean of exp(log_term(X)) over the band.
    template <class LogTerm>
    [[nodiscard]] double log_average(double y, LogTerm log_term) const {
        // The integrand peaks within |y| of zero or at an end of the band, and from there it falls
        // at least as fast as φ. Strong dependence puts a cliff near ±y.
        const auto [low, high] = band_.normal_scores();
        const double from = std::fmax(low, std::fmin(high, -std::abs(y)) - 9);
        const double to = std::fmin(high, std::fmax(low, std::abs(y)) + 9);
        const auto term = [&](double x) { return gauss::log_pdf(x) + log_term(x); };
        const log_integral mass =
            integrate_log(term, breaks_within(from, to, {-y, y}), tolerance, most_splits);
        // A logarithm is only as exact as its last digit, and a copula that works in probabilities
        // adds rounding error of its own.
        const double noise = copula_on_scores<Copula> ? std::expm1(1e-13 * std::abs(mass.log_value))
                                                      : 1e-7 * std::exp(-mass.log_value);
        return mass.within(largest_error + noise, "a pseudo-truncated probability") -
               band_.log_probability();
    }

    /// 1 if the tail below y is roughly the smaller one, and −1 if that above is.
    [[nodiscard]] double smaller_side(double y) const {
        return conditional_score(copula_, y, middle_) < 0 ? 1 : -1;
    }

    /// The tail as an integral of positive terms. A difference of bivariate cdfs would cancel.
    [[nodiscard]] double log_direct_tail(double y, double side) const {
        if (std::isinf(y)) {
            return side * y < 0 ? -infinity : 0;
        }
        if constexpr (std::same_as<Copula, gaussian_copula>) {
            const double rho = copula_.correlation();
            const double scale = side / std::sqrt((1 - rho) * (1 + rho));
            if (const auto mass =
                    quick_log_integral({scale * y, -scale * rho, 0}, band_.normal_scores())) {
                return std::fmin(0.0, *mass + gauss::log_pdf(0.0) - band_.log_probability());
            }
        }
        return std::fmin(0.0, log_average(y, [&](double x) {
                             return gauss::log_cdf(side * conditional_score(copula_, y, x));
                         }));
    }

    [[nodiscard]] double log_tail(double y, double side) const {
        const double smaller = smaller_side(y);
        const double direct = log_direct_tail(y, smaller);
        return side == smaller ? direct : log_complement(direct);
    }

    Copula copula_;
    quantile_band band_;
    double middle_;  // the median of X in the band
    lazy<score_table> table_;
};

}  // namespace latewood::detail
