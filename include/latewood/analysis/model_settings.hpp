#pragma once

/// \file
/// A machine's limits from a joint model of its indicating property and strength, and whether that
/// model holds on pieces to which it was not fitted.

#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/population/mixture_grading.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace latewood {

/// One grade's setting by a model, and its check. The model is fitted to four fifths of the pieces
/// and sets its limits, and the other fifth is graded by them, five times over.
struct model_setting {
    std::optional<accepted_pieces> accepted;  ///< Nothing if the model finds no limit.
    std::size_t held_out = 0;                 ///< How many held-out pieces were accepted.
    std::size_t observed = 0;  ///< How many of those lay below the required strength.
    double predicted = 0;      ///< How many the model expected.
    double p_value = 1;        ///< Twice the chance of erring so far to that side.
    bool decisive = false;     ///< Whether ten pieces or more were at stake.
    bool refuted = false;      ///< Whether the p-value is below 0.05.
    /// Whether the limit may be used: the check is decisive and does not refute it, and no grade
    /// above has a limit that does not hold.
    bool holds = false;
};

/// The settings of several grades by one model.
struct modelled_settings {
    std::vector<model_setting> grades;  ///< From the top down.
    double log_score = 0;  ///< The log-likelihood of the held-out pieces. Higher is better.
};

namespace detail {

/// A fitted joint model, without its type.
struct modelled_mill {
    std::function<double(piece)> log_pdf;
    /// The share of a grade that is weaker than `strength`.
    std::function<double(stiffness_between band, double strength)> risk;
};

LATEWOOD_CORE modelled_settings
settings_of(const machine_calibration& tested, std::span<const grade_values> grades,
            function_ref<modelled_mill(const paired_sample&)> fit_to, const executor_view& where);

}  // namespace detail

/// Sets grades from the top down by a fitted joint model, such as `gaussian_weibull`, in which the
/// indicating property takes the place of stiffness. `how` goes to `fit`. Every grade must require
/// a strength. The limits are best estimates, and carry no confidence. Throws `no_estimate` if a
/// fit fails, or a piece survived its test. On `threads`, its six fits run side by side.
template <class Model, executor Executor, class... How>
[[nodiscard]] modelled_settings model_settings(const machine_calibration& tested,
                                               std::span<const grade_values> grades,
                                               const Executor& where, const How&... how) {
    const auto fit_to = [&](const paired_sample& pairs) {
        const Model mill = fit<Model>(pairs, how...).model;
        return detail::modelled_mill{[mill](piece at) { return mill.log_pdf(at); },
                                     [mill](stiffness_between band, double strength) {
                                         return cdf(graded(mill, band).strength(), strength);
                                     }};
    };
    return detail::settings_of(tested, grades, fit_to, where);
}

/// The same on the caller's thread.
template <class Model, class... How>
[[nodiscard]] modelled_settings model_settings(const machine_calibration& tested,
                                               std::span<const grade_values> grades,
                                               const How&... how) {
    return model_settings<Model>(tested, grades, serial{}, how...);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/model_settings.ipp>
#endif
