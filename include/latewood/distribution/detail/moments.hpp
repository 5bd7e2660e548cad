#pragma once

/// \file
/// The private part of `distribution/moments.hpp`.

#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/distribution/functions.hpp>

#include <cmath>

namespace latewood::detail {

/// E[(X − centre)ᵖᵒʷᵉʳ], as integrals over the normal score on either side of the centre.
LATEWOOD_CORE double moment_about(const score_table& table, real_function value_at, double centre,
                                  int power);

template <class D>
double moment_about(const D& model, double centre, int power) {
    return moment_about(
        *table_of(model), [&](double z) { return value_at_score(model, z); }, centre, power);
}

struct mean_point {
    template <class D>
    [[nodiscard]] real_t<D> operator()(const D& model) const {
        if constexpr (lookup::has_mean<D> && !lacks_moments<D>) {
            return lookup::own_mean(model);
        } else {
            const double median = value_at_score(model, 0);
            return static_cast<real_t<D>>(median + moment_about(model, median, 1));
        }
    }
};

struct variance_point {
    template <class D>
    [[nodiscard]] real_t<D> operator()(const D& model) const {
        if constexpr (lookup::has_variance<D> && !lacks_moments<D>) {
            return lookup::own_variance(model);
        } else if constexpr (lookup::has_standard_deviation<D> && !lacks_moments<D>) {
            const real_t<D> deviation = lookup::own_standard_deviation(model);
            return deviation * deviation;
        } else {
            const auto centre = static_cast<double>(mean_point{}(model));
            return static_cast<real_t<D>>(moment_about(model, centre, 2));
        }
    }
};

struct standard_deviation_point {
    template <class D>
    [[nodiscard]] real_t<D> operator()(const D& model) const {
        if constexpr (lookup::has_standard_deviation<D> && !lacks_moments<D>) {
            return lookup::own_standard_deviation(model);
        } else {
            return std::sqrt(variance_point{}(model));
        }
    }
};

struct variation_point {
    template <class D>
    [[nodiscard]] real_t<D> operator()(const D& model) const {
        return standard_deviation_point{}(model) / mean_point{}(model);
    }
};

}  // namespace latewood::detail
