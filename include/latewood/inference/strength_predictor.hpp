#pragma once

/// \file
/// Each piece's own strength, from its stiffness, density, knots or whatever else is known of it.

#include <latewood/estimation/regression.hpp>
#include <latewood/inference/piece_strength.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace latewood {

/// One point of the distribution of a `strength_predictor`'s residuals.
struct residual_quantile {
    double probability = 0;  ///< That a new piece's residual lies below this one.
    double residual = 0;     ///< (ln strength − location) / scale.
};

/// A model that gives each untested piece a distribution with a calibrated lower tail.
///
/// ln strength = location(x) + scale(x) · ε. The relation is a Weibull `regression` with curves and
/// shrinkage. ε is not taken to be Weibull. It has
/// the `deep_tail` of the residuals that the pieces have when their own lot is left out of the fit,
/// so the bounds allow for rogue pieces, for the error of the coefficients, and for new lots.
///
/// A number beyond its tested range can lower the location and widen the spread, but it earns no
/// more than the end of that range does.
///
/// Copies share their data, and any thread may use them.
class strength_predictor {
public:
    /// Learns from tested pieces. Throws `no_estimate` unless 20 of them broke. A level of which no
    /// piece broke stays untested.
    LATEWOOD_CORE explicit strength_predictor(const regression_sample& sample);

    /// The predictor that has these parts, as one that was stored. The residuals rise in both their
    /// members, and are joined by straight lines on Weibull paper.
    LATEWOOD_CORE strength_predictor(strength_relation relation,
                                     std::vector<residual_quantile> residuals);

    /// The location and the spread of ln strength, and what was tested.
    [[nodiscard]] const strength_relation& relation() const { return parts_->relation; }
    /// The distribution of ε.
    [[nodiscard]] const std::vector<residual_quantile>& residuals() const { return parts_->table; }

    /// The ε that a new piece's lies below with this probability.
    [[nodiscard]] double residual_at(double probability) const {
        detail::require_open_probability("the probability", probability);
        return parts_->line.residual(detail::residual_line::log_hazard_of(probability));
    }

    /// The strength of a piece, given one value for each predictor. Throws `invalid_input` as
    /// `strength_relation::at` does, and `no_estimate` if the piece lies so far outside the tests
    /// that its strength is beyond `double`.
    [[nodiscard]] piece_strength operator()(std::span<const double> piece) const {
        const bool outside = relation().outside(piece).has_value();
        location_and_spread line = relation().intercept;
        for (std::size_t j = 0; j < piece.size(); ++j) {
            const predictor_effect& effect = relation().effects[j];
            const location_and_spread own = effect.adds(piece[j]);
            const location_and_spread tested =
                effect.levels.empty()
                    ? effect.adds(std::clamp(piece[j], effect.tested.lower, effect.tested.upper))
                    : own;
            line.location += std::fmin(own.location, tested.location);
            line.log_scale += std::fmax(own.log_scale, tested.log_scale);
        }
        if (!std::isnormal(std::exp(line.location)) || !std::isnormal(std::exp(line.log_scale))) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "the piece lies too far outside what was tested");
        }
        const std::shared_ptr<const parts>& owner = parts_;
        return {{owner, &owner->line}, line, outside};
    }

private:
    struct parts {
        strength_relation relation;
        std::vector<residual_quantile> table;
        detail::residual_line line;
    };

    detail::never_emptied<std::shared_ptr<const parts>> parts_;
};

/// Writes the strength that each piece of a block lies below with this probability. `columns` has
/// the values of each predictor, as many as there are `bounds`. It allocates nothing, and runs on
/// vector registers.
///
/// The bound is NaN for a piece with a value that is not finite, or with an untested level. A piece
/// that `strength_relation::outside` names gets the bound of its distribution, or NaN on overflow.
LATEWOOD_PUBLIC void predict_bounds(const strength_predictor& predictor,
                                    std::span<const std::span<const double>> columns,
                                    double probability, std::span<double> bounds);

namespace detail {

/// A predictor, with what its fit showed.
struct learnt_predictor {
    strength_predictor model;
    std::vector<regression_coefficient> coefficients;
    /// Each piece's line by the fit without its lot. NaN for a piece of an untested level.
    std::vector<location_and_spread> held_out;
};

LATEWOOD_CORE learnt_predictor learn_predictor(const regression_sample& sample);

}  // namespace detail
}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/strength_predictor.ipp>
#endif
