#pragma once

/// \file
/// The private part of `estimation/location_scale.hpp`.

#include <latewood/estimation/family.hpp>
#include <latewood/estimation/maximum_likelihood.hpp>

#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE [[noreturn]] void throw_no_failure();

LATEWOOD_CORE [[noreturn]] void throw_no_spread();

/// `Logarithmic` families have the axis ln x, and hold positive values only.
template <class Derived, class Model, bool Logarithmic>
struct location_scale_base {
    /// The type of the models.
    using model_type = Model;

    /// Whether the family holds positive values only.
    static constexpr bool positive = Logarithmic;

    /// The model with these parameter values.
    [[nodiscard]] static Model make(std::span<const double> values) {
        return {static_cast<typename Model::value_type>(values[0]),
                static_cast<typename Model::value_type>(values[1])};
    }

    /// The axis on which the family's probability plot is straight.
    [[nodiscard]] static double axis(double x) {
        if constexpr (Logarithmic) {
            return x > 0 ? std::log(x) : -infinity;
        } else {
            return x;
        }
    }

    /// A first guess, wide enough that no observation lies far out in a tail.
    [[nodiscard]] static std::vector<double> start(const censored_sample& sample) {
        require_in_range(sample);
        constexpr double scales_in_range = 8;
        const rough_moments moments = rough_moments_on(axis, sample);
        return Derived::from_line(moments.mean,
                                  std::fmax(moments.deviation, moments.range / scales_in_range));
    }

    /// Throws if the likelihood has no maximum, and otherwise leaves it to the general search.
    /// Without truncation the likelihood is concave in (1/scale, location/scale), so it can lack a
    /// maximum only in the ways that are tested here.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(const censored_sample& sample) {
        require_in_range(sample);
        interval common{-infinity, infinity};
        bool one_sided = true;
        bool any_truncated = false;
        struct {
            double count = 0;
            double sum = 0;
        } broken, survived;
        sample.for_each([&](const observation& row) {
            const double low = axis(row.lower);
            const double high = axis(row.upper);
            common = {std::fmax(common.lower, low), std::fmin(common.upper, high)};
            one_sided = one_sided && (std::isinf(low) || std::isinf(high));
            any_truncated = any_truncated || row.known.applies();
            if (std::isinf(low) != std::isinf(high)) {
                auto& side = std::isinf(low) ? broken : survived;
                side.count += static_cast<double>(row.count);
                side.sum += static_cast<double>(row.count) * (std::isinf(low) ? high : low);
            }
        });
        if (common.upper == infinity) {
            throw_no_failure();
        }
        if (common.lower <= common.upper) {
            throw_no_spread();
        }
        if (one_sided && !any_truncated &&
            broken.sum / broken.count <= survived.sum / survived.count) {
            throw no_estimate(
                no_estimate::cause::boundary,
                "no estimate exists: pieces did not break more often at higher loads, "
                "so the best fit has infinite spread");
        }
        return std::nullopt;
    }

protected:
    static void require_in_range(const censored_sample& sample) {
        if constexpr (Logarithmic) {
            sample.for_each([](const observation& row) {
                require(row.upper > 0, "a strength", row.upper, "be positive for this family");
                require(row.lower >= 0 || row.lower == -infinity, "a survived load", row.lower,
                        "not be negative for this family");
            });
        }
    }
};

}  // namespace latewood::detail
