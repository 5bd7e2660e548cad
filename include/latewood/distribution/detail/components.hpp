#pragma once

/// \file
/// The weighted components that mixtures of distributions and of populations both consist of.

#include <latewood/core/errors.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace latewood::detail {

template <class... Types>
using first_type = std::tuple_element_t<0, std::tuple<Types...>>;

/// The type itself if there is one, or else a variant. Types may repeat, so variants are always
/// built by index.
template <class... Types>
using one_of =
    std::conditional_t<sizeof...(Types) == 1, first_type<Types...>, std::variant<Types...>>;

template <class... Types>
concept one_type = (std::same_as<first_type<Types...>, Types> && ...);

/// `use(the component)`, whichever type it has.
template <class Component, class Use>
auto with_component(const Component& component, Use use) {
    return use(component);
}

template <class... Types, class Use>
auto with_component(const std::variant<Types...>& component, Use use) {
    return std::visit(use, component);
}

/// `change(the component)`, as the same alternative of `Result`.
template <class Result, class Component, class Change>
Result changed_component(const Component& component, Change change) {
    return change(component);
}

template <class Result, std::size_t Index = 0, class... Types, class Change>
Result changed_component(const std::variant<Types...>& component, Change change) {
    if constexpr (Index + 1 < sizeof...(Types)) {
        if (component.index() > Index) {
            return changed_component<Result, Index + 1>(component, change);
        }
    }
    return Result(std::in_place_index<Index>, change(std::get<Index>(component)));
}

/// The weights as shares of their sum.
LATEWOOD_CORE std::vector<double> shares_of(std::vector<double> weights, std::size_t components);

/// The constructors and accessors of every mixture.
template <class... Types>
class weighted_components {
public:
    /// The type of a component: the one type, or a `std::variant` of the several.
    using component_type = one_of<Types...>;

    /// Any number of components. Their weights are in proportion, and need not add up to 1.
    weighted_components(std::vector<double> weights, std::vector<component_type> components)
        : weights_(shares_of(std::move(weights), components.size())),
          components_(std::move(components)) {
        for (const double weight : weights_) {
            log_weights_.push_back(std::log(weight));
        }
    }

    /// The same, with the components listed: any number of the one type, or one of each type.
    template <class... Each>
        requires(one_type<component_type, Each...> ||
                 std::same_as<std::tuple<Each...>, std::tuple<Types...>>)
    weighted_components(std::vector<double> weights, const Each&... components)
        : weighted_components(std::move(weights),
                              listed(std::index_sequence_for<Each...>{}, components...)) {}

    /// The share of each component. They add up to 1.
    [[nodiscard]] std::span<const double> weights() const { return weights_; }
    /// The components.
    [[nodiscard]] std::span<const component_type> components() const { return components_; }

protected:
    /// Calls `visit(ln weight, component)` for each component that has any weight.
    template <class Visit>
    void for_each(Visit visit) const {
        for (std::size_t k = 0; k < components_.size(); ++k) {
            if (weights_[k] > 0) {
                with_component(components_[k],
                               [&](const auto& part) { visit(log_weights_[k], part); });
            }
        }
    }

    /// ln Σ weight · exp(log_term(component)). No term is negative, so both tails keep their
    /// digits.
    template <class LogTerm>
    [[nodiscard]] double log_mean(LogTerm log_term) const {
        double sum = -infinity;
        for_each([&](double log_weight, const auto& part) {
            const double term = log_weight + log_term(part);
            sum = sum == -infinity ? term : log_add(sum, term);
        });
        return sum;
    }

private:
    template <std::size_t... Index, class... Each>
    static std::vector<component_type> listed(std::index_sequence<Index...> /*positions*/,
                                              const Each&... components) {
        if constexpr (one_type<component_type, Each...>) {
            return {components...};
        } else {
            return {component_type(std::in_place_index<Index>, components)...};
        }
    }

    std::vector<double> weights_;
    std::vector<double> log_weights_;
    std::vector<component_type> components_;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/components.ipp>
#endif
