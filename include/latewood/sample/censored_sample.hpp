#pragma once

/// \file
/// Test results in which not every strength is known exactly.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/core/whole_count.hpp>
#include <latewood/sample/values.hpp>

#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood {

/// The strengths outside which a piece could not have entered the sample: pieces that had already
/// passed a proof load of 30 have `{.above = 30}`.
struct truncation {
    double above = -detail::infinity;  ///< The piece was known to be stronger than this.
    double below = detail::infinity;   ///< The piece was known to be no stronger than this.

    /// Whether there is any limit.
    [[nodiscard]] bool applies() const { return std::isfinite(above) || std::isfinite(below); }
};

/// What is known of `count` pieces: their strength lies in (lower, upper], or is exactly that
/// value if the two are equal.
struct observation {
    double lower = 0;       ///< The load that they survived, or −∞.
    double upper = 0;       ///< The load by which they had broken, or ∞.
    std::size_t count = 1;  ///< The number of pieces.
    truncation known = {};  ///< What was known before the test.

    /// Whether the strength was measured.
    [[nodiscard]] bool exact() const { return lower == upper; }
    /// Whether the pieces survived the test.
    [[nodiscard]] bool survived() const { return upper == detail::infinity; }
};

namespace detail {
struct sample_parts;
struct lot_design;
}  // namespace detail

/// Exact, right-, left- and interval-censored observations, freely mixed. A count is a whole
/// number, and may be zero.
class censored_sample {
public:
    /// An empty sample.
    censored_sample() = default;

    /// A complete sample: every value is exact. There must be at least one, and all finite.
    explicit censored_sample(std::vector<double> values) : singles_(std::move(values)) {
        detail::require_data("values", singles_);
        size_ = exact_ = singles_.size();
    }

    /// Adds pieces that broke at `strength`.
    void add_exact(double strength, whole_count count = 1, truncation known = {});

    /// Adds pieces that survived `load`.
    void add_above(double load, whole_count count = 1, truncation known = {});

    /// Adds pieces that broke somewhere below `load`.
    void add_below(double load, whole_count count = 1, truncation known = {});

    /// Adds pieces that survived `lower` and had broken by `upper`.
    void add_between(double lower, double upper, whole_count count = 1, truncation known = {});

    /// Adds any observation, such as one of another sample.
    void add(const observation& row);

    /// States the step to which the measured strengths were rounded, or 0 to have them taken as
    /// exact. Otherwise tests and limits find the step from the values. Fits do not use it.
    void set_rounding_step(double step) {
        rounding_step_ = detail::require(step >= 0 && std::isfinite(step), "the rounding step",
                                         step, "be finite and not negative");
    }

    /// The step that was stated, if any was.
    [[nodiscard]] std::optional<double> stated_rounding_step() const { return rounding_step_; }

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return size_; }
    /// The number of pieces whose strength was measured.
    [[nodiscard]] std::size_t exact_count() const { return exact_; }

    /// Calls `visit(observation)` for everything that was added, in no set order.
    template <class Visit>
    void for_each(Visit visit) const {
        for (const double x : singles_) {
            visit(observation{x, x});
        }
        for (const observation& row : groups_) {
            visit(row);
        }
    }

private:
    friend detail::sample_parts;

    LATEWOOD_CORE void check(const observation& row) const;

    std::vector<double> singles_;  // plain measurements, kept contiguous for the vector kernels
    std::vector<observation> groups_;
    std::size_t size_ = 0;
    std::size_t exact_ = 0;
    std::optional<double> rounding_step_;
    std::shared_ptr<const detail::lot_design> lots_;
};

namespace detail {

/// A sample as it is stored: single exact values without truncation, and everything else.
struct sample_parts {
    std::span<const double> singles;
    std::span<const observation> groups;

    explicit sample_parts(const censored_sample& sample)
        : singles(sample.singles_), groups(sample.groups_) {}

    /// Its lots and weights, or null.
    static const std::shared_ptr<const lot_design>& lots(const censored_sample& sample) {
        return sample.lots_;
    }
    static void set_lots(censored_sample& sample, std::shared_ptr<const lot_design> design) {
        sample.lots_ = std::move(design);
    }

    /// Whether the sample holds only exact values and survivors, with no truncation.
    [[nodiscard]] bool only_right_censored() const {
        for (const observation& row : groups) {
            if (row.known.applies() || !(row.exact() || row.survived())) {
                return false;
            }
        }
        return true;
    }
};

/// The design of a sample from `in_lots`, or null if its pieces are independent and count alike.
inline const lot_design* lots_of(const censored_sample& sample) {
    return sample_parts::lots(sample).get();
}

/// A sample that was made from another, with the lots of that one.
inline censored_sample with_lots_of(const censored_sample& source, censored_sample sample) {
    sample_parts::set_lots(sample, sample_parts::lots(source));
    return sample;
}

/// The same with its stated rounding step too.
inline censored_sample with_record_of(const censored_sample& source, censored_sample sample) {
    if (const auto step = source.stated_rounding_step()) {
        sample.set_rounding_step(*step);
    }
    return with_lots_of(source, std::move(sample));
}

/// Refuses a sample whose pieces a simulation cannot draw one by one.
inline void require_independent(const censored_sample& sample) {
    if (lots_of(sample) != nullptr) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "it presumes independent pieces of equal weight");
    }
}

/// Data as a sample, whether they are values or a sample already.
inline const censored_sample& as_sample(const censored_sample& sample) {
    return sample;  // NOLINT(*-return-const-ref-*): callers pass what they hold
}

template <value_range Values>
censored_sample as_sample(const Values& values) {
    return censored_sample(copy_values(values));
}

}  // namespace detail

/// Strengths in either form: a `censored_sample`, or a range of values that were all measured.
template <class Data>
concept sample_or_values = requires(const Data& data) { detail::as_sample(data); };

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/censored_sample.ipp>
#endif
