#pragma once

/// \file
/// The private part of `population/mixture_grading.hpp`.

#include <latewood/population/grading.hpp>
#include <latewood/population/population_mixture.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace latewood {
template <class... Grades>
class mixture_grade;
}  // namespace latewood

namespace latewood::detail {

/// Grades each component for which `contributes(component)`.
template <class... Types, class Rule, class Contributes>
auto graded_components(const population_mixture<Types...>& mills, const Rule& rule,
                       Contributes contributes) {
    using result = mixture_grade<decltype(graded(std::declval<const Types&>(), rule))...>;
    using part = typename result::component_type;
    std::vector<double> yields;
    std::vector<part> grades;
    for (std::size_t k = 0; k < mills.weights().size(); ++k) {
        const auto& component = mills.components()[k];
        if (mills.weights()[k] > 0 && with_component(component, contributes)) {
            grades.push_back(changed_component<part>(
                component, [&](const auto& mill) { return graded(mill, rule); }));
            yields.push_back(mills.weights()[k] * with_component(grades.back(), [](const auto& g) {
                                 return g.yield();
                             }));
        }
    }
    return result(yields, std::move(grades));
}

}  // namespace latewood::detail
