#pragma once

/// \file
/// The parts of a `score_table`: its points, its accuracy, and one smooth piece.

#include <latewood/core/errors.hpp>
#include <latewood/detail/simd/tables.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/table/chebyshev.ipp>
#include <latewood/detail/table/table.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace latewood::detail {

/// The relative error that a table of a formula aims at. It leaves room for the rounding of the
/// formula, and for dozens of such tables within the 1e-9 that built-in cdfs keep.
inline constexpr double formula_tolerance = 1e-11;

/// The relative error that is allowed for a tail probability. Anything costlier than a formula is
/// held to its aim down to 1e-30, and to 1e-6 from about 1e-60. The table of a long sum reaches
/// that far into its first terms, though nothing out there shows in a result.
inline double eased_in_far_tail(double relative, double tail) {
    constexpr double strict_to = 1e-30;
    constexpr double loosest = 1e-6;
    constexpr double digits_per_digit = 0.15;
    if (tail >= strict_to || relative <= formula_tolerance || relative >= loosest) {
        return relative;
    }
    return std::fmin(loosest, relative * std::pow(strict_to / tail, digits_per_digit));
}

/// A value with its normal score and both tail probabilities.
struct table_point {
    double x = 0;
    double score = 0;
    double below = 0;
    double above = 0;

    static table_point at(double value, double z) {
        const double smaller = gauss::cdf(-std::abs(z));
        return {value, z, z < 0 ? smaller : 1 - smaller, z < 0 ? 1 - smaller : smaller};
    }

    [[nodiscard]] double tail(bool upper) const { return upper ? above : below; }
    [[nodiscard]] double smaller_tail() const { return (std::min)(below, above); }
};

/// The probability between two points, from the tail that keeps its digits.
inline double mass_between(const table_point& low, const table_point& high) {
    return (std::max)(0.0, low.score > 0 ? low.above - high.above : high.below - low.below);
}

/// Beyond this, a tail probability is better taken from the other side.
inline constexpr double largest_direct_tail = 0.7;

/// The normal score, from whichever of `tail(true)` = P(X > x) and `tail(false)` keeps its digits.
/// The one that is `likely_upper` is tried first.
template <class Tail>
double score_from_tails(bool likely_upper, Tail tail) {
    const double first = tail(likely_upper);
    const double side = likely_upper ? -1 : 1;
    return first > largest_direct_tail ? -side * gauss::quantile(tail(!likely_upper))
                                       : side * gauss::quantile(first);
}

/// The errors that a table may make, or must put up with in the function that it tabulates.
struct table_accuracy {
    double relative = 0;                                      ///< Of the smaller tail probability.
    double lower_tail = 0;                                    ///< An absolute error of P(X ≤ x).
    double upper_tail = 0;                                    ///< An absolute error of P(X > x).
    double resolution = 0;                                    ///< An absolute error of x.
    double epsilon = std::numeric_limits<double>::epsilon();  ///< A relative error of x.

    /// The distance within which x is lost in rounding, after a few operations.
    [[nodiscard]] double of_value(double x) const {
        return 4 * epsilon * std::abs(x) + resolution + (std::numeric_limits<double>::min)();
    }

    [[nodiscard]] double absolute(const table_point& at) const {
        return least_tabulated + (at.score < 0 ? lower_tail : upper_tail);
    }

    [[nodiscard]] double of_probability(const table_point& at) const {
        return eased_in_far_tail(relative, at.smaller_tail()) * at.smaller_tail() + absolute(at);
    }

    /// The same on the normal scale, where a tail is about φ(z)/(|z| + 0.8).
    [[nodiscard]] double of_score(const table_point& at) const {
        const double size = std::abs(at.score) + 0.8;
        return of_probability(at) / at.smaller_tail() / size +
               16 * std::numeric_limits<double>::epsilon() * size;
    }
};

/// Maps [−1, 1] onto a range of x: evenly, or evenly in the logarithm of the distance from an
/// anchor. The second straightens a power law at an end of the support, and a heavy tail.
class table_axis {
public:
    table_axis() = default;

    table_axis(double low, double high) : origin_(low / 2 + high / 2), scale_(high / 2 - low / 2) {}

    table_axis(double low, double high, double anchor)
        : origin_(anchor), scale_(std::copysign(std::sqrt(std::abs(low - anchor)) *
                                                    std::sqrt(std::abs(high - anchor)),
                                                low - anchor)),
          rate_(log_ratio(std::abs(high - anchor), std::abs(low - anchor)) / 2) {}

    [[nodiscard]] double value(double u) const {
        return origin_ + scale_ * (rate_ == 0 ? u : std::exp(rate_ * u));
    }

    [[nodiscard]] double coordinate(double x) const {
        const double ratio = (x - origin_) / scale_;
        return std::clamp(rate_ == 0 ? ratio : std::log(ratio) / rate_, -1.0, 1.0);
    }

    [[nodiscard]] simd::axis_map map() const { return {origin_, scale_, rate_}; }

    /// dx/du at x.
    [[nodiscard]] double stretch(double x) const {
        return rate_ == 0 ? scale_ : rate_ * (x - origin_);
    }

private:
    double origin_ = 0;
    double scale_ = 1;
    double rate_ = 0;
};

/// The normal score as a polynomial along an axis.
struct table_piece {
    table_axis axis;
    chebyshev_series<> score;
    chebyshev_series<> slope;  ///< Of the score, along the axis.

    /// The u at which the score is z, given the scores at the ends. Newton's method, kept inside a
    /// bracket: with the derivative at hand it takes a third of the steps of the general solver.
    [[nodiscard]] double coordinate_of(double z, double at_start, double at_end) const {
        constexpr int most_steps = 60;           // enough to bisect down to the last digit
        constexpr double quadratic_from = 1e-9;  // after such a step the error is its square
        double low = -1;
        double high = 1;
        double u = 2 * (z - at_start) / (at_end - at_start) - 1;
        for (int i = 0; i < most_steps; ++i) {
            const double excess = score(u) - z;
            (excess < 0 ? low : high) = u;
            const double next = u - excess / slope(u);
            const bool inside = next >= low && next <= high;
            if (inside && std::abs(next - u) < quadratic_from) {
                return next;
            }
            u = inside ? next : (low + high) / 2;
        }
        return u;
    }
};

}  // namespace latewood::detail
