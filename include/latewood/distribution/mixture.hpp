#pragma once

/// \file
/// Finite mixtures of any distributions.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/detail/components.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/moments.hpp>
#include <latewood/distribution/regularity.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <variant>
#include <vector>

namespace latewood {

/// The distribution of a value that comes from component k with probability wₖ: F = Σ wₖ Fₖ.
///
/// `mixture{{0.3, 0.7}, weibull{3, 40}, normal{60, 8}}` lists the components;
/// `mixture{weights, components}` takes a vector of them. Each is of one of the `Types`.
template <class... Types>
class mixture : public detail::weighted_components<Types...>,
                public detail::from_logarithms<mixture<Types...>> {
    static_assert((detail::check_distribution<Types>() && ...));

public:
    using detail::weighted_components<Types...>::weighted_components;

    /// The least and greatest values of any component.
    [[nodiscard]] interval support() const { return support_; }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const {
        return log_tail(latewood::log_cdf, latewood::log_survival, x);
    }

    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const {
        return log_tail(latewood::log_survival, latewood::log_cdf, x);
    }

    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const { return log_mean_of(latewood::log_pdf, x); }

    /// Φ⁻¹(P(X ≤ x)).
    [[nodiscard]] double normal_score(double x) const {
        return detail::gauss::score_of_tails(log_mean_of(latewood::log_cdf, x), [&] {
            return log_mean_of(latewood::log_survival, x);
        });
    }

    /// The least x whose normal score reaches z. It lies between those of the components.
    [[nodiscard]] double from_normal_score(double z) const {
        if (std::isinf(z)) {
            return z < 0 ? support_.lower : support_.upper;
        }
        const interval range = hull([z](const auto& part) {
            const double x = detail::value_at_score(part, z);
            return interval{x, x};
        });
        if (range.lower == range.upper) {
            return range.lower;
        }
        // Along a gap the cdf is a sum of weights, which rounding must not leave short of z.
        const double slack = 4 * std::numeric_limits<double>::epsilon() * (1 + std::abs(z));
        const auto excess = [&](double x) { return normal_score(x) - z + slack; };
        if (!std::isfinite(range.upper - range.lower)) {
            return detail::least_root(excess, [](detail::real_function f) {
                return detail::increasing_root_of_any_size(f);
            });
        }
        detail::probe low = detail::probe_at(excess, range.lower);
        detail::probe high = detail::probe_at(excess, range.upper);
        if (low.f >= 0 || high.f < 0) {  // an atom, or rounding
            return low.f >= 0 ? low.x : high.x;
        }
        for (const double end : ends_) {  // most atoms and gaps lie there
            if (end > low.x && end <= high.x) {
                const detail::probe at = detail::probe_at(excess, end);
                if (at.f >= 0 && excess(std::nextafter(end, low.x)) <= 2 * slack &&
                    excess(low.x / 2 + end / 2) < 0) {
                    return end;
                }
                (at.f < 0 ? low : high) = at;
            }
        }
        return detail::least_root(excess, [&](detail::real_function f) {
            return detail::root_between(f, low, high.f > 0 ? high : detail::probe_at(f, high.x));
        });
    }

    /// The atoms and kinks of all components.
    [[nodiscard]] latewood::regularity regularity() const {
        latewood::regularity all;
        this->for_each([&](double log_weight, const auto& part) {
            const latewood::regularity own = regularity_of(part);
            all.atoms.insert(all.atoms.end(), own.atoms.begin(), own.atoms.end());
            all.kinks.insert(all.kinks.end(), own.kinks.begin(), own.kinks.end());
            all.relative_error = std::fmax(all.relative_error, own.relative_error);
            all.lower_tail_error += std::exp(log_weight) * own.lower_tail_error;
            all.upper_tail_error += std::exp(log_weight) * own.upper_tail_error;
            all.resolution = std::fmax(all.resolution, own.resolution);
        });
        return all;
    }

    /// The mean.
    [[nodiscard]] double mean() const {
        double sum = 0;
        this->for_each([&](double log_weight, const auto& part) {
            sum += std::exp(log_weight) * static_cast<double>(latewood::mean(part));
        });
        return sum;
    }

    /// The standard deviation, from the spread within the components and that between them.
    [[nodiscard]] double standard_deviation() const {
        const double centre = mean();
        double root_sum = 0;
        this->for_each([&](double log_weight, const auto& part) {
            const double spread =
                std::hypot(static_cast<double>(latewood::standard_deviation(part)),
                           static_cast<double>(latewood::mean(part)) - centre);
            root_sum = std::hypot(root_sum, std::exp(log_weight / 2) * spread);
        });
        return root_sum;
    }

private:
    template <class Function>
    [[nodiscard]] double log_mean_of(Function function, double x) const {
        return this->log_mean(
            [&](const auto& part) { return detail::in_double(function, part, x); });
    }

    /// The logarithm of a probability near 1 keeps its digits only as that of a complement.
    template <class Tail, class OtherTail>
    [[nodiscard]] double log_tail(Tail tail, OtherTail other, double x) const {
        const double direct = log_mean_of(tail, x);
        return direct < -std::numbers::ln2 ? direct : detail::log_complement(log_mean_of(other, x));
    }

    template <class RangeOf>
    [[nodiscard]] interval hull(RangeOf range_of) const {
        interval all{detail::infinity, -detail::infinity};
        this->for_each([&](double /*log_weight*/, const auto& part) {
            const interval range = range_of(part);
            all = {std::fmin(all.lower, range.lower), std::fmax(all.upper, range.upper)};
        });
        return all;
    }

    /// The finite ends of the components' supports, in ascending order.
    [[nodiscard]] std::vector<double> component_ends() const {
        std::vector<double> ends;
        this->for_each([&](double /*log_weight*/, const auto& part) {
            const interval range = latewood::support(part);
            for (const double end : {range.lower, range.upper}) {
                if (std::isfinite(end) && end > support_.lower) {
                    ends.push_back(end);
                }
            }
        });
        std::sort(ends.begin(), ends.end());
        return ends;
    }

    interval support_ = hull(latewood::support);
    std::vector<double> ends_ = component_ends();
};

/// \cond INTERNAL
template <class Type>
mixture(std::vector<double>, std::vector<Type>) -> mixture<Type>;

template <class... Types>
mixture(std::vector<double>, std::vector<std::variant<Types...>>) -> mixture<Types...>;

template <class First, class... Others>
    requires detail::one_type<First, Others...>
mixture(std::vector<double>, First, Others...) -> mixture<First>;

template <class First, class... Others>
    requires(!detail::one_type<First, Others...>)
mixture(std::vector<double>, First, Others...) -> mixture<First, Others...>;
/// \endcond

}  // namespace latewood
