#pragma once

/// \file
/// Newton's method for log-likelihoods of a few parameters, with derivatives by differences.
///
/// Differences are taken along directions in which the function has unit curvature, so neither the
/// units of the parameters nor their correlation matters. A point counts as a maximum only if the
/// curvature there is negative in every direction and the Newton step has vanished.

#include <latewood/core/errors.hpp>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace latewood::detail {

struct maximum {
    enum class kind {
        found,
        level,      ///< The function has stopped rising, but has no peak: a plateau or an asymptote.
        unsettled,  ///< It was still rising when the search ended.
    };
    kind outcome = kind::unsettled;
    std::vector<double> point;
    double value = -infinity;
    Eigen::MatrixXd covariance;  ///< The inverse of the negative Hessian, if one was found.
};

/// The function is finite, or −∞ where it is undefined. It sums over a whole sample, so one
/// indirect call costs nothing, and all likelihoods share one instance of the linear algebra.
using objective = std::function<double(const std::vector<double>&)>;

/// A template only so that files which never search do not compile Eigen's factorisation.
template <class Matrix = Eigen::MatrixXd>
class newton_search {
    using vector = Eigen::Matrix<typename Matrix::Scalar, Eigen::Dynamic, 1>;

public:
    /// `unitless` marks the coordinates, such as logarithms, for which 1 is a large step.
    newton_search(objective f, const std::vector<double>& start, const std::vector<bool>& unitless)
        : f_(std::move(f)), size_(static_cast<Eigen::Index>(start.size())), point_(size_),
          unitless_(size_), steps_(Matrix::Zero(size_, size_)), gradient_(size_),
          curvature_(size_, size_), argument_(start) {
        for (std::size_t i = 0; i < start.size(); ++i) {
            const auto k = static_cast<Eigen::Index>(i);
            point_(k) = start[i];
            unitless_(k) = unitless[i] ? 1 : 0;
            steps_(k, k) = unitless[i] || start[i] == 0 ? 1e-3 : 1e-3 * std::abs(start[i]);
        }
        value_ = at(point_);
    }

    maximum run() {
        if (size_ == 0 || !std::isfinite(value_)) {
            return result(std::isfinite(value_) ? maximum::kind::found : maximum::kind::unsettled);
        }
        for (int iteration = 0; iteration < 300 && differentiate(); ++iteration) {
            Matrix root;  // root · rootᵀ is the inverse curvature, damped if it is not a peak's
            const bool peaked = invert_curvature(root);
            const vector whitened = root.transpose().lazyProduct(gradient_);
            const Matrix axes = steps_.lazyProduct(root);
            const vector step = axes.lazyProduct(whitened);
            const double promise = whitened.squaredNorm();
            if (peaked && promise < 1e-10 + 10 * noise() && reach(step) < 1e-3) {
                return finish(step, axes);
            }
            const double gain = climb(step);
            if (gain < 1e-11 + 10 * noise()) {
                if (peaked && promise < 1e-6 && reach(step) < 1e-3) {
                    return finish(0 * step, axes);
                }
                return result(promise < 1e-3 ? maximum::kind::level : maximum::kind::unsettled);
            }
            if (peaked) {
                steps_ = axes * std::sqrt(wanted_bend());
            }
        }
        return result(maximum::kind::unsettled);
    }

private:
    double at(const vector& x) {
        std::copy_n(x.data(), x.size(), argument_.begin());
        const double value = f_(argument_);
        return std::isfinite(value) ? value : -infinity;
    }

    [[nodiscard]] double noise() const { return 1e-15 * (1 + std::abs(value_)); }
    [[nodiscard]] double wanted_bend() const { return std::fmax(1e-4, 1e6 * noise()); }

    [[nodiscard]] double reach(const vector& step) const {
        return step.cwiseProduct(unitless_).cwiseAbs().maxCoeff();
    }

    /// Sizes one step so that the function bends over it by far more than its rounding error, and
    /// far less than a standard error. Then takes the two derivatives along it, to fourth order.
    bool differentiate_along(Eigen::Index j) {
        constexpr double longest = 0.02;
        vector step = steps_.col(j);
        step *= std::fmin(1, longest / reach(step));
        bool may_grow = true;
        for (int attempt = 0; attempt < 700; ++attempt) {
            const double up = at(point_ + step);
            const double down = at(point_ - step);
            const double bend = up + down - 2 * value_;
            double factor = std::clamp(std::sqrt(wanted_bend() / std::abs(bend)), 0.1, 10.0);
            factor = std::fmin(factor, may_grow ? longest / reach(step) : 1);
            if (factor > 0.5 && (factor < 2 || attempt > 600 || step.norm() > 1e150)) {
                const double far_up = at(point_ + 2 * step);
                const double far_down = at(point_ - 2 * step);
                if (std::isfinite(far_up + far_down)) {
                    steps_.col(j) = step;
                    gradient_(j) = (8 * (up - down) - (far_up - far_down)) / 12;
                    curvature_(j, j) = (far_up + far_down - 2 * value_ - 16 * bend) / 12;
                    return true;
                }
                factor = 0.1;
            }
            may_grow = may_grow && (factor > 1 || attempt == 0);
            step *= factor;
        }
        return false;
    }

    bool differentiate() {
        for (Eigen::Index j = 0; j < size_; ++j) {
            if (!differentiate_along(j)) {
                return false;
            }
            for (Eigen::Index i = 0; i < j; ++i) {
                const vector along = steps_.col(i) + steps_.col(j);
                const vector across = steps_.col(i) - steps_.col(j);
                curvature_(i, j) = curvature_(j, i) = (at(point_ + across) + at(point_ - across) -
                                                       at(point_ + along) - at(point_ - along)) / 4;
            }
        }
        return curvature_.allFinite();
    }

    /// Returns whether the curvature is a peak's, clear of rounding error, without any damping.
    bool invert_curvature(Matrix& root) const {
        const Matrix identity = Matrix::Identity(size_, size_);
        const double floor = 30 * noise();
        for (double damping = 0;; damping = std::fmax(10 * damping, floor)) {
            const Eigen::LLT<Matrix> cholesky(curvature_ + damping * identity);
            if (cholesky.info() == Eigen::Success &&
                cholesky.matrixLLT().diagonal().minCoeff() > std::sqrt(floor)) {
                root = identity;
                for (Eigen::Index j = 0; j < size_; ++j) {
                    cholesky.matrixU().solveInPlace(root.col(j));
                }
                return damping == 0;
            }
        }
    }

    /// Moves along the step: less if it overshoots, more while that keeps paying. Returns the gain.
    double climb(vector step) {
        step *= std::fmin(1, 1 / reach(step));
        double best = at(point_ + step);
        int halvings = 0;
        for (; !(best > value_) && halvings < 60; ++halvings) {
            step /= 2;
            best = at(point_ + step);
        }
        if (!(best > value_)) {
            return 0;
        }
        for (int doublings = 0; halvings == 0 && doublings < 30 && reach(step) < 3; ++doublings) {
            const double further = at(point_ + 2 * step);
            if (!(further > best)) {
                break;
            }
            best = further;
            step *= 2;
        }
        point_ += step;
        return best - std::exchange(value_, best);
    }

    maximum finish(const vector& last_step, const Matrix& axes) {
        const double value = at(point_ + last_step);
        if (std::isfinite(value)) {
            point_ += last_step;
            value_ = value;
        }
        maximum peak = result(maximum::kind::found);
        peak.covariance = axes.lazyProduct(axes.transpose());
        return peak;
    }

    [[nodiscard]] maximum result(maximum::kind outcome) const {
        return {outcome, {point_.data(), point_.data() + size_}, value_, {}};
    }

    objective f_;
    Eigen::Index size_;
    vector point_;
    vector unitless_;
    Matrix steps_;      // one difference step to a column
    vector gradient_;   // per step
    Matrix curvature_;  // the negative Hessian, per step squared
    std::vector<double> argument_;
    double value_ = 0;
};

}  // namespace latewood::detail
