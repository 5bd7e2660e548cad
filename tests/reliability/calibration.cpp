#include "support/samplers.hpp"

#include <latewood/reliability/calibration.hpp>
#include <latewood/reliability/systems.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

namespace {

/// With a factor f on the resistance, the index is ln f / 0.5.
auto lognormal_design(double factor) {
    return state_of({lw::lognormal{1, 0.3}, lw::lognormal{1, 0.4}},
                    [=](papers::values x) { return factor * x[0] - x[1]; });
}

using design_function = std::function<decltype(lognormal_design(1))(double)>;

}  // namespace

TEST_CASE("a parameter meets a target index, whether the index rises or falls with it") {
    const design_function rising = lognormal_design;
    const design_function falling = [](double load) { return lognormal_design(1e-9 / load); };
    CHECK(lw::parameter_at_index(rising, 3.8, {0.5, 100}) == relative(std::exp(1.9), 1e-5));
    CHECK(lw::parameter_at_index(falling, 3.8, {1e-11, 1e-9}) ==
          relative(1e-9 / std::exp(1.9), 1e-5));
    // An error of 2% in the probability is 0.005 in the index, and half that in the factor. The
    // search stops within one such error, and its estimate is within four.
    CHECK(lw::parameter_at_index(rising, 3.8, {1, 50},
                                 lw::importance_sampling{.target_relative_error = 0.02}) ==
          relative(std::exp(1.9), 5 * 0.0025));
}

TEST_CASE("a parameter is found in a range of many powers of ten") {
    const design_function rising = lognormal_design;
    for (const lw::interval range :
         {lw::interval{1e-3, 1e12}, {1e-200, 1e200}, {0, 1e30}, {-1e9, 1e9}}) {
        CHECK(lw::parameter_at_index(rising, 3.8, range) == relative(std::exp(1.9), 1e-5));
    }
    const design_function negative = [](double load) { return lognormal_design(-1e-20 / load); };
    CHECK(lw::parameter_at_index(negative, 3.8, {-1, -1e-40}) ==
          relative(-1e-20 / std::exp(1.9), 1e-5));
    CHECK(lw::parameter_at_index(rising, 3.8, {1e-6, 1e12},
                                 lw::importance_sampling{.target_relative_error = 0.02}) ==
          relative(std::exp(1.9), 5 * 0.0025));
    // Above 1 nothing can fail.
    const design_function bounded = [](double size) {
        return state_of({lw::uniform{0, 1}}, [=](papers::values x) { return size - x[0]; });
    };
    CHECK(lw::parameter_at_index(bounded, 3, {0.5, 2}) == relative(1 - papers::beyond(3), 1e-7));
}

TEST_CASE("a system is calibrated with all its parts") {
    // Parts k − √ρ · z₀ − √(1 − ρ) · zⱼ.
    const auto parts = [](double k, std::size_t count, double rho) {
        std::vector<margin_function> all;
        all.reserve(count);
        for (std::size_t j = 1; j <= count; ++j) {
            all.emplace_back([=](papers::values x) {
                return k - std::sqrt(rho) * x[0] - std::sqrt(1 - rho) * x[j];
            });
        }
        return all;
    };
    const auto either = [&](double rho) {
        return lw::parameter_at_index(
            [&](double k) {
                return lw::limit_state{lw::series_system{parts(k, 20, rho)},
                                       papers::standard_normals(21)};
            },
            3.8, {3, 6});
    };
    CHECK(either(0) == absolute(4.487, 0.002));
    // Given z₀ the parts are independent.
    const double k = either(0.9);
    double risk = 0;
    for (int i = -80; i <= 80; ++i) {
        const double z = i / 10.0;
        const double one = papers::beyond((k - std::sqrt(0.9) * z) / std::sqrt(0.1));
        risk += 0.1 * lw::pdf(lw::normal{0, 1}, z) * -std::expm1(20 * std::log1p(-one));
    }
    CHECK(risk == relative(papers::beyond(3.8), 0.04));  // its 8192 draws leave 1%
    const auto all_three = [&](double size) {
        return lw::limit_state{lw::parallel_system{parts(size, 3, 0)}, papers::standard_normals(4)};
    };
    CHECK(lw::parameter_at_index(all_three, 3.8, {1, 4}) ==
          absolute(lw::reliability_index(std::cbrt(papers::beyond(3.8))), 0.001));
}

TEST_CASE("the parts of a system count too if one function takes the least of them") {
    const design_function twenty = [](double k) {
        return state_of(20, [=](papers::values x) { return k - std::ranges::max(x); });
    };
    CHECK(lw::parameter_at_index(twenty, 3.8, {3, 6}) == absolute(4.487, 0.002));
}

TEST_CASE("a target that no parameter meets is refused") {
    using cause = lw::no_estimate::cause;
    const design_function rising = lognormal_design;
    const design_function stepped = [](double size) { return lognormal_design(std::floor(size)); };
    CHECK(cause_of([&] { return lw::parameter_at_index(rising, 3.8, {1, 2}); }) ==
          cause::out_of_range);
    CHECK(cause_of([&] { return lw::parameter_at_index(stepped, 3.8, {1, 20}); }) ==
          cause::not_converged);
    CHECK(cause_of([&] {
              return lw::parameter_at_index(rising, 3.8, {1, 50}, lw::monte_carlo{.samples = 2000});
          }) == cause::too_few_data);
    const design_function yes_or_no = [](double size) {
        return state_of(1, [=](papers::values x) { return papers::yes_or_no(x[0] > size); });
    };
    CHECK_THROWS_WITH(static_cast<void>(lw::parameter_at_index(yes_or_no, 3, {0.5, 4})),
                      doctest::Contains("parameter at 4, the limit state has no design point"));
    CHECK_THROWS_WITH(static_cast<void>(lw::parameter_at_index(yes_or_no, 3, {-1, 4})),
                      doctest::Contains("no design point"));
    CHECK(refusal([&] { return lw::parameter_at_index(rising, 3.8, {2, 1}); }) ==
          mentions("range"));
}
