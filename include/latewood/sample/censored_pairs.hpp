#pragma once

/// \file
/// Pairs in which not every value is known exactly.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace latewood {

/// What a test revealed of one property of one piece. A plain number converts to an exact value.
class measurement {
public:
    /// The property was measured.
    measurement(double value)  // NOLINT(*-explicit-*)
        : bounds_{detail::require_finite("an exact value", value), value} {}

    /// The piece survived `load`.
    [[nodiscard]] static measurement above(double load) {
        return between(detail::require_finite("a survived load", load), detail::infinity);
    }

    /// The piece broke somewhere below `load`.
    [[nodiscard]] static measurement below(double load) {
        return between(-detail::infinity, detail::require_finite("a breaking load", load));
    }

    /// The value lies above `lower`, and no higher than `upper`.
    [[nodiscard]] static measurement between(double lower, double upper) {
        detail::require_number("an interval's lower end", lower);
        detail::require(upper > lower, "an interval's upper end", upper, "lie above its lower end");
        return measurement(interval{lower, upper});
    }

    /// The property was not tested, as when the piece had broken in another mode.
    [[nodiscard]] static measurement unknown() {
        return between(-detail::infinity, detail::infinity);
    }

    /// The range in which the value lies. Its ends are equal if it is exact.
    [[nodiscard]] interval bounds() const { return bounds_; }
    /// Whether the value was measured.
    [[nodiscard]] bool exact() const { return bounds_.lower == bounds_.upper; }

private:
    explicit measurement(interval bounds) : bounds_(bounds) {}

    interval bounds_;
};

namespace detail {

inline bool unbounded(interval range) {
    return range.lower == -infinity && range.upper == infinity;
}

}  // namespace detail

/// Two properties of each of a set of pieces, either of which may be censored or unknown. Where
/// both are strengths, in two modes of failure, the first takes the place of stiffness.
class censored_pairs {
public:
    /// Adds a piece, of which something must be known: `add(9.4, measurement::above(40))`.
    void add(measurement stiffness, measurement strength);

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return strength_.size(); }
    /// What is known of their stiffnesses.
    [[nodiscard]] std::span<const measurement> stiffness() const { return stiffness_; }
    /// What is known of their strengths.
    [[nodiscard]] std::span<const measurement> strength() const { return strength_; }

private:
    std::vector<measurement> stiffness_;
    std::vector<measurement> strength_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/censored_pairs.ipp>
#endif
