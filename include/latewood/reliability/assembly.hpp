#pragma once

/// \file
/// Members that share a load.

#include <latewood/core/errors.hpp>
#include <latewood/population/joint_model.hpp>
#include <latewood/reliability/rules.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace latewood {

/// A number of members, drawn independently from one mill run or grade, and a rule for their
/// failure.
template <class Model, class Rule = first_break>
class assembly {
    static_assert(detail::check_joint_model<Model>());
    static_assert(assembly_rule<Rule>,
                  "latewood: an assembly rule needs bool operator()(stiffnesses, "
                  "strengths, load) const, with spans of const double");

public:
    /// The most members that an assembly can have. Some solvers take fewer.
    static constexpr std::size_t most_members = 1000;

    /// An assembly of `members` pieces from `lumber`.
    template <std::integral Count>
    assembly(Model lumber, Count members, Rule rule = {})
        : lumber_(std::move(lumber)),
          members_(static_cast<std::size_t>(
              detail::require(members >= 1 && static_cast<double>(members) <= most_members,
                              "the number of members", members, "lie between 1 and 1000"))),
          rule_(std::move(rule)) {}

    /// The model that the members are drawn from.
    [[nodiscard]] const Model& lumber() const { return lumber_; }
    /// The number of members.
    [[nodiscard]] std::size_t members() const { return members_; }
    /// The rule for failure.
    [[nodiscard]] const Rule& rule() const { return rule_; }

private:
    Model lumber_;
    std::size_t members_;
    Rule rule_;
};

namespace detail {

/// A fixed total load must not be negative: that is a sign convention which would read as safety.
template <class Load>
void check_total_load(const Load& load) {
    if constexpr (std::is_arithmetic_v<Load>) {
        const auto level = static_cast<double>(load);
        require(level >= 0 && level < infinity, "the total load", level,
                "be finite and not negative");
    }
}

}  // namespace detail
}  // namespace latewood
