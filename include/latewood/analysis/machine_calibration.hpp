#pragma once

/// \file
/// Where a grading machine's limits should go, from pieces that it read and that were then tested.

#include <latewood/analysis/detail/limit_search.hpp>
#include <latewood/analysis/indicating_property.hpp>
#include <latewood/analysis/timber_tests.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace latewood {

/// The tested pieces that lie between two limits.
struct accepted_pieces {
    double limit = 0;       ///< The least indicating property that is accepted.
    std::size_t count = 0;  ///< How many pieces are.
    double yield = 0;       ///< That as a fraction of all pieces.
    grade_values reached;   ///< Their own 5th percentiles and mean, with no allowance for chance.
};

/// The setting that comes closest to a requirement which none meets.
struct closest_setting : accepted_pieces {
    double fraction = 0;  ///< It meets this fraction of each required value.
};

/// The setting of one grade.
struct grade_setting {
    std::optional<accepted_pieces> accepted;  ///< Nothing if no limit meets the requirement.
    std::optional<closest_setting> closest;   ///< Given then, unless too few pieces are left.
    /// The property that alone needs the highest limit, or that falls furthest short at the closest
    /// setting. Nothing if none rejects a piece.
    std::optional<grade_property> governing;
    double yield = 0;            ///< The accepted fraction of all pieces, which may be 0.
    double yield_alone = 0;      ///< The yield if no grade were set above it.
    double takes_from_next = 0;  ///< How much more the next grade would yield without this one.
};

/// A sample of a mill run, sorted by its indicating property.
///
/// Without a confidence, a limit is the lowest at which the accepted pieces' own figures meet the
/// requirement. New timber then falls short about half of the time. With a confidence, from 0.5 to
/// below 1, the chance of getting a limit at which the mill run falls short is about 1 − confidence
/// at most, for each grade. That assumes no distribution, but that the pieces, or else their lots,
/// are independent. A survivor counts at its load, which errs on the safe side.
class machine_calibration {
public:
    /// Joins each piece's indicating property to its tests.
    LATEWOOD_CORE machine_calibration(const indicating_property& indicator,
                                      const timber_tests& tests);

    /// The same for pieces with lots and weights, as `in_lots` takes them. Counts and yields are
    /// then those of an evenly weighted sample of as many pieces.
    LATEWOOD_CORE machine_calibration(const indicating_property& indicator,
                                      const timber_tests& tests, std::span<const std::size_t> lots,
                                      std::span<const double> weights = {});

    /// Sets grades from the top down: each gets the lowest limit at which the pieces that the
    /// grades before it leave meet its requirement.
    [[nodiscard]] std::vector<grade_setting> settings(std::span<const grade_values> grades,
                                                      std::optional<double> confidence = {}) const;

    /// The lowest limit at which the pieces below `upper` meet the requirement, if there is one.
    [[nodiscard]] std::optional<double> limit(const grade_values& required,
                                              std::optional<double> confidence = {},
                                              double upper = detail::infinity) const;

    /// The fraction of all pieces that this limit accepts, or 0 if there is none.
    [[nodiscard]] double yield(const grade_values& required, std::optional<double> confidence = {},
                               double upper = detail::infinity) const;

    /// The pieces from `lower` to below `upper`. Fewer than 19 have no percentile.
    [[nodiscard]] accepted_pieces between(double lower, double upper = detail::infinity) const;

    /// \cond INTERNAL
    [[nodiscard]] std::span<const detail::indicated_piece> pieces() const { return pieces_; }
    [[nodiscard]] std::size_t survivors() const { return survivors_; }
    /// \endcond

private:
    using piece_list = std::vector<detail::indicated_piece>;
    using piece_span = std::span<const detail::indicated_piece>;

    LATEWOOD_CORE static piece_list sorted(std::span<const double> indicator,
                                           const timber_tests& tests,
                                           std::span<const std::size_t> lots,
                                           std::span<const double> weights);

    static piece_span band(const piece_list& pieces, double lower, double upper) {
        detail::require_number("the lower limit", lower);
        detail::require_number("the upper limit", upper);
        const auto reaches = [](double limit) {
            return [limit](const detail::indicated_piece& one) { return one.indicator >= limit; };
        };
        const auto first = std::partition_point(pieces.begin(), pieces.end(), reaches(upper));
        return {first, std::partition_point(first, pieces.end(), reaches(lower))};
    }

    [[nodiscard]] double share(piece_span kept) const {
        return static_cast<double>(kept.size()) / static_cast<double>(pieces_.size());
    }

    LATEWOOD_CORE void check(const grade_values& required) const;

    LATEWOOD_CORE detail::lowest_limit search(std::optional<double> confidence, double upper) const;

    LATEWOOD_CORE [[nodiscard]] grade_setting setting(const grade_values& required,
                                                      std::optional<double> confidence,
                                                      double upper) const;

    /// Bisects on the logarithm of the fraction, so that a requirement in a wrong unit has one too.
    LATEWOOD_CORE [[nodiscard]] std::optional<closest_setting> closest(
        const detail::lowest_limit& lowest, const grade_values& required, double upper) const;

    piece_list pieces_;
    piece_list held_out_;
    std::vector<grade_property> measured_;
    std::size_t survivors_;
    // Set by the constructor, so that a file which makes no calibration does not compile the
    // search.
    detail::lowest_limit (*search_among_)(piece_span, std::optional<double>);
};

/// What the accepted pieces must reach for a class, in the tests' own units. `units` says how many
/// of the class's units each of those is. As in `en384::combine`, the mean stiffness need only be
/// 95% of the class's. No other factor is applied.
[[nodiscard]] LATEWOOD_PUBLIC grade_values class_requirement(const strength_class& wanted,
                                                             const grade_values& units);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/machine_calibration.ipp>
#endif
