#pragma once

/// \file
/// The joint fit of both margins and their copula.

#include <latewood/estimation/fit.hpp>
#include <latewood/numeric/line.hpp>
#include <latewood/numeric/sum.hpp>
#include <latewood/population/population.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// The sum of the logarithms of the joint density.
template <joint_model Model>
[[nodiscard]] double log_likelihood(const Model& model, const paired_sample& pairs) {
    detail::compensated_sum total;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        total.add(model.log_pdf(pairs[i]));
    }
    return total.value();
}

/// Gaussian copulas, with the parameter `correlation`.
template <>
struct family<gaussian_copula> {
    /// The type of the models.
    using model_type = gaussian_copula;

    /// The one parameter.
    [[nodiscard]] static std::vector<parameter> parameters() {
        return {{"correlation", domain::correlation}};
    }

    /// The copula with this correlation.
    [[nodiscard]] static gaussian_copula make(std::span<const double> values) {
        return gaussian_copula{values[0]};
    }

    /// A first guess.
    [[nodiscard]] static std::vector<double> start(double correlation) { return {correlation}; }
};

/// Populations. The parameters are those of stiffness and of strength, with the prefixes
/// `stiffness_` and `strength_`, and then those of the copula.
template <class Stiffness, class Strength, class Copula>
struct family<population<Stiffness, Strength, Copula>> {
    static_assert(copula_with_density<Copula>,
                  "latewood: to be fitted, a copula needs log_pdf(u, v) const");

    /// The type of the models.
    using model_type = population<Stiffness, Strength, Copula>;

    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        std::vector<parameter> all;
        const auto append = [&](const std::string& prefix, const std::vector<parameter>& part) {
            for (const auto& [name, range] : part) {
                all.push_back({prefix + name, range});
            }
        };
        append("stiffness_", family<Stiffness>{}.parameters());
        append("strength_", family<Strength>{}.parameters());
        append("", family<Copula>{}.parameters());
        return all;
    }

    /// The population with these parameter values.
    [[nodiscard]] static model_type make(std::span<const double> values) {
        const std::size_t first = family<Stiffness>{}.parameters().size();
        const std::size_t second = family<Strength>{}.parameters().size();
        return {family<Stiffness>{}.make(values.first(first)),
                family<Strength>{}.make(values.subspan(first, second)),
                family<Copula>{}.make(values.subspan(first + second))};
    }

    /// The margins fitted one at a time, and the copula from their scores. The search goes on from
    /// there to the joint maximum.
    [[nodiscard]] static std::vector<double> start(const paired_sample& pairs) {
        const auto stiffness = fit_margin<Stiffness>("stiffness", pairs.stiffness());
        const auto strength = fit_margin<Strength>("strength", pairs.strength());
        std::vector<double> x(pairs.size());
        std::vector<double> y(pairs.size());
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            x[i] = std::clamp(detail::score_of(stiffness.model, pairs[i].stiffness), -8.0, 8.0);
            y[i] = std::clamp(detail::score_of(strength.model, pairs[i].strength), -8.0, 8.0);
        }
        const double correlation = std::clamp(detail::fitted_line(x, y).correlation, -0.99, 0.99);
        std::vector<double> values = stiffness.parameters;
        for (const auto& part : {strength.parameters, family<Copula>{}.start(correlation)}) {
            values.insert(values.end(), part.begin(), part.end());
        }
        return values;
    }

private:
    template <class Margin>
    static auto fit_margin(const std::string& name, std::span<const double> values) {
        try {
            return fit<Margin>(values);
        } catch (const no_estimate& error) {
            throw no_estimate(error.reason(), name + ": " + error.what());
        } catch (const invalid_input& error) {
            throw invalid_input(name + ": " + error.what());
        }
    }
};

}  // namespace latewood
