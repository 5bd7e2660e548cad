#pragma once

// Limit states that are built to mislead a sampler, and whose probabilities have closed forms. Ways
// to fail that share no variable are independent.

#include "limit_states.hpp"

#include <latewood/distribution/mixture.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/population/population.hpp>
#include <latewood/reliability/assembly.hpp>

#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

namespace papers {

// P(Z > z) for a standard normal Z.
inline double beyond(double z) {
    return std::erfc(z / std::numbers::sqrt2) / 2;
}

inline double either(double p, double q) {
    return p + q - p * q;
}

inline double any_of(double count, double p) {
    return -std::expm1(count * std::log1p(-p));
}

inline double yes_or_no(bool fails) {
    return fails ? -1 : 1;
}

// A standard normal in which all the variables have an equal part, with irregular signs.
inline double oblique(values x) {
    double total = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        total += i * i % 7 < 2 ? x[i] : -x[i];
    }
    return total / std::sqrt(static_cast<double>(x.size()));
}

// The k-th highest value.
inline double ranked(values x, std::size_t k) {
    std::vector<double> sorted(x.begin(), x.end());
    std::ranges::sort(sorted);
    return sorted[sorted.size() - k];
}

inline std::vector<problem> single_modes() {
    using boost::math::gamma_p;
    using boost::math::gamma_q;
    return {
        {"one-variable-1e-15", beyond(8), standard_normals(1), [](values x) { return 8 - x[0]; }},
        {"plane-100-1e-15", beyond(8), standard_normals(100),
         [](values x) { return 8 - oblique(x); }},
        {"yes-no-3-1e-15", beyond(8), standard_normals(3),
         [](values x) { return yes_or_no(oblique(x) > 8); }},
        {"yes-no-100", beyond(5), standard_normals(100),
         [](values x) { return yes_or_no(oblique(x) > 5); }},
        {"yes-no-sum-20", gamma_p(20, 4.5), exponentials(20),
         [](values x) { return yes_or_no(sum(x) < 4.5); }},
        {"low-sum-20", gamma_p(20, 3), exponentials(20), [](values x) { return sum(x) - 3; }},
        {"high-sum-100", gamma_q(100, 160), exponentials(100),
         [](values x) { return 160 - sum(x); }},
        {"sphere-5", gamma_q(2.5, 22.5), standard_normals(5),
         [](values x) { return 45 - sum_of_squares(x); }},
        {"sphere-50", gamma_q(25, 60), standard_normals(50),
         [](values x) { return 120 - sum_of_squares(x); }},
        {"parallel-10", std::pow(beyond(1), 10), standard_normals(10),
         [](values x) { return 1 - std::ranges::min(x); }},
        {"thin-band", beyond(4) - beyond(4.05), standard_normals(2),
         [](values x) { return std::abs(x[0] - 4.025) - 0.025; }},
        {"at-the-origin", gamma_p(1.5, 0.005), standard_normals(3),
         [](values x) { return sum_of_squares(x) - 0.01; }},
        {"nearly-certain", 1 - beyond(4.5), standard_normals(4),
         [](values x) { return oblique(x) - 4.5; }},
        {"whole-numbers", beyond(6 / std::numbers::sqrt2), standard_normals(3),
         [](values x) { return 5.5 - std::floor(x[0] + x[1]); }},
    };
}

inline std::vector<problem> several_modes() {
    using boost::math::gamma_p;
    using boost::math::gamma_q;
    variables mixed = exponentials(20);
    mixed.emplace_back(latewood::normal{0, 1});
    return {
        {"series-100", any_of(100, beyond(5)), standard_normals(100),
         [](values x) { return 5 - std::ranges::max(x); }},
        {"yes-no-series-40", any_of(20, 2 * beyond(5)), standard_normals(20),
         [](values x) { return yes_or_no(std::ranges::max(x) > 5 || std::ranges::min(x) < -5); }},
        {"two-of-6", 15 * square(beyond(3.5)) * (1 - 8 * beyond(3.5) / 3), standard_normals(6),
         [](values x) { return 3.5 - ranked(x, 2); }},
        {"both-sides-50", beyond(5) + beyond(5.3), standard_normals(50),
         [](values x) { return std::min(5 - oblique(x), 100 * (5.3 + oblique(x))); }},
        {"hidden-plane-100", either(beyond(5), beyond(5.2)), standard_normals(100),
         [](values x) { return oblique(x.subspan(10)) > 5.2 ? -1 : 5 - oblique(x.first(10)); }},
        {"hidden-corner-10", either(beyond(4.5), square(beyond(3))), standard_normals(10),
         [](values x) { return x[2] > 3 && x[7] < -3 ? -1 : 4.5 - x[0]; }},
        {"hidden-triple-8", either(beyond(4.5), std::pow(beyond(2.2), 3)), standard_normals(8),
         [](values x) { return x[2] > 2.2 && x[7] < -2.2 && x[4] > 2.2 ? -1 : 4.5 - x[0]; }},
        {"hidden-band-5", either(beyond(4.5), beyond(4.4) - beyond(4.7)), standard_normals(5),
         [](values x) { return x[3] > 4.4 && x[3] < 4.7 ? -1 : 4.5 - x[0]; }},
        {"island-3", beyond(4.5) + cdf(boost::math::non_central_chi_squared(3, 17), 0.36),
         standard_normals(3),
         [](values x) {
             return std::min(4.5 - x[0], 5 * (std::hypot(x[0] + 2, x[1] + 3, x[2] - 2) - 0.6));
         }},
        {"hidden-sphere-21", either(beyond(5), gamma_q(10, 35)), standard_normals(21),
         [](values x) { return sum_of_squares(x.subspan(1)) > 70 ? -1 : 5 - x[0]; }},
        {"hidden-small-mode", either(beyond(4), beyond(4.8)), standard_normals(6),
         [](values x) { return oblique(x.subspan(2)) > 4.8 ? -1 : 4 - x[0]; }},
        {"hidden-large-mode", either(beyond(7), beyond(4)), standard_normals(6),
         [](values x) { return oblique(x.subspan(2)) > 4 ? -1 : 7 - x[0]; }},
        {"plane-or-low-sum", either(beyond(5.2), gamma_p(20, 4.5)), mixed,
         [](values x) { return std::min(5.2 - x[20], 10 * (sum(x.first(20)) - 4.5)); }},
        {"plane-or-parallel", either(beyond(5), std::pow(beyond(1.5), 6)), standard_normals(7),
         [](values x) {
             return std::min(5 - x[6], 1.5 - std::min({x[0], -x[1], x[2], x[3], -x[4], x[5]}));
         }},
    };
}

// A disc that the margin gives no sign of, and that holds 98% of the probability.
inline problem hidden_disc() {
    return {"hidden-disc", beyond(4.75) + cdf(boost::math::non_central_chi_squared(2, 18), 0.36),
            standard_normals(2),
            [](values x) { return std::hypot(x[0] + 3, x[1] - 3) < 0.6 ? -1 : 4.75 - x[0]; }};
}

// A random walk of 100 steps passes 40. Any of its later steps may be the one, so the weights are
// skewed. The probability comes from convolving its density step by step below the barrier.
inline problem random_walk() {
    return {"random-walk", 5.056e-5, standard_normals(100), [](values x) {
                double position = 0;
                double greatest = 0;
                for (const double step : x) {
                    position += step;
                    greatest = std::max(greatest, position);
                }
                return 40 - greatest;
            }};
}

// Daniels, "The Statistical Theory of the Strength of Bundles of Threads": the probability that n
// fibres of Weibull(4, 50) strength all break under a total load.
inline double daniels(std::size_t n, double load) {
    std::vector<long double> bundle{1};
    for (std::size_t size = 1; size <= n; ++size) {
        const long double p = -std::expm1(-std::pow(load / static_cast<long double>(size) / 50, 4));
        long double sum = 0;
        long double term = -1;
        for (std::size_t r = 1; r <= size; ++r) {
            term *= -p * static_cast<long double>(size - r + 1) / static_cast<long double>(r);
            sum += term * bundle[size - r];
        }
        bundle.push_back(sum);
    }
    return static_cast<double>(bundle.back());
}

// The probability that three of twelve Weibull(4, 50) strengths are below one lognormal(1, 0.25)
// load, by the trapezoidal rule over the load's normal score.
inline double three_of_twelve_break() {
    constexpr double step = 0.25;
    double total = 0;
    for (int i = -40; i <= 48; ++i) {
        const double z = i * step;
        const double p = -std::expm1(-std::pow(std::exp(1 + 0.25 * z) / 50, 4));
        total += boost::math::ibeta(3, 10, p) * std::exp(-z * z / 2);
    }
    return total * step / std::sqrt(2 * std::numbers::pi);
}

// These have hundreds of design points or more, all alike.
inline std::vector<problem> countless_modes() {
    using boost::math::ibeta;
    variables joists_and_load(12, latewood::weibull{4, 50});
    joists_and_load.emplace_back(latewood::lognormal{1, 0.25});
    return {
        {"3-of-10", ibeta(3, 8, beyond(3)), standard_normals(10),
         [](values x) { return 3 - ranked(x, 3); }},
        {"yes-no-2-of-20", ibeta(2, 19, beyond(4)), standard_normals(20),
         [](values x) { return yes_or_no(ranked(x, 2) > 4); }},
        {"3-of-12-under-load", three_of_twelve_break(), joists_and_load,
         [](values x) { return ranked(x.first(12), 10) - x[12]; }},
        {"bundle-12", daniels(12, 180), variables(12, latewood::weibull{4, 50}),
         [](values x) {
             std::vector<double> sorted(x.begin(), x.end());
             std::ranges::sort(sorted);
             double capacity = 0;
             for (std::size_t i = 0; i < sorted.size(); ++i) {
                 capacity = std::max(capacity, sorted[i] * static_cast<double>(sorted.size() - i));
             }
             return capacity - 180;
         }},
    };
}

// Five members, which also fail if they sag too far.
struct breaks_or_sags {
    bool operator()(values stiffness, values strength, double load) const {
        return std::ranges::min(strength) < load / 5 || load / sum(stiffness) > 0.52;
    }
};

// Calls `visit(name, probability, assembly, load)` for three assemblies with two ways to fail.
template <class Visit>
void for_each_assembly(Visit visit) {
    namespace lw = latewood;
    const lw::population sound{lw::normal{10, 1}, lw::weibull{5, 50}, lw::gaussian_copula{0}};
    visit("second-criterion", 1.650724e-5, lw::assembly{sound, 5, breaks_or_sags{}}, 20.0);
    visit("rare-peak", 1.361689e-6, lw::assembly{sound, 5, lw::weakest_link{}},
          lw::mixture{{1 - 1e-6, 1e-6}, lw::normal{10, 1}, lw::normal{200, 10}});
    const lw::mixture flawed{
        {1 - 1e-6, 1e-6}, lw::lognormal{std::log(50), 0.12}, lw::lognormal{std::log(5), 0.2}};
    visit("rare-defect", 5.102168e-6,
          lw::assembly{lw::population{lw::normal{10, 1}, flawed, lw::gaussian_copula{0}}, 5,
                       lw::weakest_link{}},
          lw::gumbel{70, 8});
}

}  // namespace papers
