#pragma once

/// \file
/// A Boost.Math distribution as one of ours. Boost's discrete ones interpolate between their whole
/// numbers and round their quantiles outwards; some continuous ones throw, or lose their digits,
/// deep in a tail.

#include <latewood/core/detail/lookup.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/core/regularity.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <boost/math/distributions/fwd.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

namespace latewood::detail {

template <class D>
concept boost_distribution = lookup::has_complement<D> && lookup::has_support<D> && requires {
    typename D::policy_type;
} && !requires(const D& d, real_t<D> x) { d.cdf(x); };

template <template <class, class> class Family, class Real, class Policy>
void match_family(const Family<Real, Policy>&);

template <class D, template <class, class> class... Families>
concept boost_family = (requires(const D& d) { match_family<Families>(d); } || ...);

template <class D>
concept boost_discrete =
    boost_family<D, boost::math::bernoulli_distribution, boost::math::binomial_distribution,
                 boost::math::geometric_distribution, boost::math::hypergeometric_distribution,
                 boost::math::negative_binomial_distribution, boost::math::poisson_distribution>;

/// Boost.Math declares the moments of this one, but refuses to compile them.
template <class D>
concept lacks_moments = boost_family<D, boost::math::cauchy_distribution>;

/// The range that a type declares. Boost.Math writes infinity as the largest number, and an open
/// end at zero as the smallest positive one.
template <class D>
interval declared_support(const D& d) {
    if constexpr (lookup::has_support<D>) {
        using limits = std::numeric_limits<real_t<D>>;
        const auto plain = [](auto given) {
            const auto end = static_cast<real_t<D>>(given);
            if (std::abs(end) >= (limits::max)()) {
                return std::copysign(infinity, static_cast<double>(end));
            }
            return std::abs(end) <= (limits::min)() ? 0.0 : static_cast<double>(end);
        };
        const auto [lower, upper] = lookup::own_support(d);
        return {plain(lower), plain(upper)};
    } else {
        return {-infinity, infinity};
    }
}

/// `compute()`, or NaN where Boost.Math reports an overflow or a series that does not converge.
template <class Compute>
double or_not_a_number(Compute compute) {
    try {
        return static_cast<double>(compute());
    } catch (const std::runtime_error&) {
        return std::numeric_limits<double>::quiet_NaN();
    } catch (const std::domain_error&) {
        return std::numeric_limits<double>::quiet_NaN();
    }
}

template <class D>
class boost_continuous_adapter {
public:
    using value_type = real_t<D>;

    explicit boost_continuous_adapter(const D& model) : model_(model) {}

    [[nodiscard]] interval support() const { return declared_support(model_); }
    [[nodiscard]] value_type cdf(value_type x) const { return tail(x, false); }
    [[nodiscard]] value_type survival(value_type x) const { return tail(x, true); }
    [[nodiscard]] value_type quantile(value_type p) const { return inverse(p, false); }
    [[nodiscard]] value_type upper_quantile(value_type q) const { return inverse(q, true); }

    /// It overflows only where its factors do, and their product is then beyond the least number.
    [[nodiscard]] value_type pdf(value_type x) const {
        try {
            const value_type density = x > support().lower ? lookup::own_pdf(model_, x) : 0;
            return std::isnan(density) ? 0 : density;
        } catch (const std::runtime_error&) {
            return 0;
        }
    }

    /// The noncentral families sum series that lose digits, by how much depends on the version; so
    /// they are left to be measured.
    [[nodiscard]] latewood::regularity regularity() const
        requires(!boost_family<D, boost::math::non_central_beta_distribution,
                               boost::math::non_central_chi_squared_distribution,
                               boost::math::non_central_f_distribution,
                               boost::math::non_central_t_distribution>)
    {
        latewood::regularity known{.relative_error = accuracy};
        if constexpr (boost_family<D, boost::math::triangular_distribution>) {
            known.kinks = {static_cast<double>(model_.mode())};
        } else if constexpr (boost_family<D, boost::math::laplace_distribution>) {
            known.kinks = {static_cast<double>(model_.location())};
        }
        // Some take a bounded variable's distance from the far end.
        const double width = support().upper - support().lower;
        known.resolution = width < infinity ? std::numeric_limits<double>::epsilon() * width : 0;
        return known;
    }

private:
    /// What Boost's special functions keep in their tails.
    static constexpr double accuracy = 1e-11;
    /// These compute a tail as a difference, which below this has lost a third of its digits.
    static constexpr double least_own_tail =
        boost_family<D, boost::math::skew_normal_distribution,
                     boost::math::inverse_gaussian_distribution>
            ? 1e-4
            : 0;
    /// Further out Boost's own searches may fail an assertion.
    static constexpr double least_own_quantile = 1e-10;

    [[nodiscard]] value_type tail(value_type x, bool upper) const {
        if (x <= support().lower || x >= support().upper) {
            return (x <= support().lower) == upper ? 1 : 0;
        }
        value_type own = 0;
        const double checked = or_not_a_number([&] {
            return own = upper ? lookup::complement_cdf(model_, x) : lookup::own_cdf(model_, x);
        });
        if (checked >= least_own_tail && checked <= 1) {
            return own;
        }
        const auto at = static_cast<double>(x);
        const double step = (at == 0 ? 1 : std::abs(at)) * 1e-6;
        const bool falls = density(at + step) < density(at - step) ||
                           (density(at - step) == 0 && is_above_bulk(x));
        const double outer = integrated_density(at, falls);
        return static_cast<value_type>(falls == upper ? outer : 1 - outer);
    }

    [[nodiscard]] bool is_above_bulk(value_type x) const {
        const double middle =
            or_not_a_number([&] { return lookup::own_quantile(model_, value_type{0.5}); });
        return static_cast<double>(x) > (std::isnan(middle) ? 1 : middle);
    }

    [[nodiscard]] double density(double x) const {
        return x < support().upper ? static_cast<double>(pdf(static_cast<value_type>(x))) : 0;
    }

    /// From x outwards, over steps that grow until the rest is negligible.
    [[nodiscard]] double integrated_density(double x, bool upwards) const {
        constexpr double negligible_density = 1e-20;  // times that at x
        const double start = density(x);
        if (!(start > (std::numeric_limits<value_type>::min)())) {
            return 0;
        }
        const auto at = [&](double step) {
            return std::clamp(x + (upwards ? step : -step), support().lower, support().upper);
        };
        double step = (x == 0 ? 1 : std::abs(x)) * 1e-9;
        std::vector<double> breaks{x};
        for (double rest = start; rest > negligible_density * start; step *= 4) {
            rest = density(at(step));
            if (rest < start / 4) {
                breaks.push_back(at(step));
            }
        }
        const double tolerance =
            std::fmax(accuracy / 10, 10 * std::numeric_limits<value_type>::epsilon());
        return std::exp(
            integrate_log([&](double t) { return std::log(density(t)); }, breaks, tolerance, 50)
                .log_value);
    }

    /// Boost's own quantile if the cdf confirms it, or else a root of the cdf.
    [[nodiscard]] value_type inverse(value_type p, bool upper) const {
        if (p > value_type{0.5}) {
            return inverse(1 - p, !upper);
        }
        const auto excess = [&](double x) {
            const double ratio = static_cast<double>(tail(static_cast<value_type>(x), upper) / p);
            return (upper ? -1 : 1) * std::log(ratio);
        };
        if (p >= least_own_quantile) {
            value_type own = 0;
            const double checked = or_not_a_number([&] {
                return own = upper ? lookup::complement_quantile(model_, p)
                                   : lookup::own_quantile(model_, p);
            });
            const double allowed =
                std::fmax(accuracy, 1000 * std::numeric_limits<value_type>::epsilon());
            if (std::isfinite(checked) && std::abs(excess(checked)) <= allowed) {
                return own;
            }
        }
        return static_cast<value_type>(increasing_root_of_any_size(excess));
    }

    const D& model_;
};

template <class D>
class boost_discrete_adapter {
public:
    using value_type = real_t<D>;

    explicit boost_discrete_adapter(const D& model) : model_(model) {}

    [[nodiscard]] interval support() const { return declared_support(model_); }
    [[nodiscard]] value_type cdf(value_type x) const { return tail(std::floor(x), false); }
    [[nodiscard]] value_type survival(value_type x) const { return tail(std::floor(x), true); }

    /// The probability of x, as in Boost, which a likelihood needs.
    [[nodiscard]] value_type pdf(value_type x) const {
        return x == std::floor(x) ? lookup::own_pdf(model_, x) : 0;
    }

    [[nodiscard]] value_type quantile(value_type p) const {
        return least([&](value_type k) { return tail(k, false) >= p; }, gauss::quantile(p));
    }

    [[nodiscard]] value_type upper_quantile(value_type q) const {
        return least([&](value_type k) { return tail(k, true) <= q; }, -gauss::quantile(q));
    }

    [[nodiscard]] latewood::regularity regularity() const {
        // An integral that reaches further finds the other atoms for itself, more slowly.
        constexpr value_type least_listed =
            static_cast<value_type>(std::numeric_limits<value_type>::digits > 24 ? 1e-60 : 1e-30);
        constexpr double most_atoms = 4e6;  // a list of more would take seconds to work through
        const auto first = static_cast<double>(quantile(least_listed));
        const double count = static_cast<double>(upper_quantile(least_listed)) - first + 1;
        if (!(count <= most_atoms)) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "a discrete distribution takes " + to_text(count) +
                                  " values, which is too many to add up: use a continuous one");
        }
        latewood::regularity known{.relative_error = 1e-12};
        for (int i = 0; i < count; ++i) {
            known.atoms.push_back(first + i);
        }
        return known;
    }

private:
    [[nodiscard]] value_type tail(value_type k, bool upper) const {
        if (k < support().lower || k >= support().upper) {
            return (k < support().lower) == upper ? 1 : 0;
        }
        try {
            return upper ? lookup::complement_cdf(model_, k) : lookup::own_cdf(model_, k);
        } catch (const std::overflow_error&) {  // a factorial, far beyond the mean
            return (k < lookup::own_mean(model_)) == upper ? 1 : 0;
        }
    }

    /// The least whole number that `reaches`, sought from the normal approximation.
    template <class Reaches>
    [[nodiscard]] value_type least(Reaches reaches, value_type score) const {
        const auto first = static_cast<value_type>(support().lower);
        const value_type guess =
            lookup::own_mean(model_) + score * std::sqrt(lookup::own_variance(model_));
        value_type high = std::isfinite(guess) ? (std::max)(first, std::round(guess)) : first;
        value_type low = high - 1;
        for (value_type step = 1; !reaches(high); step *= 2) {
            low = high;
            high += step;
        }
        for (value_type step = 1; low >= first && reaches(low); step *= 2) {
            high = low;
            low = (std::max)(first - 1, low - step);
        }
        for (value_type k = std::floor(low / 2 + high / 2); low < k && k < high;
             k = std::floor(low / 2 + high / 2)) {
            (reaches(k) ? high : low) = k;
        }
        return high;
    }

    const D& model_;
};

/// The distribution itself, or its adapter.
template <class D>
decltype(auto) adapted(const D& model) {
    if constexpr (!boost_distribution<D>) {
        return (model);
    } else if constexpr (boost_discrete<D>) {
        return boost_discrete_adapter<D>(model);
    } else {
        return boost_continuous_adapter<D>(model);
    }
}

template <class D>
using adapted_t = decltype(adapted(std::declval<const D&>()));

}  // namespace latewood::detail
