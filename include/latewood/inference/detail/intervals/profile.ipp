#pragma once

/// \file
/// The profile likelihood of any smooth function g of the parameters.
///
/// Whatever t and ε are, the maximum of ℓ − (g − t)²/2ε² is the best fit among those with its value
/// of g. So it is a point of the profile, whose slope there is (g − t)/ε². A continuation moves t
/// outwards until the root deviance √(2(ℓ̂ − ℓ)) reaches the normal quantile. No model has to be
/// rewritten with g as a parameter.
///
/// A bracketing root finder cannot stand in for the continuation: each point is found only from a
/// neighbouring one, lands beside its aim, and may not be found at all.

#include <latewood/detail/optimise/bfgs.ipp>
#include <latewood/detail/optimise/maximise.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace latewood::detail {

class profile_path {
public:
    /// Both functions take standard coordinates, and are 0 at the origin. `loss` is ℓ̂ − ℓ, and
    /// `distance` is g in standard errors, with the unit vector `direction` as its gradient.
    profile_path(objective loss, objective distance, std::vector<double> direction)
        : loss_(std::move(loss)), distance_(std::move(distance)), point_(direction.size()),
          axes_(matrix::identity(direction.size())), tangent_(std::move(direction)) {}

    /// The distance at which the root deviance is z > 0, or ∞ if the profile levels off before.
    LATEWOOD_LAZY double distance_at(double z) {
        profile_point inside = here_;
        double outside = infinity;
        double step_share = 1;
        for (int step = 0; step < most_steps && step_share > least_step_share; ++step) {
            const double newton =
                std::clamp(z - here_.root, -longest_step, longest_step) * here_.distance_per_root;
            double wanted = here_.distance + std::fmin(newton, longest_step + here_.distance);
            if (!(wanted > inside.distance && wanted < outside)) {
                wanted =
                    std::isinf(outside) ? 2 * inside.distance + 1 : (inside.distance + outside) / 2;
            }
            if (!move_towards(std::lerp(here_.distance, wanted, step_share))) {
                step_share /= 4;
                continue;
            }
            step_share = std::fmin(1, 2 * step_share);
            const double gap = z - here_.root;
            const double rest = gap * here_.distance_per_root;
            if (std::abs(rest) < (std::abs(gap) < last_step ? last_step * (1 + here_.distance)
                                                            : last_step * last_step)) {
                return here_.distance + rest;
            }
            if (gap < 0) {
                outside = std::fmin(outside, here_.distance);
                continue;
            }
            if (std::isinf(outside) && inside.distance > z &&
                std::abs(here_.root - inside.root) * log_unbounded_growth <
                    gap * std::log(here_.distance / inside.distance)) {
                return infinity;
            }
            inside = here_.distance > inside.distance ? here_ : inside;
        }
        throw no_estimate(no_estimate::cause::not_converged,
                          "the profile likelihood could not be followed to its limit");
    }

private:
    /// A regular profile takes three or four. The rest are for one that doubles its way far out.
    static constexpr int most_steps = 200;
    /// Five failures in a row, each of which quarters the step, mean that the path ends.
    static constexpr double least_step_share = 1e-3;
    /// In the root deviance. The last maximum is then still a good start for the next.
    static constexpr double longest_step = 1.25;
    /// Newton's last step is not checked, since its error is its square.
    static constexpr double last_step = 1e-3;
    /// ln 1e100. A limit that needs the distance to grow by such a factor counts as infinite.
    static constexpr double log_unbounded_growth = 230;
    /// A gain over the fit's maximum that no rounding or quadrature error explains.
    static constexpr double real_gain = 1e-3;
    /// The range of ε, in local standard errors. A wide penalty misses its aim, and a narrow one
    /// makes a ridge that the search follows slowly.
    static constexpr double widest_penalty = 0.3;
    static constexpr double narrowest_penalty = 0.03;

    struct profile_point {
        double distance = 0;
        double root = 0;  // the root deviance
        double distance_per_root = 1;
    };

    LATEWOOD_LAZY bool move_towards(double wanted) {
        const double move = wanted - here_.distance;
        const double width =
            std::fmin(here_.distance_per_root, 1 + here_.distance) * penalty_width_;
        const double expected_slope =
            (here_.root + move / here_.distance_per_root) / here_.distance_per_root;
        const double aim = wanted + width * width * expected_slope;
        const objective penalised = [&](const std::vector<double>& point) {
            const double loss = loss_(point);
            const double value = std::isfinite(loss)
                                     ? -loss - std::pow((distance_(point) - aim) / width, 2) / 2
                                     : loss;
            return std::isfinite(value) ? value : -infinity;
        };
        const std::vector<double> ahead = plus_times(point_, move, tangent_);
        bfgs_updates<> source(penalised, axes_);
        maximum optimum = maximise(source, penalised(ahead) > penalised(point_) ? ahead : point_);
        const double loss = loss_(optimum.point);
        if (loss < -real_gain) {
            throw no_estimate(no_estimate::cause::unbounded_likelihood,
                              "no profile limit exists: the likelihood rises above the fit's own "
                              "maximum before the limit is reached");
        }
        if (optimum.outcome != maximum::kind::found || !std::isfinite(loss)) {
            return false;
        }
        const double distance = distance_(optimum.point);
        const double root = std::sqrt(2 * std::fmax(loss, 0));
        const double slope = (aim - distance) / width / width;
        if (std::abs(distance - wanted) > std::abs(move) / 2) {
            penalty_width_ = std::fmax(penalty_width_ / 2, narrowest_penalty);
        }
        if (distance != here_.distance) {
            tangent_ =
                times(1 / (distance - here_.distance), plus_times(optimum.point, -1, point_));
        }
        here_ = {distance, root, slope > 0 && root > 0 ? root / slope : infinity};
        point_ = std::move(optimum.point);
        axes_ = std::move(optimum.axes);
        return true;
    }

    objective loss_;
    objective distance_;
    std::vector<double> point_;  // the best fit at this distance
    matrix axes_;
    std::vector<double> tangent_;  // the change of that point with the distance
    profile_point here_;
    double penalty_width_ = widest_penalty;
};

}  // namespace latewood::detail
