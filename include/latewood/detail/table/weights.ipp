#pragma once

/// \file
/// A stretch of a tabulated variable with any number of atoms and kinks, as weights on 21 points.
///
/// The weight of a point is the integral of its Lagrange polynomial against the variable's
/// probability. So the weights integrate any polynomial of degree 20, however rough the variable
/// is. Those of a stretch follow from those of its two parts, and all are kept. An integral then
/// costs what its integrand needs, and not what the variable has in breakpoints.

#include <latewood/detail/table/cell.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>

namespace latewood::detail {

LATEWOOD_LAZY class table_weights {
public:
    /// The table must outlive this.
    table_weights(const score_table& table, double error) : table_(&table), error_(error) {}

    /// The error of an integral, as a share of the probability times the integrand's range.
    [[nodiscard]] double error() const { return error_; }

    /// Whether the cell has breakpoints enough to be worth its weights.
    [[nodiscard]] bool suit(const table_cell& cell) const {
        constexpr std::size_t least_cuts = 3;
        return cell.node->inner.size() >= least_cuts && std::isfinite(width_of(cell)) &&
               table_->shape_of(*cell.node) == table_node::form::split;
    }

    /// The Gauss–Kronrod points, laid evenly over x.
    [[nodiscard]] static rule_values points(const table_cell& cell) {
        const table_axis axis(cell.low.x, cell.high.x);
        rule_values x = kronrod.node;
        for (double& u : x) {
            u = std::clamp(axis.value(u), cell.low.x, cell.high.x);
        }
        return x;
    }

    const rule_values& of(table_cell& cell) const {
        if (!cell.weights) {
            tally into{.axis = {cell.low.x, cell.high.x},
                       .least = error_ / 16 * cell.node->mass,
                       .width = width_of(cell)};
            add_parts(cell, into);
            cell.weights = std::make_unique<rule_values>(into.weights);
        }
        return *cell.weights;
    }

private:
    struct tally {
        table_axis axis;
        double least;  ///< The probability that may be misplaced by the whole width.
        double width;
        rule_values weights{};

        /// The Lagrange polynomials are products over the points before and after their own.
        void add(double x, double mass) {
            const double u = axis.coordinate(x);
            rule_values before{mass};
            for (std::size_t i = 1; i < before.size(); ++i) {
                before[i] = before[i - 1] * (u - kronrod.node[i - 1]);
            }
            double after = 1;
            for (std::size_t i = before.size(); i-- > 0;) {
                weights[i] += before[i] * after * kronrod.barycentric[i];
                after *= u - kronrod.node[i];
            }
        }

        void add(const rule_values& x, const rule_values& masses) {
            for (std::size_t i = 0; i < x.size(); ++i) {
                add(x[i], masses[i]);
            }
        }
    };

    static double width_of(const table_cell& cell) { return cell.high.x - cell.low.x; }

    void add_parts(table_cell& cell, tally& into) const {
        if (table_->shape_of(*cell.node) != table_node::form::split) {
            add_leaf(cell, into);
            return;
        }
        cell.split_as_node();
        into.add(cell.node->at.x, mass_between(cell.left->high, cell.right->low));
        add(*cell.left, into);
        add(*cell.right, into);
    }

    void add(table_cell& cell, tally& into) const {
        if (mass_between(cell.low, cell.high) * (width_of(cell) / into.width) <= into.least) {
            add_at_ends(cell, into);
        } else if (suit(cell)) {
            into.add(points(cell), of(cell));
        } else {
            add_parts(cell, into);
        }
    }

    static void add_at_ends(const table_cell& cell, tally& into) {
        const double half = mass_between(cell.low, cell.high) / 2;
        into.add(cell.low.x, half);
        into.add(cell.high.x, half);
    }

    void add_leaf(table_cell& cell, tally& into) const {
        if (cell.node->shape == table_node::form::flat) {
            add_at_ends(cell, into);
        } else if (!add_by_rule(cell, into)) {
            cell.halve();
            add(*cell.left, into);
            add(*cell.right, into);
        }
    }

    /// The rule is tried on the density times a power of x, since a logarithmic axis bends that.
    static bool add_by_rule(table_cell& cell, tally& into) {
        constexpr double coarse_error = 1e-9;  // the fine rule then has 1e-13 or better
        if (cell.high.score - cell.low.score > table_cell::widest_scores) {
            return false;
        }
        const table_cell::points& at = cell.rule_points();
        rule_values masses{};
        rule_values tried{};
        for (std::size_t i = 0; i < masses.size(); ++i) {
            const double u = into.axis.coordinate(at.x[i]);
            masses[i] = kronrod.fine[i] * at.density[i];
            tried[i] = at.density[i] * (1 + u * u * u * u);
        }
        if (kronrod_sum(tried).error >
            coarse_error * mass_between(cell.low, cell.high) + into.least) {
            return false;
        }
        into.add(at.x, masses);
        return true;
    }

    const score_table* table_;
    double error_;
};

}  // namespace latewood::detail
