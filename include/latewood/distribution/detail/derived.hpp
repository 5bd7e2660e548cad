#pragma once

/// \file
/// How each function of a distribution follows from the others. The first way that the type
/// supports is used, and the ways are listed from the most accurate to the least.

#include <latewood/core/detail/lookup.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/detail/optimise/derivative.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/distribution/detail/boost_adapter.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace latewood::detail::op {

/// Whether P(X > x) is known where it is too small to subtract from 1.
template <class D>
concept resolves_upper_tail =
    lookup::has_survival<D, real_t<D>> || lookup::has_log_survival<D, real_t<D>> ||
    lookup::has_upper_quantile<D, real_t<D>> || lookup::has_complement<D>;

/// A type's functions are called only within its declared support: `inside()` there, else `below`
/// or `above`.
template <class D, class Real, class Inside>
Real by_region(const D& d, Real x, double below, double above, Inside inside) {
    const interval range = declared_support(d);
    // At the lower end a member is still asked, since it may know of an atom or a density there.
    const bool at_closed_end = x == range.lower && std::isfinite(x) && !lookup::has_complement<D>;
    if (x <= range.lower && !at_closed_end) {
        return static_cast<Real>(below);
    }
    if (x == range.upper && std::isfinite(x) && below == above && !lookup::has_complement<D>) {
        return static_cast<Real>(inside());  // the density, which may not vanish there
    }
    return x >= range.upper ? static_cast<Real>(above) : static_cast<Real>(inside());
}

struct of_value {
    static constexpr const char* argument_rule = "be a number";
    static bool accepts(auto x) { return !std::isnan(x); }
};

struct of_probability {
    static constexpr const char* argument_rule = "lie between 0 and 1";
    static bool accepts(auto p) { return p >= 0 && p <= 1; }
};

struct gives_number {
    static constexpr const char* result_rule = "be a number";
    static bool allows(auto x) { return !std::isnan(x); }
};

struct gives_probability {
    static constexpr const char* result_rule = "lie between 0 and 1";
    static bool allows(auto p) { return p >= 0 && p <= 1 + 1e-12; }
};

#define LATEWOOD_OPERATION(NAME, ARGUMENT, RESULT)     \
    struct NAME : ARGUMENT, RESULT {                   \
        static constexpr const char* name = #NAME;     \
        template <class D>                             \
        static real_t<D> derive(const D&, real_t<D>);  \
        template <class D>                             \
        static real_t<D> of(const D& d, real_t<D> x) { \
            return derive(adapted(d), x);              \
        }                                              \
    }

// NOLINTBEGIN(bugprone-macro-parentheses)
LATEWOOD_OPERATION(cdf, of_value, gives_probability);
LATEWOOD_OPERATION(survival, of_value, gives_probability);
LATEWOOD_OPERATION(pdf, of_value, gives_number);
LATEWOOD_OPERATION(log_cdf, of_value, gives_number);
LATEWOOD_OPERATION(log_survival, of_value, gives_number);
LATEWOOD_OPERATION(log_pdf, of_value, gives_number);
LATEWOOD_OPERATION(quantile, of_probability, gives_number);
LATEWOOD_OPERATION(upper_quantile, of_probability, gives_number);
LATEWOOD_OPERATION(normal_score, of_value, gives_number);
LATEWOOD_OPERATION(from_normal_score, of_value, gives_number);
// NOLINTEND(bugprone-macro-parentheses)

#undef LATEWOOD_OPERATION

/// The normal score of x, by solving the quantile function: the greatest that leads to x or less.
template <class D>
real_t<D> score_by_solving(const D& d, real_t<D> x) {
    constexpr double farthest_score = 38;  // a probability underflows beyond
    const auto excess = [&](double z) {
        const auto value = from_normal_score::of(d, static_cast<real_t<D>>(z));
        return value == x ? -(std::numeric_limits<double>::min)() : static_cast<double>(value - x);
    };
    return static_cast<real_t<D>>(increasing_root(excess, 0, 1, 1e-16, farthest_score));
}

/// The least value whose normal score reaches z, by solving the cdf.
template <class D>
real_t<D> value_by_solving(const D& d, real_t<D> z) {
    const auto excess = [&](double x) {
        return static_cast<double>(normal_score::of(d, static_cast<real_t<D>>(x)) - z);
    };
    return static_cast<real_t<D>>(
        least_root(excess, [](real_function f) { return increasing_root_of_any_size(f); }));
}

/// The support of a type that has only a cdf. If that has nothing below zero it is not asked there,
/// where its formula may be undefined.
template <class D>
interval support_of_cdf(const D& d) {
    const interval range = declared_support(d);
    const bool positive =
        range.lower < 0 && cdf::of(d, 1000 * (std::numeric_limits<real_t<D>>::min)()) == 0;
    return {positive ? 0 : range.lower, range.upper};
}

/// `own()` for p inside (0, 1), and at the ends too unless the type declares them.
template <class D, class Own>
real_t<D> quantile_or_end(const D& d, real_t<D> p, bool upper_tail, Own own) {
    const interval range = declared_support(d);
    const auto end = static_cast<real_t<D>>((p < 0.5) == upper_tail ? range.upper : range.lower);
    if (lookup::has_support<D> && (p == 0 || p == 1)) {
        return end;
    }
    try {
        const auto x = static_cast<real_t<D>>(own());
        return std::isnan(x) && (p == 0 || p == 1) ? end : x;
    } catch (const std::overflow_error&) {  // Boost.Math's report of an infinite result
        return end;
    }
}

template <class D>
real_t<D> cdf::derive(const D& d, real_t<D> x) {
    return by_region(d, x, 0, 1, [&] {
        if constexpr (lookup::has_cdf<D, real_t<D>>) {
            return lookup::own_cdf(d, x);
        } else {
            return gauss::cdf(score_by_solving(d, x));
        }
    });
}

template <class D>
real_t<D> survival::derive(const D& d, real_t<D> x) {
    return by_region(d, x, 1, 0, [&] {
        if constexpr (lookup::has_survival<D, real_t<D>>) {
            return lookup::own_survival(d, x);
        } else if constexpr (lookup::has_complement<D>) {
            return lookup::complement_cdf(d, x);
        } else if constexpr (lookup::has_log_survival<D, real_t<D>>) {
            return std::exp(lookup::own_log_survival(d, x));
        } else if constexpr (lookup::has_cdf<D, real_t<D>> && !resolves_upper_tail<D>) {
            const auto p = lookup::own_cdf(d, x);
            return p > 1 && gives_probability::allows(p) ? 0 : 1 - p;
        } else {
            return gauss::cdf(-score_by_solving(d, x));
        }
    });
}

template <class D>
real_t<D> log_cdf::derive(const D& d, real_t<D> x) {
    if constexpr (lookup::has_log_cdf<D, real_t<D>>) {
        return by_region(d, x, -infinity, 0, [&] { return lookup::own_log_cdf(d, x); });
    } else {
        const auto p = cdf::of(d, x);
        return p > 0.5 ? std::log1p(-survival::of(d, x)) : std::log(p);
    }
}

template <class D>
real_t<D> log_survival::derive(const D& d, real_t<D> x) {
    if constexpr (lookup::has_log_survival<D, real_t<D>>) {
        return by_region(d, x, 0, -infinity, [&] { return lookup::own_log_survival(d, x); });
    } else {
        const auto q = survival::of(d, x);
        return q > 0.5 ? std::log1p(-cdf::of(d, x)) : std::log(q);
    }
}

template <class D>
real_t<D> normal_score::derive(const D& d, real_t<D> x) {
    if constexpr (lookup::has_normal_score<D, real_t<D>>) {
        return by_region(d, x, -infinity, infinity, [&] { return lookup::own_normal_score(d, x); });
    } else if constexpr (lookup::has_log_cdf<D, real_t<D>>) {
        return gauss::score_of_tails(log_cdf::of(d, x), [&] { return log_survival::of(d, x); });
    } else if constexpr (lookup::has_cdf<D, real_t<D>>) {
        const auto p = cdf::of(d, x);
        return p > 0.5 ? -gauss::quantile(survival::of(d, x)) : gauss::quantile(p);
    } else {
        return by_region(d, x, -infinity, infinity, [&] { return score_by_solving(d, x); });
    }
}

template <class D>
real_t<D> quantile::derive(const D& d, real_t<D> p) {
    return quantile_or_end(d, p, false, [&] {
        if constexpr (lookup::has_quantile<D, real_t<D>>) {
            return lookup::own_quantile(d, p);
        } else {
            return from_normal_score::of(d, gauss::quantile(p));
        }
    });
}

template <class D>
real_t<D> upper_quantile::derive(const D& d, real_t<D> q) {
    return quantile_or_end(d, q, true, [&] {
        if constexpr (lookup::has_upper_quantile<D, real_t<D>>) {
            return lookup::own_upper_quantile(d, q);
        } else if constexpr (lookup::has_complement<D>) {
            return lookup::complement_quantile(d, q);
        } else if constexpr (lookup::has_quantile<D, real_t<D>>) {
            const bool rounds_badly = resolves_upper_tail<D> && q > 0 && q < 1e-4;
            return rounds_badly ? value_by_solving(d, -gauss::quantile(q))
                                : static_cast<real_t<D>>(lookup::own_quantile(d, 1 - q));
        } else {
            return from_normal_score::of(d, -gauss::quantile(q));
        }
    });
}

template <class D>
real_t<D> from_normal_score::derive(const D& d, real_t<D> z) {
    if constexpr (lookup::has_from_normal_score<D, real_t<D>>) {
        return static_cast<real_t<D>>(lookup::own_from_normal_score(d, z));
    } else if constexpr (lookup::has_quantile<D, real_t<D>>) {
        return z > 0 ? upper_quantile::of(d, gauss::cdf(-z)) : quantile::of(d, gauss::cdf(z));
    } else {
        if (std::isinf(z)) {
            const interval range = support_of_cdf(d);
            return static_cast<real_t<D>>(z > 0 ? range.upper : range.lower);
        }
        return value_by_solving(d, z);
    }
}

/// The density is φ(z)·dz/dx, and the value x is nearly linear in its score z in any unit.
template <class D>
real_t<D> log_pdf_by_differences(const D& d, real_t<D> x) {
    const auto z = static_cast<double>(normal_score::of(d, x));
    if (std::isinf(z)) {
        return -std::numeric_limits<real_t<D>>::infinity();
    }
    const auto value = [&](double at) {
        return static_cast<double>(from_normal_score::of(d, static_cast<real_t<D>>(at)));
    };
    // Rounding 1 − q makes the value a staircase far up, where only a long step sees its slope.
    const double step = resolves_upper_tail<D> ? 2e-3 : std::clamp(0.05 * (z - 4), 2e-3, 0.2);
    const double slope = derivative(value, z, step);
    return static_cast<real_t<D>>(slope > 0 ? gauss::log_pdf(z) - std::log(slope) : -infinity);
}

template <class D>
real_t<D> pdf::derive(const D& d, real_t<D> x) {
    if constexpr (lookup::has_pdf<D, real_t<D>>) {
        return by_region(d, x, 0, 0, [&] { return lookup::own_pdf(d, x); });
    } else {
        return std::exp(log_pdf::of(d, x));
    }
}

template <class D>
real_t<D> log_pdf::derive(const D& d, real_t<D> x) {
    return by_region(d, x, -infinity, -infinity, [&] {
        if constexpr (lookup::has_log_pdf<D, real_t<D>>) {
            return lookup::own_log_pdf(d, x);
        } else if constexpr (lookup::has_pdf<D, real_t<D>>) {
            return std::log(lookup::own_pdf(d, x));
        } else {
            return log_pdf_by_differences(d, x);
        }
    });
}

}  // namespace latewood::detail::op
