#pragma once

/// \file
/// A quicker form of a `table_integral`, over a range of totals with many breakpoints.
///
/// When two rough variables are combined, each atom of one passes on every breakpoint of the other.
/// That makes thousands of pieces, and an integral with hundreds of stretches for each point of
/// each piece. But what the atoms add is a short sum, and the rest has none of those breakpoints:
/// one polynomial, fitted from a few integrals, serves for it over the whole range.
///
/// It pays where a term has atoms. The worst of 50 years of a count times a record of 300 loads is
/// 3.7 times as quick with it, and of their sum 2.6 times. For two records the gain is a tenth.

#include <latewood/detail/table/integral.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The atoms of a table that hold more than a negligible probability; or none, if there are so many
/// that their sum would be no quicker than the integral.
LATEWOOD_LAZY class atom_list {
public:
    struct atom {
        double x;
        double mass;
    };

    atom_list(const score_table& table, double negligible) {
        collect(table, table.root(), negligible);
        if (atoms_.size() > most) {
            atoms_.clear();
        }
        below_.resize(atoms_.size() + 1);
        above_.resize(atoms_.size() + 1);
        for (std::size_t i = 0, j = atoms_.size(); j > 0; ++i, --j) {
            below_[i + 1] = below_[i] + atoms_[i].mass;
            above_[j - 1] = above_[j] + atoms_[j - 1].mass;
        }
    }

    [[nodiscard]] const std::vector<atom>& atoms() const { return atoms_; }

    /// Their share of P(X > x) or P(X ≤ x).
    [[nodiscard]] double tail(double x, bool upper) const {
        const auto passed = std::ranges::upper_bound(atoms_, x, {}, &atom::x) - atoms_.begin();
        return (upper ? above_ : below_)[static_cast<std::size_t>(passed)];
    }

private:
    static constexpr std::size_t most = 400;

    void collect(const score_table& table, table_node& node, double negligible) {
        if (node.inner.empty() || node.mass <= negligible || atoms_.size() > most) {
            return;
        }
        table.shape_of(node);
        collect(table, *node.left, negligible);
        if (const double mass = mass_between(node.left->high, node.right->low); mass > negligible) {
            atoms_.push_back({node.at.x, mass});
        }
        collect(table, *node.right, negligible);
    }

    std::vector<atom> atoms_;
    std::vector<double> below_;
    std::vector<double> above_;
};

/// The probability that X or Y is at an atom and an `Event` occurs, but for terms that stay the
/// same over a range of totals. The event must treat X and Y alike. Both tables must outlive this.
template <class Event>
class atom_terms {
public:
    atom_terms(const score_table& x, const score_table& y, interval totals, bool above,
               double negligible)
        : x_(&x), y_(&y), above_(above), negligible_(negligible), of_x_(x, negligible) {
        const auto keep = [&](const atom_list<>& list, bool is_x) {
            for (const atom_list<>::atom& at : list.atoms()) {
                const term next{at, is_x};
                if (std::abs(value(next, totals.upper) - value(next, totals.lower)) > negligible) {
                    terms_.push_back(next);
                }
            }
        };
        keep(of_x_, true);
        keep(atom_list(y, negligible), false);
    }

    double operator()(double total) const {
        double sum = 0;
        for (const term& next : terms_) {
            sum += value(next, total);
        }
        return sum;
    }

private:
    struct term {
        atom_list<>::atom at;
        bool is_x;
    };

    /// A pair of atoms is counted with X's.
    [[nodiscard]] double value(const term& of, double total) const {
        const Event event{total, above_};
        const double threshold = event.threshold(of.at.x);
        const bool upper = event.is_above(of.at.x);
        const double tail = (of.is_x ? y_ : x_)->tail(threshold, upper, negligible_ / of.at.mass);
        return of.at.mass * (of.is_x ? tail : tail - of_x_.tail(threshold, upper));
    }

    const score_table* x_;
    const score_table* y_;
    bool above_;
    double negligible_;
    atom_list<> of_x_;
    std::vector<term> terms_;
};

/// The score between two points, to a relative `tolerance` of its tail; or nothing, if no one
/// polynomial will do there. The integral must outlive the result.
template <class Event>
score_function shortcut(table_integral<Event>& integral, const table_point& low,
                        const table_point& high, double tolerance) {
    constexpr double widest_ratio = 1000;
    constexpr double strictness = 16;  // for slight kinks, which the coefficients understate
    const bool above = low.above < high.below;
    const auto [least, most] = std::minmax({low.tail(above), high.tail(above)});
    if (!(most <= largest_direct_tail && most < widest_ratio * least)) {
        return {};
    }
    atom_terms<Event> atoms(integral.outer(), integral.inner(), {low.x, high.x}, above,
                            tolerance * least / (16 * strictness));
    // The rest is fitted as a share of an exponential that runs through the tails at the ends.
    const table_axis axis(low.x, high.x);
    const auto unit = [middle = std::sqrt(least) * std::sqrt(most),
                       rate = std::log(high.tail(above) / low.tail(above)) / 2](double u) {
        return middle * std::exp(rate * u);
    };
    const auto rest_at = [&](double u) {
        const double total = u == -1 ? low.x : (u == 1 ? high.x : axis.value(u));
        const double tail = integral({total, above}, true);
        return tail > unit(u) / 2 ? (tail - atoms(total)) / unit(u)
                                  : std::numeric_limits<double>::quiet_NaN();
    };
    const double at_start = rest_at(-1);
    auto rest = chebyshev_series<>::fit(rest_at, at_start, rest_at(1), tolerance / strictness);
    if (!rest) {
        return {};
    }
    return [=, atoms = std::move(atoms), rest = std::move(*rest)](double total) {
        const double u = axis.coordinate(total);
        return (above ? -1 : 1) * gauss::quantile(atoms(total) + unit(u) * rest(u));
    };
}

}  // namespace latewood::detail
