#pragma once

/// \file
/// A Gaussian for one way to fail, with few enough parameters to be fitted in a hundred dimensions:
/// a mean and a deviation for each variable, and a factor on the deviation along the mean, which is
/// the direction across the boundary.

#include <latewood/reliability/detail/importance/significant_changes.ipp>
#include <latewood/reliability/detail/sampling/normal_points.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Turns a standard normal into a lognormal of mean 0 and variance 1, and back. Beyond a boundary
/// the density starts abruptly and falls exponentially, which that fits better than a Gaussian.
struct skew {
    static constexpr double shape = 0.5;
    static constexpr double mean = 1.1331484530668263;       // e^(shape²/2)
    static constexpr double deviation = 0.6039005332108811;  // mean · √(e^shape² − 1)

    static double of(double normal) { return (std::exp(shape * normal) - mean) / deviation; }

    /// The normal. It is not finite below the lognormal's range.
    static double undone(double skewed) { return std::log(mean + deviation * skewed) / shape; }

    /// The logarithm of the derivative of `of`.
    static double log_slope(double normal) { return shape * normal + std::log(shape / deviation); }
};

/// The law of mean + D·(ξ + (axial − 1)·u·uᵀξ), for a standard normal ξ, the diagonal matrix D of
/// deviations, and the unit vector u along D·mean. Where a boundary cuts it off along u, it is
/// skewed outwards.
LATEWOOD_LAZY class axial_gaussian {
public:
    /// A unit Gaussian.
    explicit axial_gaussian(const std::vector<double>& mean)
        : axial_gaussian(mean, std::vector<double>(mean.size(), 1.0), 1) {}

    axial_gaussian(std::vector<double> mean, std::vector<double> deviation, double axial)
        : mean_(std::move(mean)), deviation_(std::move(deviation)),
          axis_(axis_of(mean_, deviation_)), axial_(radius_of(mean_) > 0 ? axial : 1),
          log_determinant_(std::log(axial_)) {
        for (std::size_t v = 0; v < mean_.size(); ++v) {
            if (mean_[v] != 0 || deviation_[v] != 1) {
                active_.push_back(v);
                precision_.push_back(1 / deviation_[v]);
                log_determinant_ += std::log(deviation_[v]);
            }
        }
    }

    [[nodiscard]] const std::vector<double>& mean() const { return mean_; }

    /// The variables in which it differs from the standard normal.
    [[nodiscard]] const index_list& active() const { return active_; }

    /// The same, but nowhere narrower than the standard normal.
    [[nodiscard]] axial_gaussian widened() const {
        std::vector<double> deviation = deviation_;
        for (double& entry : deviation) {
            entry = std::fmax(entry, 1);
        }
        return {mean_, std::move(deviation), std::fmax(axial_, 1)};
    }

    /// Turns standard normals into a draw.
    void transform(std::span<double> z) const {
        const double along = dot(axis_, z);
        const double stretch = axial_ * (axis_is_skewed_ ? skew::of(along) : along) - along;
        for (const std::size_t v : active_) {
            z[v] = mean_[v] + deviation_[v] * (z[v] + stretch * axis_[v]);
        }
    }

    /// The density over the standard normal one. `places` says where in z the active variables are.
    [[nodiscard]] double ratio(std::span<const double> z, const index_list& places) const {
        double exponent = 0;
        double along = 0;
        for (std::size_t i = 0; i < active_.size(); ++i) {
            const double value = z[places[i]];
            const double white = (value - mean_[active_[i]]) * precision_[i];
            exponent += (value - white) * (value + white);
            along += axis_[active_[i]] * white;
        }
        const double normal = axis_is_skewed_ ? skew::undone(along / axial_) : along / axial_;
        if (!std::isfinite(normal)) {
            return 0;
        }
        exponent +=
            along * along - normal * normal - (axis_is_skewed_ ? 2 * skew::log_slope(normal) : 0);
        return std::exp(std::fmin(exponent / 2 - log_determinant_, largest_exponent));
    }

    /// The Gaussian of these points, as far as `size` independent ones can tell it from this one.
    /// The weights add up to 1. If `only_active`, the other variables stay standard.
    [[nodiscard]] axial_gaussian fitted(const point_list& points, std::span<const double> weights,
                                        double size, bool only_active) const {
        std::vector<double> centre(mean_.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            add_times(centre, weights[i], points[i]);
        }
        const std::vector<double> mean = moved_mean(centre, size, only_active);
        const std::vector<double> direction = axis_of(mean, std::vector<double>(mean.size(), 1.0));
        std::vector<double> variance(mean.size());
        double across = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const double weight = weights[i] * size / (size - 1);
            double height = 0;
            for (std::size_t v = 0; v < mean.size(); ++v) {
                const double offset = points[i][v] - centre[v];
                variance[v] += weight * offset * offset;
                height += direction[v] * offset;
            }
            across += weight * height * height;
        }
        std::vector<double> deviation = deviation_;
        for (int i = 0; i < alternations; ++i) {
            deviation = moved_deviations(mean, deviation, variance, across, size, only_active);
        }
        // One imagined draw steadies a fit to few points. It has unit variance, unless the mode has
        // proved far narrower.
        constexpr double imagined_width = 2.5;
        const double before = imagined_width * axial_ / axial_for(direction, deviation_, 1);
        const double steadied = (size * across + std::fmin(1, before * before)) / (size + 1);
        const double axial = axial_inflation * axial_for(direction, deviation, steadied);
        axial_gaussian fit(mean, std::move(deviation), axial);
        fit.skew_at_boundary(points, weights);
        return fit;
    }

private:
    static constexpr double largest_exponent = 650;  // leaves room for a sum before overflow
    static constexpr double least_deviation = 0.02;
    /// Beyond a boundary the density falls exponentially, which a Gaussian of the same variance
    /// would underrate.
    static constexpr double axial_inflation = 1.3;
    /// The deviations and the axial factor depend on each other, but weakly.
    static constexpr int alternations = 3;

    static std::vector<double> axis_of(std::vector<double> mean,
                                       std::span<const double> deviation) {
        for (std::size_t v = 0; v < mean.size(); ++v) {
            mean[v] *= deviation[v];
        }
        return times(1 / (radius_of(mean) + least_weight), mean);
    }

    /// The axial factor that gives the variance `across` along a unit vector.
    static double axial_for(std::span<const double> direction, std::span<const double> deviation,
                            double across) {
        double unscaled = 0;
        for (std::size_t v = 0; v < direction.size(); ++v) {
            unscaled += direction[v] * deviation[v] * direction[v] * deviation[v];
        }
        return unscaled > 0 ? std::fmax(least_deviation, std::sqrt(across / unscaled)) : 1;
    }

    /// Skews the axis if the points are narrow along it, and end abruptly.
    void skew_at_boundary(const point_list& points, std::span<const double> weights) {
        constexpr double narrow_deviation = 0.7;  // a half-normal's is 0.6
        constexpr double abrupt_end = 1.6;        // deviations; the skewed law ends at 1.9
        const double least = 0.1 / static_cast<double>(points.size());
        axis_is_skewed_ = axial_ < narrow_deviation;
        for (std::size_t i = 0; i < points.size() && axis_is_skewed_; ++i) {
            double inwards = 0;
            for (const std::size_t v : active_) {
                inwards += axis_[v] * (mean_[v] - points[i][v]) / deviation_[v];
            }
            axis_is_skewed_ = inwards < abrupt_end * axial_ || weights[i] < least;
        }
    }

    [[nodiscard]] bool is_standard(std::size_t v) const {
        return mean_[v] == 0 && deviation_[v] == 1;
    }

    /// The move along the old mean is one number, and is taken whole.
    [[nodiscard]] std::vector<double> moved_mean(std::span<const double> centre, double size,
                                                 bool only_active) const {
        std::vector<double> mean =
            times(dot(centre, mean_) / (dot(mean_, mean_) + least_weight), mean_);
        std::vector<double> change(mean.size());
        for (std::size_t v = 0; v < mean.size(); ++v) {
            change[v] = (centre[v] - mean[v]) / deviation_[v] * std::sqrt(size);
        }
        keep_significant(change);
        for (std::size_t v = 0; v < mean.size(); ++v) {
            mean[v] +=
                only_active && is_standard(v) ? 0 : change[v] * deviation_[v] / std::sqrt(size);
        }
        return mean;
    }

    /// The cube root of a sample's variance is nearly normal (Wilson and Hilferty).
    [[nodiscard]] std::vector<double> moved_deviations(const std::vector<double>& mean,
                                                       const std::vector<double>& latest,
                                                       std::span<const double> variance,
                                                       double across, double size,
                                                       bool only_active) const {
        const std::vector<double> axis = axis_of(mean, latest);
        const double axial =
            axial_for(axis_of(mean, std::vector<double>(mean.size(), 1.0)), latest, across);
        const double noise = std::sqrt(2 / (9 * (size - 1)));
        std::vector<double> change(mean.size());
        for (std::size_t v = 0; v < mean.size(); ++v) {
            const double expected =
                deviation_[v] * deviation_[v] * (1 + (axial * axial - 1) * axis[v] * axis[v]);
            change[v] = (std::cbrt(variance[v] / expected) - 1) / noise + noise;
        }
        keep_significant(change);
        std::vector<double> deviation = deviation_;
        for (std::size_t v = 0; v < mean.size(); ++v) {
            if (change[v] != 0 && !(only_active && is_standard(v))) {
                const double factor = std::pow(std::fmax(0, 1 + change[v] * noise), 1.5);
                deviation[v] = std::fmax(least_deviation, deviation[v] * factor);
            }
        }
        return deviation;
    }

    std::vector<double> mean_;
    std::vector<double> deviation_;
    std::vector<double> axis_;
    double axial_;
    double log_determinant_;
    index_list active_;
    bool axis_is_skewed_ = false;
    std::vector<double> precision_;  // one over the deviation of each active variable
};

}  // namespace latewood::detail
