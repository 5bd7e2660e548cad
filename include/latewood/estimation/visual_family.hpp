#pragma once

/// \file
/// The fit of a mill run together with the unseen variable behind its visual classes.

#include <latewood/estimation/detail/solvers/class_regression.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/population/visual_grades.hpp>
#include <latewood/sample/classified_sample.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// The log-likelihood of the pairs, and of the classes given the pairs.
template <class Mill>
[[nodiscard]] double log_likelihood(const visual_grades<Mill>& model,
                                    const classified_sample& sample) {
    detail::require(sample.classes() == model.classes(), "the sample's number of classes",
                    sample.classes(), "equal the model's");
    const detail::scored_pairs scores = detail::score_pairs(model.mill(), sample.pairs());
    if (scores.log_likelihood == -detail::infinity) {
        return scores.log_likelihood;
    }
    const auto [on_x, on_y, deviation] = detail::appearance_of(model).appearance_given_scores();
    std::vector<double> coefficients{on_x / deviation, on_y / deviation};
    for (const double cut : model.cuts()) {
        coefficients.push_back(detail::gauss::quantile(cut) / deviation);
    }
    return scores.log_likelihood +
           detail::log_class_probabilities(scores, sample.class_indices(), coefficients);
}

/// Visual grades in a given number of classes. The parameters are the mill run's, then
/// `stiffness_correlation` and `strength_correlation`, then `cut_1`, `cut_2` and so on.
template <class Mill>
struct family<visual_grades<Mill>> {
    /// The type of the models.
    using model_type = visual_grades<Mill>;

    /// The family of two or more classes. `fit<visual_grades<Mill>>` takes the number from its
    /// sample.
    explicit family(whole_count classes)
        : cuts_(detail::require(classes.value > 1, "the number of classes", classes.value,
                                "be at least 2") -
                1) {}

    /// The parameters, in the order of their values.
    [[nodiscard]] std::vector<parameter> parameters() const {
        std::vector<parameter> all = family<Mill>{}.parameters();
        all.push_back({"stiffness_correlation", domain::correlation});
        all.push_back({"strength_correlation", domain::correlation});
        for (std::size_t k = 1; k <= cuts_; ++k) {
            all.push_back({"cut_" + std::to_string(k), domain::fraction});
        }
        return all;
    }

    /// The model with these parameter values.
    [[nodiscard]] model_type make(std::span<const double> values) const {
        const std::span<const double> own = values.last(2 + cuts_);
        return {family<Mill>{}.make(values.first(values.size() - own.size())), own[0], own[1],
                std::vector<double>(own.begin() + 2, own.end())};
    }

    /// The mill run fitted alone, and the classes regressed on its scores.
    [[nodiscard]] std::vector<double> start(const classified_sample& sample) const {
        check(sample);
        const auto mill = fit<Mill>(sample.pairs());
        return detail::with_appearance(mill.parameters, mill.model.copula().correlation(),
                                       detail::regress_classes(mill.model, sample));
    }

    /// The maximum for the Gaussian–Weibull, which has a solver of its own.
    [[nodiscard]] std::optional<likelihood_maximum> solve(const classified_sample& sample) const
        requires std::same_as<Mill, gaussian_weibull>
    {
        check(sample);
        return detail::solve_classified(sample);
    }

private:
    void check(const classified_sample& sample) const {
        detail::require(sample.classes() == cuts_ + 1, "the sample's number of classes",
                        sample.classes(), "equal the family's");
        for (std::size_t k = 0; k <= cuts_; ++k) {
            if (sample.counts()[k] == 0) {
                throw no_estimate(no_estimate::cause::too_few_data,
                                  "no estimate exists: class " + std::to_string(k) +
                                      ", counted from the worst as 0, has no pieces; leave it out");
            }
        }
    }

    std::size_t cuts_;
};

/// `fit<visual_grades<gaussian_weibull>>(sample)`, in as many classes as the sample has.
template <class Model, class... Options>
[[nodiscard]] auto fit(const classified_sample& sample, const Options&... options) {
    static_assert(
        std::constructible_from<family<Model>, std::size_t>,
        "latewood: fit visual_grades<Mill> to a classified_sample, or Mill to its pairs()");
    return fit(family<Model>(sample.classes()), sample, options...);
}

}  // namespace latewood
