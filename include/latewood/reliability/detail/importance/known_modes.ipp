#pragma once

/// \file
/// Turns the failures that a search finds into components of the proposal, and keeps the promise on
/// which the search relies: whatever lies in the known region is drawn often enough.

#include <latewood/reliability/detail/importance/gaussian_mode.ipp>
#include <latewood/reliability/detail/importance/mixture_adaptation.ipp>
#include <latewood/reliability/detail/importance/nearest_failure.ipp>
#include <latewood/reliability/detail/importance/pooled_marginals.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Importance sampling looks no further than quadrature does.
inline constexpr double least_sought_probability = 1e-40;

LATEWOOD_LAZY class known_modes {
public:
    /// `graded` says whether the margin tells more than its sign.
    known_modes(counted_calls& calls, mixture_proposal<>& proposal, const member_layout& layout,
                bool graded)
        : calls_(calls), proposal_(proposal), layout_(layout), nearest_(calls, region_, graded) {}
    known_modes(const known_modes&) = delete;
    known_modes& operator=(const known_modes&) = delete;

    [[nodiscard]] const known_region& region() const { return region_; }
    [[nodiscard]] double probability() const { return probability_; }
    [[nodiscard]] double index() const { return std::fmax(0, -gauss::quantile(probability_)); }
    [[nodiscard]] std::size_t size() const { return proposal_.modes.size(); }

    /// Whether some failures were found that no component reaches.
    [[nodiscard]] bool unresolved() const { return unresolved_; }

    /// Takes a new estimate of the failure probability, which says what is negligible.
    void set_probability(double probability) {
        probability_ = probability;
        region_.set_probability(probability);
        const auto variables = static_cast<double>(calls_.dimension());
        calls_.reach = -gauss::quantile(least_sought_share * probability / (2 * variables));
        proposal_.defend_at(index());
    }

    /// Then nothing is negligible until the next adaptation.
    void forget_probability() {
        region_.set_probability(1);
        probability_ = 0;
    }

    /// Those of some typical failures that the proposal would seldom draw.
    [[nodiscard]] point_list poorly_covered(const point_list& points) const {
        constexpr double outlying = 2;  // single points scatter about their mode's median weight
        const std::vector<double> weights = proposal_.weights(points);
        point_list poor;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (weights[i] > outlying * covered_weight_ * probability_) {
                poor.push_back(points[i]);
            }
        }
        return poor;
    }

    /// Adds one Gaussian for typical failures, of which `run` in a row count as one.
    void add_fitted(const point_list& points, std::size_t run) {
        const failure_mode mode{
            std::make_shared<gaussian_mode<>>(std::vector<double>(calls_.dimension())),
            probability_, points.front()};
        mode.fit(points,
                 std::fmax(2, static_cast<double>(points.size()) / static_cast<double>(run)));
        add(mode);
    }

    /// Follows failures to their design points, until `patience` in a row lead to none that is new,
    /// and adds a mode for each that is not covered. The number of modes grows by steps, between
    /// which adaptation weeds them out. Returns whether it grew.
    bool add_design_points(const point_list& failures, std::size_t patience) {
        constexpr std::size_t least_step = 8;
        constexpr std::size_t growth = 3;
        const std::size_t before = size();
        const std::size_t most = before + (std::max)(least_step, growth * before);
        std::size_t in_vain = 0;
        for (std::size_t i = 0; i < failures.size() && in_vain < patience && size() < most; ++i) {
            if (!region_.contains(failures[i])) {
                const auto point = nearest_.from(failures[i]);
                in_vain = point && add_design_point(*point) ? 0 : in_vain + 1;
            }
        }
        return size() > before;
    }

    /// Fits the modes in rounds of `round` samples. Returns whether a new one proved to be needed.
    bool adapt(std::size_t round) {
        const mixture_adaptation<> first(calls_, proposal_, round);
        if (needs_pooling(first) && take_pooled(first, round)) {
            return true;
        }
        conclude(first);
        return first.found_new;
    }

private:
    /// Half or twice any of these three moves the variance by 5% at most.
    /// Failures whose weights are within this factor of the probability are drawn often enough,
    static constexpr double covered_weight = 20;
    /// unless they are so many that they add this much to the weights' relative variance.
    static constexpr double covered_variance = 2;
    /// A unit Gaussian covers a design point this near its mean.
    static constexpr double covered_distance = 1.2;

    /// A design point, and the shifts of the members under which it is one too.
    struct shifted_design_point {
        std::vector<double> point;
        index_list shifts;

        [[nodiscard]] double first_order() const {
            return static_cast<double>(shifts.size()) * gauss::cdf(-radius_of(point));
        }
    };

    /// Takes over what an adaptation has found.
    void conclude(const mixture_adaptation<>& result) {
        unresolved_ = unresolved_ || result.unresolved;
        set_probability(result.probability > least_usable_weight
                            ? std::fmin(result.probability, 1)
                            : std::fmax(probability_, least_sought_probability));
        // Adaptation judges by its own samples, and so can drop a mode, or draw it away, by chance.
        // But countless design points lie on one curved boundary, and are dropped with reason.
        // Putting those back each time made a search of seconds take minutes.
        constexpr std::size_t countless = 64;
        if (design_points_.size() > countless) {
            return;
        }
        for (const shifted_design_point& found : design_points_) {
            if (region_.contains(found.point) && !is_covered(found)) {
                add_unit_mode(found, std::fmin(found.first_order(), probability_ / 4));
                proposal_.modes.back().is_new = false;
            }
        }
    }

    /// Gaussians that are many, or that fit badly, may be a sample of countless ways to fail.
    [[nodiscard]] bool needs_pooling(const mixture_adaptation<>& result) const {
        // Half or twice either of these moves the variance by 2% at most.
        constexpr std::size_t many_modes = 8;
        constexpr double poor_efficiency = 0.05;
        return !tried_pooling_ && !proposal_.has_fitted_defence() &&
               result.probability > least_usable_weight &&
               (size() >= many_modes || result.efficiency < poor_efficiency);
    }

    /// Fits pooled marginals on their own. If they do as well as the Gaussians they take their
    /// place, and the search goes on to add what they lack. Returns whether they did.
    bool take_pooled(const mixture_adaptation<>& known, std::size_t round) {
        constexpr std::size_t first_points = 64;
        constexpr std::size_t least_round = 1024;  // a histogram needs more points than a Gaussian
        constexpr double clear_factor = 1.3;       // beyond the scatter of a round
        tried_pooling_ = true;
        const point_list points = known.resampled(first_points);
        const std::vector<double> equal(points.size(), 1 / static_cast<double>(points.size()));
        mixture_proposal<> trial(calls_.dimension());
        trial.defend_at(index());
        // The points come from a few of the ways, so at first they count as too few to tell the
        // variables apart.
        trial.modes.push_back(
            {std::make_shared<pooled_marginals<>>(points, equal, 1.0), known.probability});
        const mixture_adaptation<> alone(calls_, trial, (std::max)(round, least_round));
        // Cut weights make a proposal that misses failures underrate the probability.
        const double found = alone.probability / known.probability;
        if (trial.modes.empty() || found < 1 / clear_factor ||
            (found < clear_factor && clear_factor * alone.efficiency < known.efficiency)) {
            return false;
        }
        proposal_.modes.clear();
        proposal_.defensive_probability = 0;
        covered_weight_ = std::clamp(2 / alone.efficiency, covered_weight, 5 * covered_weight);
        add({.component = trial.modes.front().component,
             .probability = alone.probability,
             .is_new = false,
             .is_dominant = true});
        conclude(alone);
        return true;
    }

    void add(failure_mode mode) {
        proposal_.modes.push_back(std::move(mode));
        proposal_.share_by_probability();
    }

    void add_unit_mode(const shifted_design_point& found, double probability) {
        add({std::make_shared<gaussian_mode<>>(found.point, layout_, found.shifts), probability,
             found.point});
    }

    bool add_design_point(const std::vector<double>& point) {
        const auto is_same = [&](const shifted_design_point& found) {
            return radius_of(plus_times(point, -1, found.point)) < covered_distance / 4;
        };
        if (std::any_of(design_points_.begin(), design_points_.end(), is_same) ||
            ((proposal_.has_fitted_defence() || proposal_.has_dominant_mode()) &&
             is_covered_corner(point))) {
            return false;
        }
        const shifted_design_point& found =
            design_points_.emplace_back(shifted_design_point{point, failing_shifts(point)});
        for (const std::size_t shift : found.shifts) {
            region_.add(shifted_point(layout_, point, shift));
        }
        if (is_covered(found)) {
            return false;
        }
        add_unit_mode(found, found.first_order());
        return true;
    }

    /// Typical points beyond the tangent plane at a design point.
    [[nodiscard]] point_list beyond_plane(const std::vector<double>& point) {
        constexpr std::size_t count = 16;
        point_list typical = calls_.fresh_points(count);
        for (std::vector<double>& z : typical) {
            // Beyond a plane at distance β, the mean distance is about β + 1/β.
            add_times(z, 1 + (1 - dot(z, point)) / dot(point, point), point);
        }
        return typical;
    }

    /// Whether the point is the tip of a narrow corner, as that of a collapse is, whose failures
    /// the proposal draws already. Its tangent plane then says nothing.
    [[nodiscard]] bool is_covered_corner(const std::vector<double>& point) {
        constexpr std::size_t chains = 4;
        const point_list typical = beyond_plane(point);
        return 2 * failures_among(calls_.margins(typical)).size() < typical.size() &&
               2 * poorly_covered(markov_chains(calls_, region_).relax({point}, chains)).size() <=
                   chains;
    }

    /// Whether the proposal draws the typical points beyond the tangent plane at a design point, or
    /// need not.
    [[nodiscard]] bool is_covered(const shifted_design_point& found) {
        const std::vector<double>& point = found.point;
        const auto is_beside = [&](const failure_mode& mode) {
            return mode.component->distance_to(point) < covered_distance;
        };
        if (found.first_order() < least_sought_share * probability_ / 10 ||
            std::any_of(proposal_.modes.begin(), proposal_.modes.end(), is_beside)) {
            return true;
        }
        if (probability_ == 0 || proposal_.is_empty()) {
            return false;
        }
        std::vector<double> weights = proposal_.weights(beyond_plane(point));
        std::sort(weights.begin(), weights.end());
        const double weight = weights[weights.size() / 2] / probability_;
        return weight < covered_weight_ &&
               weight * std::fmin(1, found.first_order() / probability_) < covered_variance;
    }

    /// The shifts of the members under which a design point, a little further out, still fails and
    /// is another point. So one search serves all members that play the same part, and only those.
    [[nodiscard]] index_list failing_shifts(const std::vector<double>& point) {
        constexpr double further = 1.1;
        index_list shifts{0};
        if (axial_gaussian(point).active().size() * layout_.members > most_density_terms) {
            return shifts;
        }
        index_list tried;
        point_list points;
        for (std::size_t shift = 1; shift < layout_.members; ++shift) {
            const std::vector<double> moved = shifted_point(layout_, point, shift);
            if (radius_of(plus_times(moved, -1, point)) > covered_distance) {
                tried.push_back(shift);
                points.push_back(times(further, moved));
            }
        }
        for (const std::size_t i : failures_among(calls_.margins(points))) {
            shifts.push_back(tried[i]);
        }
        return shifts;
    }

    counted_calls& calls_;
    mixture_proposal<>& proposal_;
    member_layout layout_;
    known_region region_;
    nearest_failure<> nearest_;
    std::vector<shifted_design_point> design_points_;
    double probability_ = 0;
    double covered_weight_ =
        covered_weight;  // more if the best proposal there is has larger weights
    bool unresolved_ = false;
    bool tried_pooling_ = false;
};

}  // namespace latewood::detail
