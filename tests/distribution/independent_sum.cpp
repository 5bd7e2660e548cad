#include "support/loads.hpp"

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/scaled.hpp>
#include <latewood/distribution/uniform.hpp>

#include <boost/math/distributions/poisson.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("a sum of uniforms has the Irwin-Hall cdf, kinks and ends") {
    const lw::uniform unit{0, 1};
    const lw::independent_sum sum{unit, 2, unit, unit};
    CHECK(lw::cdf(sum, 2.001) == relative(1e-9 / 6, 1e-8));
    CHECK(lw::cdf(sum, 3.2) == relative((1.728 - 3 * 0.008) / 6, 1e-9));
    CHECK(lw::survival(sum, 4.5) == relative(0.125 / 6, 1e-9));
    CHECK(lw::regularity_of(sum).kinks == std::vector{2.0, 3.0, 4.0, 5.0});
    CHECK(lw::mean(sum) == 3.5);
    const std::vector<double> values = lw::draw(sum, 4000, 1);
    CHECK(share_where(4000, [&](std::size_t i) { return values[i] < 3; }) == share(1.0 / 6, 4000));
}

TEST_CASE("a sum of terms chosen at run time keeps both far tails") {
    lw::any_distribution sum = 0;
    for (int i = 0; i < 8; ++i) {
        sum = lw::independent_sum{sum, lw::any_distribution(lw::exponential{1})};
    }
    const auto poisson = [](double x, int from, int to) {
        double total = 0;
        for (int k = from; k < to; ++k) {
            total += poisson_mass(x, k);
        }
        return total;
    };
    CHECK(lw::cdf(sum, 0.01) == relative(poisson(0.01, 8, 30), 1e-8));
    CHECK(lw::survival(sum, 70.0) == relative(poisson(70, 0, 8), 1e-8));
}

TEST_CASE("atoms of a sum are the sums of atoms") {
    const lw::independent_sum sum{lw::any_distribution(gust(0.1)), lw::any_distribution(gust(0.6))};
    CHECK(lw::cdf(sum, 0.0) == relative(0.36, 1e-10));
    CHECK(lw::cdf(sum, -1e-300) == 0);
    CHECK(lw::quantile(sum, 0.3) == 0);
}

namespace {

lw::any_distribution added(const lw::any_distribution& a, const lw::any_distribution& b) {
    return lw::independent_sum{a, b};
}

lw::any_distribution events(double mean) {
    return boost::math::poisson_distribution<>{mean};
}

}  // namespace

TEST_CASE("far out, a sum of heavy tails is one large term and one usual one") {
    const lw::any_distribution term = lw::lognormal{-0.25, 0.7};
    const lw::any_distribution sum = added(term, term);
    const double usual = std::exp(-0.25 + 0.7 * 0.7 / 2);
    // What this leaves out is about (21 · usual / x)² / 3, which is 2e-7 at most.
    for (int step = 0; step < 400; ++step) {
        const double x = 30'000 * std::pow(1.007, step);
        CHECK(lw::survival(sum, x) ==
              relative(2 * normal_cdf(-(std::log(x - usual) + 0.25) / 0.7), 1e-6));
    }
}

TEST_CASE("a sum of many counts is a count") {
    lw::any_distribution sum = 0;
    for (int i = 0; i < 12; ++i) {
        sum = added(sum, events(1.5));
    }
    double above = 0;
    for (int k = 150; k >= 0; --k) {
        if (k < 80) {
            CHECK(lw::survival(sum, k + 0.5) == relative(above, 1e-6));
        }
        above += poisson_mass(18, k);
    }
    CHECK(lw::quantile(sum, 0.5) == 18);
}

TEST_CASE("a sum of two terms with many atoms and kinks is as right as it says") {
    // One is 1.37 times a count, plus an even spread. The other is a count or else normal.
    const lw::any_distribution first = added(lw::scaled{events(6), 1.37}, lw::uniform{0, 1});
    const lw::any_distribution second = lw::mixture{{0.4, 0.6}, events(4), lw::normal{5, 2}};
    const lw::any_distribution sum = added(first, second);
    const auto above_even_spread = [](double x) {
        const auto excess = [](double z) {
            return std::exp(-z * z / 2) / std::sqrt(2 * std::acos(-1.0)) - z * normal_cdf(-z);
        };
        double total = 0.6 * 2 * (excess((x - 6) / 2) - excess((x - 5) / 2));
        for (int j = 0; j < 70; ++j) {
            total += 0.4 * poisson_mass(4, j) * std::clamp(j + 1 - x, 0.0, 1.0);
        }
        return total;
    };
    for (int step = 0; step < 150; ++step) {
        const double x = 0.4137 * step;
        double above = 0;
        for (int i = 0; i < 70; ++i) {
            above += poisson_mass(6, i) * above_even_spread(x - 1.37 * i);
        }
        CHECK(lw::survival(sum, x) == relative(above, lw::regularity_of(sum).relative_error));
    }
}

TEST_CASE("thousands of atoms under a term with an end are as right as they say") {
    const lw::any_distribution counts = added(lw::scaled{events(6), std::sqrt(2.0)}, events(4));
    const lw::any_distribution sum = added(counts, lw::exponential{0.5});
    const double error = lw::regularity_of(sum).relative_error;
    for (int step = 1; step < 40; ++step) {
        const double x = 1.713 * step;
        double above = 0;
        for (int i = 0; i < 60; ++i) {
            for (int j = 0; j < 50; ++j) {
                above += poisson_mass(6, i) * poisson_mass(4, j) *
                         std::exp(-0.5 * std::fmax(0.0, x - std::sqrt(2.0) * i - j));
            }
        }
        CHECK(lw::survival(sum, x) == relative(above, error));
    }
}

TEST_CASE("the kinks that a sum leaves out of its list stay within its error") {
    constexpr int count = 49;
    std::vector<double> values(count);
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = std::exp(std::sin(1.0 + static_cast<double>(i * i)));
    }
    std::sort(values.begin(), values.end());
    const lw::empirical_distribution<double> term(values);
    const lw::any_distribution sum = added(term, term);
    const double error = lw::regularity_of(sum).relative_error;
    // Each of the 50 equal shares is even from one value to the next, or rests on an extreme one.
    const auto cdf_integral = [&](double x) {
        double total = std::fmax(0.0, x - values.front()) + std::fmax(0.0, x - values.back());
        for (std::size_t i = 1; i < values.size(); ++i) {
            const double within = std::clamp(x, values[i - 1], values[i]) - values[i - 1];
            total +=
                within * within / (2 * (values[i] - values[i - 1])) + std::fmax(0.0, x - values[i]);
        }
        return total / (count + 1);
    };
    for (int step = 0; step < 4000; ++step) {
        const double x = 0.8 + 0.00113 * step;
        double below = term.cdf(x - values.front()) + term.cdf(x - values.back());
        for (std::size_t i = 1; i < values.size(); ++i) {
            below += (cdf_integral(x - values[i - 1]) - cdf_integral(x - values[i])) /
                     (values[i] - values[i - 1]);
        }
        CHECK(lw::cdf(sum, x) == relative(below / (count + 1), error));
    }
}
