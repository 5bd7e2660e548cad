#pragma once

/// \file
/// From a distribution to its table, and from a table to a distribution.

#include <latewood/detail/score_table.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/regularity.hpp>

#include <memory>
#include <utility>

namespace latewood::detail {

/// Completes a distribution whose class has a `table()`, of which this is a friend.
template <class Derived>
class from_table : public from_logarithms<Derived> {
public:
    /// Φ⁻¹(P(X ≤ x)).
    [[nodiscard]] double normal_score(double x) const {
        return std::isinf(require_number("x", x)) ? x : held().score(x);
    }
    /// The least x whose normal score reaches z.
    [[nodiscard]] double from_normal_score(double z) const {
        return held().value(require_number("z", z));
    }
    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const { return gauss::log_cdf(normal_score(x)); }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const { return gauss::log_cdf(-normal_score(x)); }
    /// The logarithm of the density, which leaves out the atoms.
    [[nodiscard]] double log_pdf(double x) const {
        return std::isinf(require_number("x", x)) ? -infinity : held().log_density(x);
    }
    /// The least and greatest values.
    [[nodiscard]] interval support() const { return held().plan().support; }

    /// Where it is not smooth, and how far it can be trusted.
    [[nodiscard]] latewood::regularity regularity() const {
        const table_accuracy& accuracy = held().plan().accuracy;
        latewood::regularity known{.relative_error = held().relative_error(),
                                   .lower_tail_error = accuracy.lower_tail,
                                   .upper_tail_error = accuracy.upper_tail,
                                   .resolution = accuracy.resolution};
        for (const breakpoint& point : held().plan().breakpoints) {
            (point.order == 0 ? known.atoms : known.kinks).push_back(point.x);
        }
        return known;
    }

    /// \cond INTERNAL
    friend const shared_table& own_table(const from_table& model) { return model.shared(); }
    /// \endcond

private:
    friend Derived;
    from_table() = default;

    [[nodiscard]] const shared_table& shared() const {
        return static_cast<const Derived&>(*this).table();
    }
    [[nodiscard]] const score_table& held() const { return *shared(); }
};

/// A table, as a distribution.
class tabulated : public from_table<tabulated> {
public:
    explicit tabulated(shared_table table) : table_(std::move(table)) {}

    [[nodiscard]] const shared_table& table() const { return table_; }

private:
    shared_table table_;
};

/// The model's own table, or a new one that calls it. The model must outlive the table.
template <class D>
shared_table table_of(const D& model) {
    if constexpr (requires { own_table(model); }) {
        return own_table(model);
    } else {
        if constexpr (requires { separable_table(model); }) {
            if (shared_table table = separable_table(model)) {
                return table;
            }
        }
        const regularity known = regularity_of(model);
        table_plan plan = bare_plan(model);
        plan.breakpoints = breakpoints_of(known);
        plan.accuracy = accuracy_for(known, plan.accuracy.epsilon);
        return std::make_shared<const score_table>(std::move(plan));
    }
}

/// The same table, which now keeps alive what it calls.
inline shared_table owning(const shared_table& table, const std::shared_ptr<const void>& called) {
    return {table.get(), [table, called](const score_table* /*same*/) {}};
}

/// The same distribution, with a breakpoint at x.
inline shared_table with_breakpoint(const shared_table& table, double x) {
    table_plan plan = table->plan();
    plan.score = [table](double at) { return table->score(at); };
    plan.shortcut = {};
    plan.breakpoints.push_back({x, 1});
    plan.inherited_error = table->relative_error();
    return std::make_shared<const score_table>(std::move(plan));
}

}  // namespace latewood::detail
