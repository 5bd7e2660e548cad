#pragma once

/// \file
/// An assembly rule that is chosen at run time.

#include <latewood/detail/never_emptied.hpp>
#include <latewood/reliability/rules.hpp>

#include <concepts>
#include <functional>
#include <optional>
#include <span>
#include <utility>

namespace latewood {

/// Holds any assembly rule, and is one itself. It serves a program that reads its rule from a file,
/// and has each solver compiled once for all rules. The exact solver takes it if it takes the rule
/// that is held, and otherwise throws `invalid_input`. One that was moved from keeps its rule.
class any_rule {
public:
    /// Holds a copy of `rule`.
    template <class Rule>
        requires(!std::derived_from<Rule, any_rule> && assembly_rule<Rule>)
    any_rule(Rule rule)  // NOLINT(*-explicit-*)
        : one_break_fails_(detail::one_break_fails(rule)),
          sharing_(detail::first_break_sharing_of(rule)), intact_sharing_(sharing_),
          deflection_limit_(detail::deflection_limit_of(rule)) {
        if constexpr (detail::tells_strengths_needed<Rule>) {
            needs_ = needs_function([rule](values stiffness, values loads, std::span<double> out) {
                rule.strengths_needed(stiffness, loads, out);
            });
        } else if constexpr (detail::declares_sharing<Rule>) {
            intact_sharing_ = Rule::sharing;
        }
        rule_ =
            rule_function([held = std::move(rule)](values stiffness, values strength, double load) {
                return detail::fails_by(held, stiffness, strength, load);
            });
    }

    /// Whether the assembly fails.
    [[nodiscard]] bool operator()(std::span<const double> stiffness,
                                  std::span<const double> strength, double load) const {
        return rule_(stiffness, strength, load);
    }

    /// How the members share the load, if the rule fails at their first break.
    [[nodiscard]] std::optional<load_sharing> first_break_sharing() const { return sharing_; }

    /// Whether one member that is too weak for its share is known to fail the assembly.
    [[nodiscard]] bool first_break_is_failure() const { return one_break_fails_; }

    /// The rule's own `deflection_limit`, or infinity if it has none.
    [[nodiscard]] double deflection_limit() const { return deflection_limit_; }

    /// For many assemblies at once, the strength with which each member is known to leave its
    /// assembly intact, or else infinity. Member j of assembly i is at j · loads.size() + i.
    void strengths_needed(std::span<const double> stiffness, std::span<const double> loads,
                          std::span<double> needed) const {
        if (needs_) {
            needs_(stiffness, loads, needed);
        } else {
            detail::shares_of_load(intact_sharing_, stiffness, loads, needed);
        }
    }

private:
    using values = std::span<const double>;
    using rule_function = std::function<bool(values, values, double)>;
    using needs_function = std::function<void(values, values, std::span<double>)>;

    bool one_break_fails_;
    std::optional<load_sharing> sharing_;
    std::optional<load_sharing> intact_sharing_;
    double deflection_limit_;
    detail::never_emptied<rule_function> rule_;
    detail::never_emptied<needs_function> needs_;
};

}  // namespace latewood
