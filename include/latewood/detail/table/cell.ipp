#pragma once

/// \file
/// A stretch of a tabulated variable, over which something is integrated.

#include <latewood/detail/quadrature/kronrod.hpp>
#include <latewood/detail/simd/tables.hpp>
#include <latewood/detail/table/score_table.ipp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>

namespace latewood::detail {

/// It keeps what does not depend on the integrand, for the next integral.
struct table_cell {
    /// The Gauss–Kronrod points, and the density there for a unit of the rule's weight.
    struct points {
        rule_values x;
        rule_values density;
    };

    /// The widest range of scores that the rule is tried on: φ alone would defeat it beyond.
    static constexpr double widest_scores = 5;

    table_node* node = nullptr;
    table_point low;
    table_point high;
    /// The node's coordinate is v in `range`, or else origin + length · v³. That crowds the points
    /// at the origin, where the integrand may be a fractional power.
    interval range{-1, 1};
    double origin = 0;
    double length = 0;
    std::unique_ptr<points> rule;
    std::unique_ptr<rule_values> weights;  ///< Of `table_weights`.
    std::unique_ptr<table_cell> left;
    std::unique_ptr<table_cell> right;

    table_cell() = default;
    explicit table_cell(table_node& whole) : node(&whole), low(whole.low), high(whole.high) {}

    [[nodiscard]] double coordinate(double v) const {
        return length == 0 ? v : origin + length * v * v * v;
    }

    [[nodiscard]] table_point point_at(double v) const {
        const double u = coordinate(v);
        return table_point::at(std::clamp(node->piece.axis.value(u), low.x, high.x),
                               std::clamp(node->piece.score(u), low.score, high.score));
    }

    [[nodiscard]] table_cell part(interval within, const table_point& from,
                                  const table_point& to) const {
        table_cell made;
        made.node = node;
        made.low = from;
        made.high = to;
        made.range = within;
        made.origin = origin;
        made.length = length;
        return made;
    }

    /// For a node that is split. Any atom at the cut lies between the two parts.
    LATEWOOD_LAZY void split_as_node() {
        if (!left) {
            right = std::make_unique<table_cell>(*node->right);
            left = std::make_unique<table_cell>(*node->left);
        }
    }

    LATEWOOD_LAZY void halve() {
        if (!left) {
            const double v = (range.lower + range.upper) / 2;
            const table_point middle = point_at(v);
            right = std::make_unique<table_cell>(part({v, range.upper}, middle, high));
            left = std::make_unique<table_cell>(part({range.lower, v}, low, middle));
        }
    }

    LATEWOOD_LAZY const points& rule_points() {
        if (!rule) {
            rule = std::make_unique<points>();
            const double half = (range.upper - range.lower) / 2;
            rule_values score{};
            for (std::size_t i = 0; i < score.size(); ++i) {
                const double v = range.lower + half * (1 + kronrod.node[i]);
                score[i] = coordinate(v);
                rule->x[i] = std::clamp(node->piece.axis.value(score[i]), low.x, high.x);
                rule->density[i] = half * (length == 0 ? 1 : 3 * length * v * v);
            }
            rule_values slope = score;
            simd::chebyshev_sums(node->piece.score.coefficients(), {}, score);
            simd::chebyshev_sums(node->piece.slope.coefficients(), {}, slope);
            for (std::size_t i = 0; i < score.size(); ++i) {
                rule->density[i] *= gauss::pdf(score[i]) * slope[i];
            }
        }
        return *rule;
    }
};

}  // namespace latewood::detail
