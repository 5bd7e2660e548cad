#pragma once

/// \file
/// The distribution of weighted simulated values, as straight pieces on the normal scale.

#include <latewood/core/interval.hpp>
#include <latewood/core/regularity.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/detail/bases.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

struct weighted_value {
    double value;  ///< Not negative.
    double weight;
};

/// A few hundred knots stand for all the values. They keep atoms and gaps as they are. Beyond the
/// largest value the last unit of score is continued, and `regularity` says from where on the tail
/// rests on too few values.
class weighted_distribution : public from_logarithms<weighted_distribution> {
public:
    LATEWOOD_CORE explicit weighted_distribution(std::vector<weighted_value> values);

    /// Ends the continued tail at a value that is known not to be exceeded.
    LATEWOOD_CORE void end_at(double ceiling);

    /// Whether the values reach as far up the tail as any are drawn.
    [[nodiscard]] bool has_whole_tail() const { return unknown_tail_ <= least_drawn; }
    /// The largest of them.
    [[nodiscard]] double largest() const { return values_.back(); }

    /// The distribution of a multiple.
    LATEWOOD_CORE [[nodiscard]] weighted_distribution times(double factor) const;

    /// Lives of this probability may be worse than any of the values.
    void doubt_tail(double unseen) { unknown_tail_ += unseen; }

    /// For a batch, whose scatter among the others shows its error.
    void trust_whole_tail() { unknown_tail_ = 0; }

    [[nodiscard]] double mean() const { return mean_; }
    [[nodiscard]] double standard_deviation() const { return deviation_; }
    [[nodiscard]] interval support() const {
        return {values_.front(), slope_ > 0 ? infinity : values_.back()};
    }

    LATEWOOD_CORE [[nodiscard]] double normal_score(double x) const;

    LATEWOOD_CORE [[nodiscard]] double from_normal_score(double z) const;

    LATEWOOD_LAZY [[nodiscard]] double log_cdf(double x) const {
        return gauss::log_cdf(normal_score(x));
    }
    LATEWOOD_LAZY [[nodiscard]] double log_survival(double x) const {
        return gauss::log_cdf(-normal_score(x));
    }

    LATEWOOD_CORE [[nodiscard]] double log_pdf(double x) const;

    LATEWOOD_CORE [[nodiscard]] latewood::regularity regularity() const;

private:
    /// Values that differ by less are one value that was reached by different roundings.
    static constexpr double tie = 1e-11;
    /// Fewer ties than this may be chance, among millions of values.
    static constexpr std::size_t least_atom = 3;
    /// The longest piece, in score and relative to the value. Either bends a tail by under 0.1%.
    static constexpr double score_step = 1.0 / 16;
    static constexpr double value_step = 1.0 / 32;
    /// A tail that rests on fewer values of equal weight than this is not known to a third.
    static constexpr double least_effective = 9;

    /// About the chance that one of a life's levels lies beyond the farthest that is drawn.
    static constexpr double least_drawn = 1e-12;

    /// A distinct value, with the scores just below it and at it.
    struct level {
        double value;
        double from;
        double to;
        bool is_atom;
    };

    LATEWOOD_CORE static std::vector<level> levels_of(std::span<const weighted_value> sorted);

    LATEWOOD_CORE void measure(std::span<const weighted_value> sorted);

    LATEWOOD_CORE void place_knots(std::span<const level> levels);

    LATEWOOD_CORE [[nodiscard]] std::size_t knots_up_to(double x) const;

    std::vector<double> values_;
    std::vector<double> scores_;
    double slope_ = 0;
    double unknown_tail_ = 0;
    double mean_ = 0;
    double deviation_ = 0;
};

LATEWOOD_CORE any_distribution as_any(const weighted_distribution& model);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/weighted_distribution.ipp>
#endif
