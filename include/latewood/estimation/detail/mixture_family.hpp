#pragma once

/// \file
/// The private part of `estimation/mixture_family.hpp`.

#include <latewood/distribution/mixture.hpp>
#include <latewood/estimation/detail/mixture/splits.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/mixture_search.hpp>
#include <latewood/sample/detail/ranks.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace latewood::detail {

template <class Model>
double median_strength(const Model& model) {
    if constexpr (joint_model<Model>) {
        return value_at_score(model.strength(), 0);
    } else {
        return value_at_score(model, 0);
    }
}

/// The spread of a distribution; or of stiffness, and of strength at the median stiffness. A
/// component that closes in on a point or on a line loses one of them.
template <class Model>
std::vector<double> spreads_of(const Model& model) {
    if constexpr (joint_model<Model>) {
        const double stiffness = value_at_score(model.stiffness(), 0);
        constexpr double step = 0.01;  // in normal scores: only the order of the slope matters
        const double low = value_at_score(model.strength(), -step);
        const double high = value_at_score(model.strength(), step);
        return {spreads_of(model.stiffness()).front(),
                (high - low) / (model.conditional_score(high, stiffness) -
                                model.conditional_score(low, stiffness))};
    } else {
        return {value_at_score(model, 1) - value_at_score(model, -1)};
    }
}

LATEWOOD_CORE std::size_t checked_components(const mixture_search& search, std::size_t types);

/// What the families of `mixture` and `population_mixture` share.
template <class Mixture, class... Types>
class mixture_family {
    using values_type = std::vector<double>;
    using component_type = typename Mixture::component_type;

public:
    /// The type of the models.
    using model_type = Mixture;

    /// The mixtures of two components, or of one of each type.
    mixture_family() : mixture_family(mixture_search{}) {}

    /// The mixtures that this search asks for.
    explicit mixture_family(const mixture_search& search)
        : search_(search), count_(checked_components(search, sizeof...(Types))) {
        for (std::size_t k = 1; k < count_; ++k) {
            parameters_.push_back({"weight_" + std::to_string(k), domain::fraction});
        }
        for (std::size_t k = 0; k < count_; ++k) {
            first_.push_back(parameters_.size());
            with_family(k, [&](const auto& models, auto /*index*/) {
                for (const auto& [name, range] : models.parameters()) {
                    parameters_.push_back({name + "_" + std::to_string(k + 1), range});
                }
            });
        }
        first_.push_back(parameters_.size());
    }

    /// `weight_1` and so on, but for the last; then each component's, with the suffix `_1`, `_2`,
    /// ….
    [[nodiscard]] std::vector<parameter> parameters() const { return parameters_; }

    /// The mixture with these parameter values.
    [[nodiscard]] Mixture make(std::span<const double> values) const {
        require(values.size() == parameters_.size(), "the number of parameter values",
                values.size(), "equal the number of parameters");
        std::vector<component_type> parts;
        for (std::size_t k = 0; k < count_; ++k) {
            with_family(k, [&](const auto& models, [[maybe_unused]] auto index) {
                if constexpr (sizeof...(Types) == 1) {
                    parts.push_back(models.make(of_component(k, values)));
                } else {
                    parts.emplace_back(index, models.make(of_component(k, values)));
                }
            });
        }
        return Mixture(weights_of(values), std::move(parts));
    }

protected:
    /// The general problem. A family may replace parts of it by faster ones. It refers to the
    /// sample, and starts from splits of `pieces_to_split`.
    template <class Sample, class Split>
    [[nodiscard]] mixture_problem problem(const Sample& sample,
                                          const Split& pieces_to_split) const {
        const auto pieces = static_cast<double>(sample.size());
        return {parameters_,
                [this, split = sample_splitter<Split>(pieces_to_split), pieces](std::size_t start) {
                    return guess(split(count_, {search_.seed, static_cast<std::uint32_t>(start)}),
                                 pieces);
                },
                [this, &sample](const values_type& values) {
                    return log_likelihood(make(values), sample);
                },
                [this, pieces](const values_type& values) { return sizes(values, pieces); },
                [this](const values_type& values) { return in_order(values); }};
    }

    [[nodiscard]] likelihood_maximum best_of(mixture_problem task, std::size_t pieces) const {
        const double needed = search_.least_pieces * static_cast<double>(count_);
        if (static_cast<double>(pieces) < needed) {
            throw no_estimate(no_estimate::cause::too_few_data,
                              "a mixture of " + std::to_string(count_) + " components needs " +
                                  to_text(needed) + " pieces, but there are " +
                                  std::to_string(pieces));
        }
        return restarted_search(std::move(task), search_).run();
    }

    /// Where a search with other constraints or another aim begins: the best fit, if there is one.
    [[nodiscard]] values_type start_of(const mixture_problem& task, std::size_t pieces) const {
        try {
            return best_of(task, pieces).parameters;
        } catch (const no_estimate&) {
            return task.guess(0);
        }
    }

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::uint64_t seed() const { return search_.seed; }

private:
    /// Calls `use(family, in_place_index)` for the type of component k.
    template <std::size_t Index = 0, class Use>
    static void with_family(std::size_t k, Use use) {
        if constexpr (Index + 1 < sizeof...(Types)) {
            if (k > Index) {
                with_family<Index + 1>(k, use);
                return;
            }
        }
        use(family<std::tuple_element_t<Index, std::tuple<Types...>>>{},
            std::in_place_index<Index>);
    }

    [[nodiscard]] std::span<const double> of_component(std::size_t k,
                                                       std::span<const double> values) const {
        return values.subspan(first_[k], first_[k + 1] - first_[k]);
    }

    [[nodiscard]] values_type weights_of(std::span<const double> values) const {
        const std::span<const double> free = values.first(count_ - 1);
        values_type weights(free.begin(), free.end());
        weights.push_back(1 - std::accumulate(free.begin(), free.end(), 0.0));
        return weights;
    }

    template <class Sample>
    [[nodiscard]] values_type guess(const std::vector<Sample>& groups, double pieces) const {
        values_type values;
        for (std::size_t k = 0; k + 1 < count_; ++k) {
            values.push_back(static_cast<double>(groups[k].size()) / pieces);
        }
        for (std::size_t k = 0; k < count_; ++k) {
            with_family(k, [&](const auto& models, auto /*index*/) {
                const values_type part = models.start(groups[k]);
                values.insert(values.end(), part.begin(), part.end());
            });
        }
        return values;
    }

    [[nodiscard]] std::vector<component_size> sizes(const values_type& values,
                                                    double pieces) const {
        const Mixture model = make(values);
        std::vector<component_size> result;
        for (std::size_t k = 0; k < count_; ++k) {
            result.push_back({model.weights()[k] * pieces,
                              with_component(model.components()[k],
                                             [](const auto& part) { return spreads_of(part); })});
        }
        return result;
    }

    /// Components of one type can swap places, so they are put in the order of median strength.
    [[nodiscard]] values_type in_order(const values_type& values) const {
        if constexpr (one_type<Types...>) {
            const Mixture model = make(values);
            std::vector<std::pair<double, std::size_t>> order;
            for (const component_type& component : model.components()) {
                const auto median = [](const auto& part) { return median_strength(part); };
                order.emplace_back(with_component(component, median), order.size());
            }
            std::sort(order.begin(), order.end());
            const values_type weights = weights_of(values);
            values_type ordered(count_ - 1);
            for (std::size_t k = 0; k < count_; ++k) {
                if (k + 1 < count_) {
                    ordered[k] = weights[order[k].second];
                }
                const std::span<const double> part = of_component(order[k].second, values);
                ordered.insert(ordered.end(), part.begin(), part.end());
            }
            return ordered;
        } else {
            return values;
        }
    }

    mixture_search search_;
    std::size_t count_;
    std::vector<parameter> parameters_;
    std::vector<std::size_t> first_;  // where each component's parameters begin
};

}  // namespace latewood::detail
