#pragma once

/// \file
/// An assembly of particular pieces, each with its own stiffness and its own strength.

#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/detail/known_assembly.hpp>
#include <latewood/reliability/limit_state.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood {

/// Members whose stiffnesses were measured, and whose strengths each have a distribution, such as a
/// `piece_strength`. The strengths are independent of each other.
template <class Strength, class Rule = first_break>
class known_assembly {
    static_assert(detail::check_distribution<Strength>());
    static_assert(assembly_rule<Rule>,
                  "latewood: an assembly rule needs bool operator()(stiffnesses, "
                  "strengths, load) const, with spans of const double");

public:
    /// From 1 to 1000 members, in the order in which they lie.
    known_assembly(std::vector<double> stiffnesses, std::vector<Strength> strengths, Rule rule = {})
        : stiffnesses_(std::move(stiffnesses)), strengths_(std::move(strengths)),
          rule_(std::move(rule)) {
        detail::require(members() >= 1 && members() <= 1000, "the number of members", members(),
                        "lie between 1 and 1000");
        detail::require(stiffnesses_.size() == members(), "the number of stiffnesses",
                        stiffnesses_.size(), "be that of the strengths");
        detail::require_each(
            "stiffnesses", stiffnesses_, [](double x) { return x > 0 && x < detail::infinity; },
            "be positive and finite");
    }

    /// The number of members.
    [[nodiscard]] std::size_t members() const { return strengths_.size(); }
    /// Each member's stiffness.
    [[nodiscard]] const std::vector<double>& stiffnesses() const { return stiffnesses_; }
    /// Each member's strength.
    [[nodiscard]] const std::vector<Strength>& strengths() const { return strengths_; }
    /// The rule for failure.
    [[nodiscard]] const Rule& rule() const { return rule_; }

    /// The limit state under a fixed or random total load, for any rule and any sampler. Its
    /// variables are the load and the strengths, and its safety margin is −1 or 1.
    template <class Load>
    [[nodiscard]] auto under(const Load& total_load) const {
        detail::check_total_load(total_load);
        return limit_state(
            [stiffness = stiffnesses_, by = rule_](std::span<const double> values) {
                return detail::fails_by(by, stiffness, values.subspan(1), values[0]) ? -1.0 : 1.0;
            },
            total_load, strengths_);
    }

private:
    std::vector<double> stiffnesses_;
    std::vector<Strength> strengths_;
    Rule rule_;
};

/// The distribution of the total load at which the first member breaks. The rule must fail then, as
/// `weakest_link` and `first_break` do.
template <class Strength, class Rule>
[[nodiscard]] any_distribution capacity(const known_assembly<Strength, Rule>& structure) {
    if constexpr (detail::check_solvable<Rule>() && detail::solvable_rule<Rule>) {
        return detail::known_capacity<Strength>(structure.stiffnesses(), structure.strengths(),
                                                detail::sharing_of(structure.rule()));
    } else {
        return 0;
    }
}

/// The probability that it fails under a fixed or random total load, from its `capacity`.
template <class Strength, class Rule, class Load>
[[nodiscard]] probability_estimate failure_probability(
    const known_assembly<Strength, Rule>& structure, const Load& total_load,
    const quadrature& method = {}) {
    detail::check_total_load(total_load);
    return failure_probability(capacity(structure), total_load, method);
}

/// The same for any rule, by `monte_carlo` or `importance_sampling`, and on an executor if one
/// follows.
template <class Strength, class Rule, class Load, class Method, class... Executor>
    requires(!std::same_as<Method, quadrature>)
[[nodiscard]] sampled_probability failure_probability(
    const known_assembly<Strength, Rule>& structure, const Load& total_load, const Method& method,
    const Executor&... where) {
    return failure_probability(structure.under(total_load), method, where...);
}

}  // namespace latewood
