#pragma once

/// \file
/// The probability that Y lies on one side of a threshold that depends on X, for two independent
/// tabulated variables: ∫ P(Y ≤ threshold(x)) dF(x). A sum, a product and the failure of a member
/// are each this integral.
///
/// The integrand is monotone, so its values at the ends of a stretch of X bound what that adds.
/// Stretches are taken in the order of those bounds, which finds the overlap wherever it lies.
/// They are split at the breakpoints of both variables, and the smooth rest is left to the
/// Gauss–Kronrod rule. Where only X has breakpoints, `table_weights` takes many at once. Every
/// stretch adds a positive term, so the far tails keep their relative accuracy.

#include <latewood/core/errors.hpp>
#include <latewood/detail/table/weights.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// An `Event` has `threshold(x)`, its inverse `value_at(y)`, `is_above(x)` for whether Y must lie
/// above the threshold, and `is_monotone(low, high)` for whether the threshold is so between two x.
/// Where it is not, X must have a breakpoint. One thread at a time may call this.
template <class Event>
class table_integral {
public:
    /// `tolerance` is the relative error of the integration itself.
    table_integral(shared_table x, shared_table y, double tolerance)
        : x_(std::move(x)), y_(std::move(y)), root_(x_->root()), weights_(*x_, tolerance / 128),
          strict_tolerance_(tolerance) {}

    [[nodiscard]] const score_table& outer() const { return *x_; }
    [[nodiscard]] const score_table& inner() const { return *y_; }

    /// `eased` lets the tolerance grow far out in a tail, as `eased_in_far_tail` says. An
    /// absolute error of `unknown` is allowed besides.
    double operator()(const Event& event, bool eased, double unknown = 0) {
        floor_ = least_tabulated + unknown;
        tolerance_ = strict_tolerance_;
        event_ = event;
        sum_ = least_ = 0;
        neglected_ = 0;
        queue_.clear();
        scratch_.clear();
        push(root_, end_at(-infinity, 1), end_at(infinity, 1));
        const std::size_t most_steps =
            steps_besides +
            steps_per_breakpoint * (x_->plan().breakpoints.size() + y_->plan().breakpoints.size());
        for (std::size_t steps = 0; !queue_.empty(); ++steps) {
            if (steps > most_steps) {
                throw no_estimate(no_estimate::cause::not_converged,
                                  "an integral over two distributions did not converge: one of "
                                  "them is noisier, or has more steps, than it declares");
            }
            std::pop_heap(queue_.begin(), queue_.end());
            const stretch next = queue_.back();
            queue_.pop_back();
            if (eased && steps % 4 == 0) {  // with all that is left, the result is at most this
                const double most =
                    sum_ + next.bounds.upper * static_cast<double>(queue_.size() + 1);
                tolerance_ =
                    std::fmax(tolerance_, eased_in_far_tail(4 * strict_tolerance_, most) / 4);
            }
            refine(next);
        }
        return (std::min)(sum_, 1.0);
    }

private:
    /// Only noise needs so many.
    static constexpr std::size_t steps_besides = 20'000;
    static constexpr std::size_t steps_per_breakpoint = 200;

    /// The threshold and the integrand at an end of a stretch.
    struct end {
        double y;
        double probability;
        bool at_breakpoint = false;
    };

    struct stretch {
        table_cell* cell;
        end low;
        end high;
        interval bounds;  ///< On its part of the integral.

        bool operator<(const stretch& other) const { return bounds.upper < other.bounds.upper; }
    };

    /// The error that the next stretch may have without regard to its own size. These add up to
    /// the tolerance times a harmonic sum over 16, which stays below 1.
    [[nodiscard]] double negligible() const {
        return (tolerance_ * (std::max)(sum_, least_) + floor_) / (16 * (1 + neglected_));
    }

    /// The integrand, for use on this much probability of X.
    [[nodiscard]] double integrand(double x, double y, double mass) const {
        return y_->tail(y, event_.is_above(x), negligible() / (8 * mass));
    }

    [[nodiscard]] end end_at(double x, double mass) const {
        const double y = event_.threshold(x);
        return {y, integrand(x, y, mass)};
    }

    void push(table_cell& cell, const end& low, const end& high) {
        const double mass = mass_between(cell.low, cell.high);
        if (mass == 0) {
            return;
        }
        const auto [less, more] = std::minmax(low.probability, high.probability);
        const interval bounds = event_.is_monotone(cell.low.x, cell.high.x)
                                    ? interval{mass * less, mass * more}
                                    : interval{0, mass};
        least_ = (std::max)(least_, bounds.lower);
        queue_.push_back({&cell, low, high, bounds});
        std::push_heap(queue_.begin(), queue_.end());
    }

    [[nodiscard]] bool tolerates(double error, double value) const {
        return error <= tolerance_ / 2 * value || error <= negligible();
    }

    /// Adds the value if its error is small enough.
    bool accept(double value, double error) {
        if (!tolerates(error, value)) {
            return false;
        }
        neglected_ += error <= tolerance_ / 2 * value ? 0 : 1;
        sum_ += value;
        return true;
    }

    void refine(const stretch& s) {
        table_cell& cell = *s.cell;
        const double middle = (s.bounds.lower + s.bounds.upper) / 2;
        if (accept(middle, s.bounds.upper - middle)) {
            return;
        }
        const table_node::form shape = x_->shape_of(*cell.node);
        if (shape == table_node::form::split) {
            if (!apply_weights(s)) {
                split_at_node(s);
            }
        } else if (shape == table_node::form::flat) {
            sum_ += middle;
        } else if (const std::optional<double> y = breakpoint_within(s)) {
            split_at_breakpoint(s, *y);
        } else if (cell.high.score - cell.low.score > table_cell::widest_scores) {
            halve(s, false);
        } else if (!apply_rule(s)) {
            halve(s, true);
        }
    }

    void split_at_node(const stretch& s) {
        table_cell& cell = *s.cell;
        cell.split_as_node();
        const double mass = cell.node->mass;
        const table_point& before = cell.left->high;
        const table_point& after = cell.right->low;
        const end first = end_at(before.x, mass);
        if (const double atom = mass_between(before, after); atom > 0) {
            sum_ += atom * end_at(cell.node->at.x, atom).probability;
        }
        push(*cell.left, s.low, first);
        push(*cell.right, after.x == before.x ? first : end_at(after.x, mass), s.high);
    }

    /// The middle one of the breakpoints of Y that the threshold passes.
    [[nodiscard]] std::optional<double> breakpoint_within(const stretch& s) const {
        const std::vector<breakpoint>& all = y_->plan().breakpoints;
        const auto first_above = [&](double y) {
            return std::partition_point(all.begin(), all.end(),
                                        [y](const breakpoint& b) { return b.x <= y; });
        };
        const auto first = first_above((std::min)(s.low.y, s.high.y));
        const auto last = first_above((std::max)(s.low.y, s.high.y));
        return first < last ? std::optional(first[(last - first) / 2].x) : std::nullopt;
    }

    void split_at_breakpoint(const stretch& s, double y) {
        const table_cell& cell = *s.cell;
        const double x = std::clamp(event_.value_at(y), cell.low.x, cell.high.x);
        const double u =
            std::clamp(cell.node->piece.axis.coordinate(x), cell.range.lower, cell.range.upper);
        const table_point middle = cell.point_at(u);
        const auto limit = [&](const end& from) {
            const double side = from.y < y ? std::nextafter(y, -infinity) : y;
            return end{side, integrand(x, side, mass_between(cell.low, cell.high)), true};
        };
        push(scratch_.emplace_back(cell.part({cell.range.lower, u}, cell.low, middle)), s.low,
             limit(s.low));
        push(scratch_.emplace_back(cell.part({u, cell.range.upper}, middle, cell.high)),
             limit(s.high), s.high);
    }

    void halve(const stretch& s, bool crowd) {
        table_cell& cell = *s.cell;
        cell.halve();
        const double x = cell.left->high.x;
        const auto [least, most] = std::minmax(s.low.y, s.high.y);
        const double y = std::clamp(event_.threshold(x), least, most);
        const end middle{y, integrand(x, y, mass_between(cell.low, cell.high))};
        const auto half = [&](table_cell& plain, const end& outer, bool upper) -> table_cell& {
            if (!crowd || !outer.at_breakpoint || plain.length != 0) {
                return plain;
            }
            table_cell& made = scratch_.emplace_back(
                plain.part(upper ? interval{-1, 0} : interval{0, 1}, plain.low, plain.high));
            made.origin = upper ? plain.range.upper : plain.range.lower;
            made.length = plain.range.upper - plain.range.lower;
            return made;
        };
        push(half(*cell.left, s.low, false), s.low, middle);
        push(half(*cell.right, s.high, true), middle, s.high);
    }

    /// The integrand at the rule's points, and how far the polynomial through them misses the ends.
    struct samples {
        rule_values at;
        end_misses misses;
    };

    [[nodiscard]] samples sample(const stretch& s, rule_values at) const {
        const bool above = event_.is_above(at[kronrod_rule::centre]);
        const auto [least, most] = std::minmax(s.low.y, s.high.y);
        for (double& x : at) {
            x = std::clamp(event_.threshold(x), least, most);
        }
        y_->to_tails(at, above, negligible() / (8 * mass_between(s.cell->low, s.cell->high)));
        return {at, {at, s.low.probability, s.high.probability}};
    }

    /// Takes all the breakpoints of X in a stretch at once, if the integrand is a polynomial there.
    bool apply_weights(const stretch& s) {
        // A smooth function is missed most at the ends. This covers one that is noisy.
        constexpr double margin = 4;
        table_cell& cell = *s.cell;
        if (!weights_.suit(cell) || !event_.is_monotone(cell.low.x, cell.high.x) ||
            breakpoint_within(s)) {
            return false;
        }
        const samples g = sample(s, table_weights<>::points(cell));
        const double error =
            margin * cell.node->mass * (std::abs(g.misses.low) + std::abs(g.misses.high)) +
            weights_.error() * (s.bounds.upper - s.bounds.lower) - rounding(s);
        // The weights need all of X in the stretch, so they wait until the error is known to do.
        if (!tolerates(error, s.bounds.lower)) {
            return false;
        }
        const rule_values& weights = weights_.of(cell);
        const double value = std::inner_product(weights.begin(), weights.end(), g.at.begin(), 0.0);
        return accept(std::clamp(value, s.bounds.lower, s.bounds.upper), error);
    }

    bool apply_rule(const stretch& s) {
        const table_cell::points& at = s.cell->rule_points();
        const samples g = sample(s, at.x);
        rule_values terms{};
        for (std::size_t i = 0; i < terms.size(); ++i) {
            terms[i] = at.density[i] * g.at[i];
        }
        const auto [fine, difference] = kronrod_sum(terms);
        // The difference is the error of the coarse rule. Once that is small, the fine rule's is
        // about its power 1.5 (Piessens and others, "QUADPACK"); a hundredth is the most credited.

        const double credit =
            fine > 0 ? std::clamp(300 * std::sqrt(difference / fine), 0.01, 1.0) : 1;
        // A cliff beyond the outermost points shows only in the values at the ends.
        const double unseen = g.misses.unseen(at.density.front(), at.density.back());
        return accept(std::clamp(fine, s.bounds.lower, s.bounds.upper),
                      credit * difference + unseen - rounding(s));
    }

    /// What the rounding of x and of the threshold can change, which no halving would mend. The
    /// integrand may do all its rising at the end with less probability, so that end counts.
    [[nodiscard]] double rounding(const stretch& s) const {
        const auto [thin, thick] =
            std::minmax({s.cell->low.smaller_tail(), s.cell->high.smaller_tail()});
        const auto share = [](const score_table& of, double a, double b) {
            return of.plan().accuracy.of_value((std::min)(std::abs(a), std::abs(b))) /
                   std::abs(b - a);
        };
        return (s.bounds.upper - s.bounds.lower) * (thin / (thick + least_tabulated)) *
               std::fmax(share(*x_, s.cell->low.x, s.cell->high.x), share(*y_, s.low.y, s.high.y));
    }

    shared_table x_;
    shared_table y_;
    table_cell root_;
    table_weights<> weights_;
    double strict_tolerance_;

    Event event_{};
    double tolerance_ = 0;
    double floor_ = 0;
    double sum_ = 0;
    double least_ = 0;      // the largest lower bound of one stretch
    double neglected_ = 0;  // how many stretches were accepted as negligible
    std::vector<stretch> queue_;
    std::deque<table_cell> scratch_;  // the cells that depend on the threshold
};

}  // namespace latewood::detail
