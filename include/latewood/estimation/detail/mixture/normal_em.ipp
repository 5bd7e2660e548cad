#pragma once

/// \file
/// The EM algorithm for a mixture of bivariate normals, whose strengths may be censored. A step
/// costs one pass over the data, where a step of the general search costs hundreds;
/// docs/validation/speed.md gives the gain.

#include <latewood/detail/simd/fits.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/detail/sum.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Values are in the family's order: the weights but for the last, then for each component the mean
/// and deviation of stiffness, those of strength, and the correlation.
LATEWOOD_LAZY class normal_mixture_em {
    using values_type = std::vector<double>;
    using component = simd::normal_component;

public:
    normal_mixture_em(const paired_sample& pairs, std::size_t components)
        : x_(copy_values(pairs.stiffness())), y_(copy_values(pairs.strength())),
          count_(components) {}

    /// Every stiffness is exact.
    normal_mixture_em(const censored_pairs& pairs, std::size_t components) : count_(components) {
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const double x = pairs.stiffness()[i].bounds().lower;
            if (const measurement y = pairs.strength()[i]; y.exact()) {
                x_.push_back(x);
                y_.push_back(y.bounds().lower);
            } else {
                censored_.push_back({x, y.bounds()});
            }
        }
    }

    /// The log-likelihood, or −∞ if these are not the values of a mixture.
    [[nodiscard]] double log_likelihood(const values_type& values) const {
        return expect(components_of(values), {});
    }

    /// Iterates until the likelihood settles, or a further step would be degenerate. Each two steps
    /// are extrapolated as in Varadhan and Roland's SQUAREM, if that does not lose likelihood.
    [[nodiscard]] values_type iterate(values_type values) const {
        // EM has only to tell the starts' maxima apart: the general search finishes the best.
        constexpr int most_cycles = 300;
        constexpr double least_gain = 1e-7;
        constexpr double shorter_step = 0.25;  // the one retry of an extrapolation that overshoots
        double reached = -infinity;
        for (int cycle = 0; cycle < most_cycles; ++cycle) {
            const step first = advance(values);
            const step second = advance(first.next);
            if (!(second.log_likelihood > reached + least_gain)) {
                break;
            }
            reached = second.log_likelihood;
            values_type next = second.next;
            for (const double share : {1.0, shorter_step}) {
                const step longer = advance(extrapolated(values, first.next, second.next, share));
                if (longer.log_likelihood >= reached) {
                    next = longer.next;
                    break;
                }
            }
            if (!std::ranges::all_of(components_of(next), valid)) {
                return first.next;
            }
            values = next;
        }
        return values;
    }

private:
    struct censored_piece {
        double x;
        interval y;
    };

    struct step {
        double log_likelihood;  // before the step
        values_type next;
    };

    /// A censored piece under one component. Its standardised strength is ρ·u + s·z, where z is a
    /// standard normal within a range.
    struct censored_term {
        double u = 0;
        double s = 0;
        interval z;
        double log_inside = 0;
        double log_density = 0;

        censored_term() = default;

        censored_term(const component& c, const censored_piece& one)
            : u((one.x - c.mean_x) / c.deviation_x), s(std::sqrt((1 - c.rho) * (1 + c.rho))),
              z{((one.y.lower - c.mean_y) / c.deviation_y - c.rho * u) / s,
                ((one.y.upper - c.mean_y) / c.deviation_y - c.rho * u) / s},
              log_inside(gauss::log_between(z.lower, z.upper)),
              log_density(c.log_height + std::log(c.deviation_y * s) - gauss::log_pdf(0.0) -
                          u * u / 2 + log_inside) {}

        /// Adds the moments that a truncated normal z gives the piece.
        void add_to(simd::weighted_moments& sums, double rho, double share) const {
            double mean = 0;
            double square = 1;
            for (const auto& [end, sign] : {std::pair{z.lower, 1.0}, {z.upper, -1.0}}) {
                if (std::isfinite(end)) {
                    const double density = sign * std::exp(gauss::log_pdf(end) - log_inside);
                    mean += density;
                    square += end * density;
                }
            }
            const double v = rho * u + s * mean;
            const simd::weighted_moments own{1,     u,     v,
                                             u * u, u * v, v * v + s * s * (square - mean * mean)};
            for (std::size_t j = 0; j < own.size(); ++j) {
                sums[j] += share * own[j];
            }
        }
    };

    static bool valid(const component& c) {
        return std::isfinite(c.log_height + c.mean_x + c.mean_y);
    }

    [[nodiscard]] std::size_t first_of(std::size_t k) const { return count_ - 1 + 5 * k; }

    [[nodiscard]] std::vector<component> components_of(const values_type& values) const {
        std::vector<component> parts;
        double left = 1;
        for (std::size_t k = 0; k < count_; ++k) {
            const double weight = k + 1 < count_ ? values[k] : left;
            left -= weight;
            const double* p = &values[first_of(k)];
            const double log_height = std::log(weight / (2 * std::numbers::pi)) - std::log(p[1]) -
                                      std::log(p[3]) - std::log((1 - p[4]) * (1 + p[4])) / 2;
            parts.push_back({p[0], p[1], p[2], p[3], p[4], log_height});
        }
        return parts;
    }

    /// The E step: returns the log-likelihood, and adds to the moments if there are any.
    [[nodiscard]] double expect(const std::vector<component>& parts,
                                std::span<simd::weighted_moments> moments) const {
        if (!std::all_of(parts.begin(), parts.end(), valid)) {
            return -infinity;
        }
        compensated_sum total;
        total.add(simd::share_among_components(x_, y_, parts, moments));
        std::vector<censored_term> terms(censored_.empty() ? 0 : count_);
        for (const censored_piece& one : censored_) {
            double log_density = -infinity;
            for (std::size_t k = 0; k < count_; ++k) {
                terms[k] = {parts[k], one};
                log_density =
                    k == 0 ? terms[k].log_density : log_add(log_density, terms[k].log_density);
            }
            total.add(log_density);
            for (std::size_t k = 0; k < moments.size(); ++k) {
                if (const double share = std::exp(terms[k].log_density - log_density); share > 0) {
                    terms[k].add_to(moments[k], parts[k].rho, share);
                }
            }
        }
        return std::isnan(total.value()) ? -infinity : total.value();
    }

    /// An E step, and the M step: each component takes the moments of its share of the pieces.
    [[nodiscard]] step advance(values_type values) const {
        const std::vector<component> parts = components_of(values);
        std::vector<simd::weighted_moments> moments(count_);
        const double before = expect(parts, moments);
        for (std::size_t k = 0; k < count_; ++k) {
            const auto [n, su, sv, suu, suv, svv] = moments[k];
            const double u = su / n;
            const double v = sv / n;
            const double spread_u = std::sqrt(suu / n - u * u);
            const double spread_v = std::sqrt(svv / n - v * v);
            if (k + 1 < count_) {
                values[k] = n / static_cast<double>(x_.size() + censored_.size());
            }
            double* p = &values[first_of(k)];
            p[0] += parts[k].deviation_x * u;
            p[1] *= spread_u;
            p[2] += parts[k].deviation_y * v;
            p[3] *= spread_v;
            p[4] = (suv / n - u * v) / (spread_u * spread_v);
        }
        return {before, values};
    }

    /// Where the steps from a to b to c would end if they shrank geometrically, or a share of the
    /// way.
    [[nodiscard]] values_type extrapolated(const values_type& a, const values_type& b,
                                           values_type c, double share) const {
        values_type unit(a.size(), 1.0);
        for (std::size_t k = 0; k < count_; ++k) {
            const std::size_t i = first_of(k);
            unit[i] = unit[i + 1] = a[i + 1];
            unit[i + 2] = unit[i + 3] = a[i + 3];
        }
        double first_differences = 0;
        double second_differences = 0;
        for (std::size_t i = 0; i < a.size(); ++i) {
            first_differences += std::pow((b[i] - a[i]) / unit[i], 2);
            second_differences += std::pow((c[i] - 2 * b[i] + a[i]) / unit[i], 2);
        }
        const double length =
            std::fmax(1.0, share * std::sqrt(first_differences / second_differences));
        for (std::size_t i = 0; i < a.size(); ++i) {
            c[i] = a[i] + length * (2 * (b[i] - a[i]) + length * (c[i] - 2 * b[i] + a[i]));
        }
        return c;
    }

    std::vector<double> x_;  // of the pieces whose strength was measured
    std::vector<double> y_;
    std::vector<censored_piece> censored_;
    std::size_t count_;
};

}  // namespace latewood::detail
