// Must not compile. Each "expect" comment quotes the message for the line under it.

#include <latewood/estimation/fit.hpp>
#include <latewood/population/population.hpp>
#include <latewood/reliability/exact.hpp>
#include <latewood/reliability/loaded.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace lw = latewood;

struct no_cdf {};
struct no_copula {};
struct no_rule {};
struct no_load {};
struct no_model {};

struct no_parameters {
    [[nodiscard]] double cdf(double x) const;
};

struct changing_cdf {
    double cdf(double x);
};

struct changing_margin {
    [[nodiscard]] static std::size_t dimension();
    double safety_margin(std::span<const double> z);
};

void misuse(const lw::gaussian_weibull& mill, const std::vector<double>& values) {
    // expect: a distribution needs cdf(x) const or quantile(p) const
    static_cast<void>(lw::quantile(no_cdf{}, 0.05));
    // expect: a distribution needs cdf(x) const or quantile(p) const
    static_cast<void>(lw::failure_probability(changing_cdf{}, 1.0));
    // expect: a limit state needs a method
    static_cast<void>(lw::failure_probability(lw::loaded{mill.strength(), 1.0}));
    // expect: a limit state needs dimension() const and safety_margin(z) const
    static_cast<void>(lw::failure_probability(changing_margin{}, 1.0));
    // expect: a copula needs conditional_cdf(v, u) const
    static_cast<void>(sizeof(lw::population<lw::normal, lw::normal, no_copula>));
    // expect: an assembly rule needs bool operator()
    static_cast<void>(lw::assembly{mill, 7, no_rule{}});
    // expect: a joint model needs stiffness(), strength()
    static_cast<void>(lw::assembly{no_model{}, 7});
    // expect: a load is a number, or a distribution
    static_cast<void>(lw::failure_probability(mill.strength(), no_load{}));
    // expect: quadrature handles the weakest_link and first_break rules only
    static_cast<void>(
        lw::failure_probability(lw::assembly{mill, 7, lw::collapse{}}, 1.0, lw::quadrature{}));
    // expect: to be fitted, a type needs static parameters()
    static_cast<void>(lw::fit<no_parameters>(values));
    // expect: this policy cannot be applied to this kind of sample
    static_cast<void>(lw::fit<lw::weibull>(lw::censored_sample(values), no_rule{}, no_rule{}));
}
