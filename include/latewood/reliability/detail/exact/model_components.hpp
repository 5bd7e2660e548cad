#pragma once

/// \file
/// Any joint model in the one form that the exact solver integrates: a weighted list of components,
/// each over a normal score x that fixes its stiffness.
///
/// Steps, atoms and ends of a stiffness distribution are mere corners of stiffness as a function of
/// x, while the density of x and the strength given x stay smooth.

#include <latewood/distribution/detail/components.hpp>
#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/population/joint_model.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

namespace latewood::detail {

/// It calls the model that it was made from, which must outlive it.
struct model_component {
    double weight = 1;
    shared_table stiffness;  ///< Its normal score is x.
    shared_table strength;   ///< It has the breakpoints of the strength given x.
    /// A range of x that leaves out no more than a standard normal does beyond ±`score`.
    std::function<interval(double score)> range;
    std::function<double(double x)> density;
    /// The normal score of a strength among the pieces with this x, and so this stiffness.
    std::function<double(double strength, double x, double stiffness)> conditional_score;
};

template <class Model>
void add_components(const Model& model, double weight, std::vector<model_component>& all) {
    if constexpr (requires { latent(model); }) {
        const auto& form = latent(model);
        const shared_table strength = table_of(form.strength);
        all.push_back({weight, table_of(form.stiffness), strength,
                       [&form](double score) { return form.law.stiffness_range(score); },
                       [&form](double x) { return form.law.stiffness_density(x); },
                       [&form, strength](double value, double x, double /*stiffness*/) {
                           return form.law.conditional_score(table_score(*strength, value), x);
                       }});
    } else if constexpr (requires { mixed_models(model); }) {
        for (std::size_t k = 0; k < model.weights().size(); ++k) {
            if (model.weights()[k] > 0) {
                with_component(model.components()[k], [&](const auto& part) {
                    add_components(part, weight * model.weights()[k], all);
                });
            }
        }
    } else {
        // The margins may be returned by value, so each table keeps its own.
        const auto kept_table = [](auto margin) {
            const auto kept = std::make_shared<const decltype(margin)>(std::move(margin));
            return owning(table_of(*kept), kept);
        };
        all.push_back({weight, kept_table(model.stiffness()), kept_table(model.strength()),
                       [](double score) { return interval{-score, score}; }, gauss::pdf<double>,
                       [&model](double value, double /*x*/, double stiffness) {
                           return static_cast<double>(model.conditional_score(value, stiffness));
                       }});
    }
}

template <class Model>
std::vector<model_component> components_of(const Model& model) {
    std::vector<model_component> all;
    add_components(model, 1, all);
    return all;
}

/// What the trapezoid rule needs of a joint model.
struct smooth_model {
    std::function<double(double score)> stiffness_at;
    std::function<double(double stiffness)> density;
    std::function<double(double strength, double stiffness)> conditional_score;
    interval support;      ///< Of stiffness.
    double highest_score;  ///< The highest at which stiffness can be trusted.
};

template <class Model>
smooth_model smooth_model_of(const Model& lumber) {
    constexpr double highest_score = 38;  // a probability underflows beyond
    const double unknown = regularity_of(lumber.stiffness()).upper_tail_error;
    return {[&lumber](double z) { return value_at_score(lumber.stiffness(), z); },
            [&lumber](double e) { return in_double(pdf, lumber.stiffness(), e); },
            [&lumber](double strength, double e) {
                return require_number("the model's conditional_score",
                                      static_cast<double>(lumber.conditional_score(strength, e)));
            },
            support(lumber.stiffness()),
            // A density is differenced only where its cdf still has two digits of the tail.
            std::fmin(highest_score, -gauss::quantile(100 * unknown))};
}

}  // namespace latewood::detail
