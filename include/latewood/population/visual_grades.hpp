#pragma once

/// \file
/// A mill run that a grader has sorted into ordered classes.

#include <latewood/population/grading.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace latewood {
namespace detail {

/// The law of the scores in the whole mill run of some `visual_grades`.
template <class Grades>
appearance_law appearance_of(const Grades& model) {
    return {quantile_band{0, 1}, model.stiffness_correlation(), model.strength_correlation(),
            model.mill().copula().correlation()};
}

}  // namespace detail

/// A mill run, with an unseen normal variable for appearance whose quantiles divide it into
/// classes. Classes are numbered from 0, the worst.
template <class Mill>
class visual_grades {
    static_assert(std::derived_from<std::remove_cvref_t<decltype(std::declval<Mill>().copula())>,
                                    gaussian_copula>,
                  "latewood: visual grades are defined by correlations, so they need a population "
                  "with a Gaussian copula");

public:
    /// The correlations are those of `by_appearance`. `cuts` rise, and hold the share of the mill
    /// run below each boundary between two classes.
    visual_grades(Mill mill, double stiffness_correlation, double strength_correlation,
                  std::vector<double> cuts)
        : mill_(std::move(mill)), stiffness_correlation_(stiffness_correlation),
          strength_correlation_(strength_correlation), cuts_(std::move(cuts)) {
        static_cast<void>(detail::appearance_of(*this));  // checks the correlations
        detail::require(!cuts_.empty(), "the number of cuts", cuts_.size(), "be at least 1");
        for (std::size_t i = 0; i < cuts_.size(); ++i) {
            if (!(cuts_[i] > (i == 0 ? 0 : cuts_[i - 1]) && cuts_[i] < 1)) {
                detail::reject("cuts[" + std::to_string(i) + "]", cuts_[i],
                               "lie strictly between 0 and 1, and above the cut before it");
            }
        }
    }

    /// The whole mill run.
    [[nodiscard]] const Mill& mill() const { return mill_; }
    /// The correlation of appearance with the normal score of stiffness.
    [[nodiscard]] double stiffness_correlation() const { return stiffness_correlation_; }
    /// The correlation of appearance with the normal score of strength.
    [[nodiscard]] double strength_correlation() const { return strength_correlation_; }
    /// The share of the mill run below each boundary.
    [[nodiscard]] std::span<const double> cuts() const { return cuts_; }
    /// The number of classes.
    [[nodiscard]] std::size_t classes() const { return cuts_.size() + 1; }

    /// The rule that keeps one class.
    [[nodiscard]] by_appearance rule(std::size_t index) const { return rule(index, index); }

    /// The rule that keeps the classes from `worst` to `best`, as in "No. 2 and better".
    [[nodiscard]] by_appearance rule(std::size_t worst, std::size_t best) const {
        detail::require(best < classes(), "the class", best,
                        "lie between 0 and " + std::to_string(cuts_.size()));
        detail::require(worst <= best, "the worst class", worst, "not lie above the best");
        return {.band = {worst == 0 ? 0 : cuts_[worst - 1], best == cuts_.size() ? 1 : cuts_[best]},
                .stiffness_correlation = stiffness_correlation_,
                .strength_correlation = strength_correlation_};
    }

    /// One class as a grade: `graded(mill(), rule(index))`.
    [[nodiscard]] auto grade(std::size_t index) const { return graded(mill_, rule(index)); }

private:
    Mill mill_;
    double stiffness_correlation_;
    double strength_correlation_;
    std::vector<double> cuts_;
};

}  // namespace latewood
