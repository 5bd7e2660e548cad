#pragma once

/// \file
/// Figures from the Joint Committee on Structural Safety's "Probabilistic Model Code", as it stands
/// at github.com/JCSS-PMC/PMC. Each names its chapter. Loads are in kN/m², and areas in m².

#include <latewood/core/errors.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

/// Figures from the Probabilistic Model Code.
namespace latewood::model_code {

/// How long a load lasts in all.
enum class duration {
    permanent,      ///< More than ten years.
    long_term,      ///< From half a year to ten.
    medium_term,    ///< From a week to half a year.
    short_term,     ///< Less than a week.
    instantaneous,  ///< A moment.
};

/// What a class of duration does to timber.
struct duration_effect {
    double strength_left = 1;  ///< The strength under such a load, over that in a short test.
    double creep = 0;          ///< What it adds to a deflection, as a share of that.
};

/// From "Properties of Timber". The service classes 1, 2 and 3 are for moisture contents below 12%,
/// below 20% and above that.
[[nodiscard]] inline duration_effect effect_of(duration lasting, int service_class) {
    using row = std::array<double, 5>;
    constexpr row dry{0.6, 0.7, 0.8, 0.9, 1.1};
    constexpr row wet{0.5, 0.55, 0.65, 0.7, 0.9};
    constexpr std::array<row, 3> creep{
        {{0.6, 0.5, 0.25, 0, 0}, {0.8, 0.5, 0.25, 0, 0}, {2.0, 1.5, 0.75, 0.3, 0}}};
    detail::require(service_class >= 1 && service_class <= 3, "the service class", service_class,
                    "be 1, 2 or 3");
    const auto column = static_cast<std::size_t>(lasting);
    return {(service_class == 3 ? wet : dry).at(column),
            creep.at(static_cast<std::size_t>(service_class - 1)).at(column)};
}

/// Softwood that has not been tested, from "Properties of Timber". Both properties are lognormal.
inline constexpr double strength_cv = 0.25;
inline constexpr double stiffness_cv = 0.13;  ///< Likewise.
inline constexpr double correlation = 0.8;    ///< Of bending strength with stiffness.

/// The CV of the lognormal factor on a member's capacity that stands for the model's own error.
inline constexpr double model_cv = 0.1;

/// One part of a live load.
struct live_load {
    double mean = 0;          ///< It is 0 if the use has no such part.
    double floor_spread = 0;  ///< σ_V, the standard deviation from floor to floor.
    double spot_spread = 0;   ///< σ_U, that from spot to spot.
    double interval = 1;      ///< The mean time between two changes or events, in years.
};

/// A use of a floor, from "Live Load".
struct occupancy {
    std::string_view name;     ///< Such as "residence".
    double spot_area = 20;     ///< A₀, over which a load does not vary.
    live_load sustained = {};  ///< Furniture and equipment: a gamma variable.
    live_load brief = {};      ///< Crowds and stacked furniture: an exponential one.
    double brief_days = 0;     ///< How long that lasts.

    /// The standard deviation of the even load that acts like a part of this one on an area. The
    /// factor κ is 2, which the code draws for an influence that peaks in the area's middle.
    [[nodiscard]] double deviation(const live_load& part, double area) const {
        constexpr double kappa = 2;
        const double share = std::fmin(1.0, spot_area / detail::require_positive("the area", area));
        return std::hypot(part.floor_spread, part.spot_spread * std::sqrt(kappa * share));
    }
};

/// The code's table. Of a range it has the more severe end: the shortest interval, and the longest
/// brief load.
inline constexpr std::array<occupancy, 13> occupancies{{
    {"office", 20, {0.5, 0.3, 0.6, 5}, {0.2, 0, 0.4, 0.3}, 3},
    {"lobby", 20, {0.2, 0.15, 0.3, 10}, {0.4, 0, 0.6, 1}, 3},
    {"residence", 20, {0.3, 0.15, 0.3, 7}, {0.3, 0, 0.4, 1}, 3},
    {"hotel", 20, {0.3, 0.05, 0.1, 10}, {0.2, 0, 0.4, 0.1}, 3},
    {"patient-room", 20, {0.4, 0.3, 0.6, 5}, {0.2, 0, 0.4, 1}, 3},
    {"laboratory", 20, {0.7, 0.4, 0.8, 5}},
    {"library", 20, {1.7, 0.5, 1.0, 10}},
    {"classroom", 100, {0.6, 0.15, 0.4, 10}, {0.5, 0, 1.4, 0.3}, 5},
    {"retail", 100, {0.9, 0.6, 1.6, 1}, {0.4, 0, 1.1, 1}, 14},
    {"storage", 100, {3.5, 2.5, 6.9, 0.1}},
    {"light-industry", 100, {1.0, 1.0, 2.8, 5}},
    {"heavy-industry", 100, {3.0, 1.5, 4.1, 5}},
    {"crowd", 20, {}, {1.25, 0, 2.5, 0.02}, 0.5},
}};

/// The mean snow load on a roof over that on the ground, from "Snow Load", for an unheated or well
/// insulated roof without drifts. `pitch` is in degrees, and `wind` is a week's mean speed in m/s.
[[nodiscard]] inline double roof_factor(double pitch, double wind) {
    detail::require(pitch >= 0 && pitch < 90, "the pitch", pitch, "lie from 0 to below 90 degrees");
    detail::require(wind >= 0, "the wind speed", wind, "not be negative");
    const double calm = std::exp(-0.1 * wind);
    const double pitched = 0.7 + 0.3 * calm;  // at 25°
    return pitch < 25 ? std::lerp(0.4 + 0.6 * calm, pitched, pitch / 25)
                      : pitched * std::fmax(0.0, (60 - pitch) / 35);
}

/// The CV of that factor.
inline constexpr double roof_factor_cv = 0.15;

}  // namespace latewood::model_code
