#pragma once

/// \file
/// All that a regression needs of a family: each piece's log-likelihood, with its derivatives in
/// that piece's location and log scale. `solve.ipp` leads to the rest of this folder.

#include <latewood/detail/function_ref.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/estimation/families.hpp>
#include <latewood/estimation/likelihood.hpp>
#include <latewood/estimation/strength_relation.hpp>
#include <latewood/sample/regression_sample.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

/// For each piece, the derivatives of its log-likelihood in its location m and its log scale s.
struct piece_derivatives {
    std::vector<double> m, s, mm, ms, ss;

    explicit piece_derivatives(std::size_t pieces)
        : m(pieces), s(pieces), mm(pieces), ms(pieces), ss(pieces) {}
};

struct regression_problem {
    const regression_sample& sample;
    std::span<const interval> on_axis;  // what is known of each strength
    std::array<double, 3> quartiles;    // of the standard distribution
    /// The log-likelihood at these locations and log scales. All is multiplied by the weights.
    function_ref<double(std::span<const double>, std::span<const double>, piece_derivatives&)>
        log_likelihood;
};

template <class Family>
typename Family::model_type model_on_line(const Family& models, location_and_spread line) {
    const std::vector<double> values = models.from_line(line.location, std::exp(line.log_scale));
    return models.make(values);
}

/// The optional operation of a family: the logarithm of its standard density at z, or else of its
/// survival function, with two derivatives. Its axis is ln x if it is `positive`, and otherwise x.
template <class Family>
concept has_standard_terms = requires(const Family& models) {
    { standard_terms(models, 0.0, true) } -> std::same_as<std::array<double, 3>>;
    { Family::positive } -> std::convertible_to<bool>;
};

inline std::array<double, 3> standard_terms(
    const location_scale_base<family<weibull>, weibull, true>& /*models*/, double z, bool broken) {
    const double hazard = std::exp(z);
    return {(broken ? z : 0) - hazard, (broken ? 1 : 0) - hazard, -hazard};
}

template <class Model, bool Logarithmic>
std::array<double, 3> standard_terms(const normal_on_axis<Model, Logarithmic>& /*models*/, double z,
                                     bool broken) {
    if (broken) {
        return {gauss::log_pdf(z), -z, -1};
    }
    const double log_above = gauss::log_cdf(-z);
    const double hazard = std::exp(gauss::log_pdf(z) - log_above);
    return {log_above, -hazard, hazard * (z - hazard)};
}

template <class Family>
class piece_likelihoods {
public:
    piece_likelihoods(const Family& models, const regression_sample& sample)
        : models_(models), sample_(sample) {
        on_axis_.reserve(sample.size());
        for (const measurement& one : sample.strengths()) {
            const auto [lower, upper] = one.bounds();
            const double high = upper == infinity ? upper : models.axis(upper);
            require(high > -infinity, "a strength", upper, "lie within this family's range");
            const double low =
                one.exact() ? high : (lower == -infinity ? lower : models.axis(lower));
            on_axis_.push_back({std::isnan(low) ? -infinity : low, high});
        }
    }

    [[nodiscard]] regression_problem problem() const {
        return {sample_,
                on_axis_,
                {models_.standard_quantile(0.25), models_.standard_quantile(0.5),
                 models_.standard_quantile(0.75)},
                *this};
    }

    double operator()(std::span<const double> locations, std::span<const double> log_scales,
                      piece_derivatives& to) const {
        compensated_sum total;
        const std::span<const double> weights = sample_.weights();
        double precision = 0;
        for (std::size_t i = 0; i < on_axis_.size(); ++i) {
            if (i == 0 || log_scales[i] != log_scales[i - 1]) {
                precision = std::exp(-log_scales[i]);
            }
            const terms one = of_piece(i, {locations[i], log_scales[i]}, precision);
            const double weight = weights.empty() ? 1 : weights[i];
            total.add(weight * one.value);
            to.m[i] = weight * one.m;
            to.s[i] = weight * one.s;
            to.mm[i] = weight * one.mm;
            to.ms[i] = weight * one.ms;
            to.ss[i] = weight * one.ss;
        }
        return total.value();
    }

private:
    struct terms {
        double value = 0, m = 0, s = 0, mm = 0, ms = 0, ss = 0;
    };

    [[nodiscard]] terms of_piece(std::size_t i, location_and_spread line, double precision) const {
        if constexpr (has_standard_terms<Family>) {
            const auto [y, upper] = on_axis_[i];
            if (const bool broken = y == upper; broken || (upper == infinity && y > -infinity)) {
                const double z = (y - line.location) * precision;
                const auto [value, slope, curvature] = standard_terms(models_, z, broken);
                const double mixed = curvature * z + slope;
                return {broken ? value - line.log_scale - (Family::positive ? y : 0) : value,
                        -slope * precision,
                        -slope * z - (broken ? 1 : 0),
                        curvature * precision * precision,
                        mixed * precision,
                        mixed * z};
            }
        }
        return unbounded(on_axis_[i]) ? terms{} : by_differences(i, line, precision);
    }

    [[nodiscard]] terms by_differences(std::size_t i, location_and_spread line,
                                       double precision) const {
        constexpr double step = 0x1p-12;  // leaves both orders of derivative about 7 digits
        const interval known = sample_.strengths()[i].bounds();
        const double shift = step / precision;
        const auto at = [&](double along, double wider) {
            return log_likelihood_of(model_on_line(models_, {line.location + along * shift,
                                                             line.log_scale + wider * step}),
                                     {known.lower, known.upper});
        };
        try {
            const double here = at(0, 0);
            const std::array along{at(-1, 0), at(1, 0)};
            const std::array wider{at(0, -1), at(0, 1)};
            const double mm = along[0] + along[1] - 2 * here;
            const double ss = wider[0] + wider[1] - 2 * here;
            const double diagonal = at(-1, -1) + at(1, 1) - 2 * here;
            return {std::isfinite(mm + ss + diagonal) ? here : -infinity,
                    (along[1] - along[0]) / (2 * shift),
                    (wider[1] - wider[0]) / (2 * step),
                    mm / (shift * shift),
                    (diagonal - mm - ss) / (2 * shift * step),
                    ss / (step * step)};
        } catch (const invalid_input&) {  // the search tried a line that is no model of the family
            return {-infinity};
        }
    }

    const Family& models_;
    const regression_sample& sample_;
    std::vector<interval> on_axis_;
};

}  // namespace latewood::detail
