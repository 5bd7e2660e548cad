#pragma once

/// \file
/// The fit of a mill run together with the unseen variable behind its visual classes.

#include <latewood/estimation/population_family.hpp>
#include <latewood/population/visual_grades.hpp>
#include <latewood/sample/classified_sample.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace latewood {
namespace detail {

/// Σ ln P(class | x, y), where a piece is in class k if on_x·x + on_y·y plus a standard normal lies
/// between the thresholds k − 1 and k. This is an ordered probit regression on the normal scores.
inline double log_class_probabilities(const scored_pairs& scores,
                                      std::span<const std::size_t> classes, double on_x,
                                      double on_y, std::span<const double> thresholds) {
    compensated_sum total;
    for (std::size_t i = 0; i < classes.size(); ++i) {
        const std::size_t k = classes[i];
        const double expected = on_x * scores.x[i] + on_y * scores.y[i];
        total.add(gauss::log_between(k == 0 ? -infinity : thresholds[k - 1] - expected,
                                     k == thresholds.size() ? infinity : thresholds[k] - expected));
    }
    return total.value();
}

/// The two slopes and the thresholds of that regression. Its likelihood is concave.
template <std::same_as<classified_sample> Sample>
std::vector<double> regress_classes(const scored_pairs& scores, const Sample& sample) {
    std::vector<double> start{0, 0};
    double below = 0;
    for (const std::size_t count : sample.counts().first(sample.classes() - 1)) {
        below += static_cast<double>(count) / static_cast<double>(sample.size());
        start.push_back(gauss::quantile(below));
    }
    const search_space space(std::vector<parameter>(start.size()), start, {});
    const maximum peak = space.search([&](std::span<const double> values) {
        return log_class_probabilities(scores, sample.class_indices(), values[0], values[1],
                                       values.subspan(2));
    });
    if (peak.value > -0.5) {  // one piece on the wrong side of a threshold would cost ln 2
        throw no_estimate(no_estimate::cause::boundary,
                          "no estimate exists: stiffness and strength tell every piece's class, so "
                          "nothing is left to appearance; these may be machine grades");
    }
    return peak.point;
}

}  // namespace detail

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
    std::vector<double> thresholds;
    for (const double cut : model.cuts()) {
        thresholds.push_back(detail::gauss::quantile(cut) / deviation);
    }
    return scores.log_likelihood + detail::log_class_probabilities(scores, sample.class_indices(),
                                                                   on_x / deviation,
                                                                   on_y / deviation, thresholds);
}

/// Visual grades in a given number of classes. The parameters are the mill run's, then
/// `stiffness_correlation` and `strength_correlation`, then `cut_1`, `cut_2` and so on.
template <class Mill>
struct family<visual_grades<Mill>> {
    /// The type of the models.
    using model_type = visual_grades<Mill>;

    /// The family of two or more classes. `fit<visual_grades<Mill>>` takes the number from its
    /// sample.
    explicit family(std::size_t classes)
        : cuts_(detail::require(classes > 1, "the number of classes", classes, "be at least 2") -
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
        detail::require(sample.classes() == cuts_ + 1, "the sample's number of classes",
                        sample.classes(), "equal the family's");
        for (std::size_t k = 0; k <= cuts_; ++k) {
            if (sample.counts()[k] == 0) {
                throw no_estimate(no_estimate::cause::too_few_data,
                                  "no estimate exists: class " + std::to_string(k) +
                                      ", counted from the worst as 0, has no pieces; leave it out");
            }
        }
        const auto mill = fit<Mill>(sample.pairs());
        const std::vector<double> probit =
            detail::regress_classes(detail::score_pairs(mill.model, sample.pairs()), sample);
        const double rho = mill.model.copula().correlation();
        const double with_x =
            probit[0] + rho * probit[1];  // covariances with the probit's variable
        const double with_y = probit[1] + rho * probit[0];
        const double deviation = std::sqrt(1 + probit[0] * with_x + probit[1] * with_y);
        std::vector<double> values = mill.parameters;
        values.push_back(with_x / deviation);
        values.push_back(with_y / deviation);
        for (std::size_t k = 0; k < cuts_; ++k) {
            values.push_back(detail::gauss::cdf(probit[2 + k] / deviation));
        }
        return values;
    }

private:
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
