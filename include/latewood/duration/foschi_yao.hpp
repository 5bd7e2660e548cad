#pragma once

/// \file
/// The Canadian damage model of Foschi and Yao.

#include <latewood/core/errors.hpp>
#include <latewood/duration/damage.hpp>

#include <cmath>

namespace latewood {

/// With x = load/strength − threshold, damage grows at the rate a · xᵇ + c · xⁿ · damage, and not
/// at all unless x is positive. So damage feeds on itself, and the order of loads matters. The
/// formula is as the Joint Committee on Structural Safety gives it in its "Probabilistic Model
/// Code", under timber.
///
/// Other sources write the rate in the stress y = x · strength, and their a and c must be
/// converted:
///
/// | their rate | a here | c here |
/// |---|---|---|
/// | a · yᵇ + c · yⁿ · damage | a · strengthᵇ | c · strengthⁿ |
/// | ((a · y)ᵇ + (c · y)ⁿ · damage) / μ | (a · strength)ᵇ / μ | (c · strength)ⁿ / μ |
///
/// The second is the form of the program abc-adm, for Yang, Zidek and Wong's "Bayesian Analysis of
/// Accumulated Damage Models in Lumber Reliability". Give the strength in the source's own unit.
/// A converted model describes pieces of that one strength: those sources give each piece its own
/// parameters, whereas a `service_life` gives all pieces the same.
class foschi_yao {
public:
    /// `a` and `c` are rates, and hold the unit of time. `c` may be zero, and the threshold lies
    /// from 0 to below 1. The rest are positive.
    foschi_yao(double a, double b, double c, double n, double threshold)
        : a_(detail::require_positive("Foschi and Yao's a", a)),
          b_(detail::require_positive("Foschi and Yao's b", b)),
          c_(detail::require(c >= 0 && c < detail::infinity, "Foschi and Yao's c", c,
                             "be finite and not negative")),
          n_(detail::require_positive("Foschi and Yao's n", n)),
          threshold_(detail::require(threshold >= 0 && threshold < 1, "the threshold ratio",
                                     threshold, "be at least 0 and below 1")) {}

    /// The factor of the rate at which damage begins.
    [[nodiscard]] double a() const { return a_; }
    /// Its exponent.
    [[nodiscard]] double b() const { return b_; }
    /// The factor of the rate at which damage breeds more.
    [[nodiscard]] double c() const { return c_; }
    /// Its exponent.
    [[nodiscard]] double n() const { return n_; }
    /// The stress ratio up to which a load does no damage.
    [[nodiscard]] double threshold() const { return threshold_; }

    /// The damage in a unit of time at this stress ratio.
    [[nodiscard]] double damage_rate(double ratio, double damage) const {
        const double x = ratio - threshold_;
        return x <= 0 ? 0 : a_ * std::pow(x, b_) + c_ * damage * std::pow(x, n_);
    }

    /// The damage after a step of constant load. The rate grows as exp(c · xⁿ · time).
    [[nodiscard]] double damage_after(double ratio, double damage, double duration) const;

private:
    double a_;
    double b_;
    double c_;
    double n_;
    double threshold_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/foschi_yao.ipp>
#endif
