#pragma once

/// \file
/// How the location and the spread of strength follow from a piece's predictors.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// A location on a family's axis, and the logarithm of a scale there; or what is added to each.
struct location_and_spread {
    double location = 0;   ///< For a Weibull, the logarithm of its scale parameter.
    double log_scale = 0;  ///< For a Weibull, minus the logarithm of its shape.
};

/// One level of a category.
struct level_effect {
    std::string name;               ///< As in the sample.
    location_and_spread adds = {};  ///< Nothing, for the first level.
    std::size_t failures = 0;       ///< How many tested pieces of it broke.
};

/// What one predictor adds: for a category that of its level, and for a number x
/// slope · x + curvature · curve(x).
struct predictor_effect {
    std::string name;                       ///< As in the sample.
    std::vector<level_effect> levels = {};  ///< None for a number.
    interval tested = {};                   ///< The least and the greatest number tested.
    location_and_spread slope = {};         ///< At the middle of `bend`, if there is a curvature.
    location_and_spread curvature = {};     ///< The second derivative within `bend`.
    interval bend = {};                     ///< Beyond it the relation goes on straight.

    /// Half the squared distance from the middle of `bend` within it, and the tangent beyond.
    [[nodiscard]] double curve(double x) const {
        const double half = (bend.upper - bend.lower) / 2;
        const double distance = x - (bend.lower + half);
        const double within = distance < -half ? -half : (distance > half ? half : distance);
        return within * (distance - within / 2);
    }

    /// The level whose index is x, or null if there is none, or if no piece of it broke.
    [[nodiscard]] const level_effect* level(double x) const {
        if (!(x >= 0 && x < static_cast<double>(levels.size()))) {
            return nullptr;
        }
        const auto index = static_cast<std::size_t>(x);
        return static_cast<double>(index) == x && levels[index].failures > 0 ? &levels[index]
                                                                             : nullptr;
    }

    /// What it adds for a number, or for the index of a tested level.
    [[nodiscard]] location_and_spread adds(double x) const {
        if (const level_effect* own = level(x)) {
            return own->adds;
        }
        return {slope.location * x + curvature.location * curve(x),
                slope.log_scale * x + curvature.log_scale * curve(x)};
    }
};

/// The least ellipsoid of the tested pieces' covariance that holds them all. A piece can lie within
/// the range of each number and yet outside it, as a very stiff piece of very light wood does.
struct tested_region {
    std::vector<double> centre = {};  ///< The mean of each predictor, or 0 for a category.
    /// A piece's distance is the length of this matrix times its offset from the centre.
    std::vector<std::vector<double>> axes = {};
    double radius = 0;  ///< The greatest distance of a tested piece.

    /// That distance, which is Mahalanobis's.
    [[nodiscard]] double distance(std::span<const double> piece) const {
        double squares = 0;
        for (const std::vector<double>& axis : axes) {
            double along = 0;
            for (std::size_t j = 0; j < axis.size(); ++j) {
                along += axis[j] * (piece[j] - centre[j]);
            }
            squares += along * along;
        }
        return std::sqrt(squares);
    }
};

/// A fitted relation. A piece is given as one value for each predictor, in their order.
struct strength_relation {
    /// A level with fewer failures counts as untested, since its effect is hardly known.
    static constexpr std::size_t least_failures = 5;

    location_and_spread intercept = {};          ///< What the effects are added to.
    std::vector<predictor_effect> effects = {};  ///< One for each predictor.
    tested_region region = {};                   ///< Where the tested pieces lie.

    /// The location and the spread of a piece. Throws `invalid_input` for a value that is not
    /// finite, or that is no tested level.
    [[nodiscard]] location_and_spread at(std::span<const double> piece) const {
        check(piece);
        location_and_spread sum = intercept;
        for (std::size_t j = 0; j < effects.size(); ++j) {
            const location_and_spread part = effects[j].adds(piece[j]);
            sum = {sum.location + part.location, sum.log_scale + part.log_scale};
        }
        return sum;
    }

    /// Nothing, if the piece lies within what was tested. Otherwise the index of the first
    /// predictor that does not, or the number of predictors if only their combination does not.
    [[nodiscard]] std::optional<std::size_t> outside(std::span<const double> piece) const {
        constexpr double rounding = 1e-9;  // of a distance, which must not put a tested piece out
        check(piece);
        for (std::size_t j = 0; j < effects.size(); ++j) {
            const level_effect* level = effects[j].level(piece[j]);
            if (level != nullptr
                    ? level->failures < least_failures
                    : piece[j] < effects[j].tested.lower || piece[j] > effects[j].tested.upper) {
                return j;
            }
        }
        return region.distance(piece) > region.radius * (1 + rounding)
                   ? std::optional(effects.size())
                   : std::nullopt;
    }

private:
    void check(std::span<const double> piece) const {
        detail::require(piece.size() == effects.size(), "the number of a piece's values",
                        piece.size(), "be that of the predictors");
        for (std::size_t j = 0; j < effects.size(); ++j) {
            detail::require_finite(effects[j].name, piece[j]);
            detail::require(effects[j].levels.empty() || effects[j].level(piece[j]) != nullptr,
                            effects[j].name, piece[j],
                            "be the index of a level of which a tested piece broke");
        }
    }
};

}  // namespace latewood
