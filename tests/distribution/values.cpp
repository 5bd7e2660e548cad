#include "support/checks.hpp"
#include "support/user_models.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/moments.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/pseudo_truncated.hpp>
#include <latewood/distribution/truncated.hpp>
#include <latewood/distribution/weibull.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

namespace {

auto thinned(double rho, double lower = 0.4, double upper = 0.8) {
    return lw::pseudo_truncated{lw::weibull{3.1, 1}, lw::gaussian_copula{rho}, {lower, upper}};
}

}  // namespace

TEST_CASE("tails are computed directly") {
    CHECK(lw::log_cdf(lw::weibull{10, 50}, 1) == absolute(-39.12023005, 1e-8));
    CHECK(lw::log_cdf(lw::weibull{200, 50}, 0.5) == relative(200 * std::log(0.01), 1e-14));
    CHECK(lw::log_survival(lw::gumbel{0, 1}, 900) == relative(-900, 1e-14));
    CHECK(lw::cdf(lw::truncated{lw::normal{0, 1}, 13, 15}, 14) ==
          relative(0.9999987259565643, 1e-14));
}

TEST_CASE("pseudo-truncation agrees with extended precision") {
    const std::array<std::array<double, 4>, 3> central{
        {{0.7, 0.5551884388, 0.0816687084, 0.2711385038},
         {0.99, 0.8020665395, 0.6247923677, 0.0471321738},
         {0.9999, 0.8220464981, 0.7892653559, 0.0008995140}}};
    for (const auto& [rho, fifth, millionth, probability] : central) {
        CHECK(lw::quantile(thinned(rho), 0.05) == absolute(fifth, 1e-10));
        CHECK(lw::quantile(thinned(rho), 1e-6) == absolute(millionth, 1e-10));
        CHECK(lw::cdf(thinned(rho), 0.8) == absolute(probability, 1e-10));
    }
    // By mpmath at 40 digits, integrating the density.
    const std::array<std::array<double, 6>, 6> far{
        {{0.7, 0.4, 0.8, 1e-5, 7.7993972671645e-30, 4.6419378583678e-24},
         {-0.9, 0, 0.3, 0.2, 5.8613529856888e-13, 5.2186238970225e-11},
         {0.99, 0.4, 1, 0.33, 1.9520195232762e-32, 6.5788138099389e-30},
         {0.9999, 0.4, 0.8, 0.758, 9.6992143680093e-28, 2.1989780275404e-24},
         {-0.9999, 0.4, 0.8, 0.58, 4.7789346836606e-20, 9.428872751372e-17},
         {0.3, 0, 0.01, 1e-9, 1.0769510037857e-26, 3.3136600649488e-17}}};
    for (const auto& [rho, lower, upper, x, probability, density] : far) {
        CHECK(lw::cdf(thinned(rho, lower, upper), x) == relative(probability, 1e-9));
        CHECK(lw::pdf(thinned(rho, lower, upper), x) == relative(density, 1e-9));
        CHECK(lw::quantile(thinned(rho, lower, upper), probability) == relative(x, 1e-9));
    }
}

TEST_CASE("pseudo-truncation runs from the parent to plain truncation") {
    const auto parent_quantile = [](double p) { return std::pow(-std::log1p(-p), 1 / 3.1); };
    for (const double p : {1e-30, 1e-3, 0.3, 0.9}) {
        CHECK(lw::quantile(thinned(0), p) == relative(parent_quantile(p), 1e-10));
        CHECK(lw::quantile(thinned(1), p) == relative(parent_quantile(0.4 + 0.4 * p), 1e-10));
        CHECK(lw::quantile(thinned(-1), p) == relative(parent_quantile(0.2 + 0.4 * p), 1e-10));
    }
    CHECK(lw::cdf(thinned(1), parent_quantile(0.39)) == 0);
    CHECK(lw::cdf(thinned(1), parent_quantile(0.5)) == relative(0.25, 1e-9));
    CHECK(lw::pdf(thinned(1), 1.0) == relative(3.1 / std::numbers::e / 0.4, 1e-12));
}

TEST_CASE("Weibull moments agree with extended precision") {
    const std::array<std::array<double, 4>, 4> rows{
        {{1, 1, 2, 9},
         {3.6, 0.3085323866034, 0.00056293890154932, 2.7167451836973},
         {50, 0.025288969375381, -1.0248529911676, 4.8777857095026},
         {1000, 0.0012816142492659, -1.1335927306601, 5.3712342641097}}};
    for (const auto& [shape, cv, skewness, kurtosis] : rows) {
        const lw::weibull strength{shape, 7};
        CHECK(lw::coefficient_of_variation(strength) == relative(cv, 1e-11));
        CHECK(strength.skewness() == absolute(skewness, 1e-11));
        CHECK(strength.kurtosis() == absolute(kurtosis, 1e-10));
        CHECK(lw::weibull::from_mean_cv(3, cv).shape() == relative(shape, 1e-10));
    }
}

TEST_CASE_TEMPLATE("construction from moments and quantiles", D, lw::weibull, lw::normal,
                   lw::lognormal, lw::gumbel) {
    const D model = D::from_cv_and_quantile(0.3, 0.98, 25);
    CHECK(lw::cdf(model, 25) == relative(0.98, 1e-12));
    // Simpson's rule on the density checks the formulas for the moments.
    const D unit = D::from_mean_cv(1, 0.3);
    std::array<double, 2> moments{};
    for (int i = 0; i <= 6000; ++i) {
        const double x = -3 + i * 0.003;
        const double mass = lw::pdf(unit, x) * (i % 2 == 0 ? 0.002 : 0.004);
        moments = {moments[0] + mass * x, moments[1] + mass * (x - 1) * (x - 1)};
    }
    CHECK(moments[0] == relative(1, 1e-8));
    CHECK(moments[1] == relative(0.09, 1e-8));
    CHECK(lw::mean(unit) == relative(1, 1e-13));
    CHECK(lw::coefficient_of_variation(model) == relative(0.3, 1e-12));
    CHECK(refusal([] { return D::from_mean_cv(1, 0); }) == mentions("CV"));
    CHECK(refusal([] { return D::from_mean_cv(-1, 0.2); }) == mentions("mean"));
    CHECK(refusal([] { return D{std::nan(""), 1}; }) == mentions("NaN"));
    CHECK(refusal([] { return D{1, std::numeric_limits<double>::infinity()}; }) ==
          mentions("finite"));
}

TEST_CASE("moments are derived where a type has none") {
    const double angle = std::numbers::pi / 6;
    CHECK(lw::mean(only_quantile{}) == relative(50 * angle / std::sin(angle), 1e-9));
    const lw::truncated half{lw::normal{0, 1}, lw::quantile_band{0.5, 1}};
    CHECK(lw::variance(half) == relative(1 - 2 / std::numbers::pi, 1e-9));
}

TEST_CASE("the empirical percentile interpolates at i over n plus 1") {
    const lw::empirical sample{std::vector{40, 10, 20, 30}};
    CHECK(lw::quantile(sample, 0.3) == relative(15, 1e-14));
    CHECK(lw::cdf(sample, 35) == relative(0.7, 1e-14));
    CHECK(lw::quantile(sample, 0.05) == 10);
    CHECK(lw::mean(sample) == relative(25, 1e-14));
    CHECK(refusal([] { return lw::empirical{std::vector{1.0, std::nan("")}}; }) ==
          mentions("values[1]"));
    CHECK(refusal([] { return lw::empirical{std::vector<double>{}}; }) == mentions("empty"));
}

TEST_CASE("an empty band is refused") {
    CHECK(refusal([] { return lw::quantile_band{0.5, 0.5}; }) == mentions("empty"));
    CHECK(refusal([] { return lw::quantile_band{0.8, 0.4}; }) == mentions("empty"));
    CHECK(refusal([] { return lw::quantile_band{40, 80}; }) == mentions("between 0 and 1"));
    CHECK(refusal([] { return lw::truncated{lw::weibull{2, 1}, -3, -1}; }) == mentions("empty"));
}

TEST_CASE("draws follow the distribution, and a longer run begins with a shorter one") {
    const lw::weibull strength{3, 50};
    std::vector<double> values = lw::draw(strength, 40'000, 7);
    const std::vector<double> few = lw::draw(strength, 131, 7);
    CHECK(std::equal(few.begin(), few.end(), values.begin()));
    CHECK(lw::draw(strength, 131, {7, 1}) != few);
    std::sort(values.begin(), values.end());
    double distance = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double p = -std::expm1(-std::pow(values[i] / 50, 3));
        distance = std::fmax(distance, std::abs(p - (static_cast<double>(i) + 0.5) / 40'000));
    }
    CHECK(distance * 200 < 2.23);  // Kolmogorov's 1e-4 point
}
