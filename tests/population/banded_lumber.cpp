#include "support/joint_models.hpp"

#include <latewood/distribution/weibull.hpp>
#include <latewood/population/detail/banded_lumber.hpp>
#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/exact.hpp>

#include <tuple>

namespace joint_tests::banded {

lw::detail::banded_lumber three_bands() {
    return {lw::weibull{6, 5},
            {{{0, 0.05}, {2.1, 0.3}}, {{0.05, 0.5}, {2.3, 0.2}}, {{0.5, 1}, {2.4, 0.15}}}};
}

// The expected values are SciPy's integrals. Those of assemblies invert the characteristic function
// of the total stiffness.

TEST_CASE("lumber in bands of strain has the strength of its product") {
    const auto lumber = three_bands();
    CHECK(lumber.strength().cdf(1) == relative(1.090502227e-9, 1e-7));
    CHECK(lumber.strength().cdf(30) == relative(8.798680501e-2, 1e-7));
    CHECK(lumber.strength().survival(70) == relative(1 - 9.190026948e-1, 1e-7));
    check_draws(lumber, 20'000);
}

TEST_CASE("lumber in bands of strain solves its own first break") {
    const auto lumber = three_bands();
    for (const auto& [members, load, truth] :
         {std::tuple(2, 60.0, 1.074789535e-1), std::tuple(2, 0.5, 7.831356858e-14),
          std::tuple(7, 200.0, 1.916370657e-1), std::tuple(7, 350.0, 9.726298684e-1),
          std::tuple(7, 0.07, 4.297699061e-22), std::tuple(50, 1200.0, 3.596197720e-1)}) {
        const auto found =
            lw::failure_probability(lw::assembly{lumber, members}, load, lw::quadrature{1e-6});
        CHECK(found.value == absolute(truth, found.error));
        CHECK(found.error < 1e-6 * truth);
    }
    const lw::any_distribution carried = lw::capacity(lw::assembly{lumber, 7});
    CHECK(carried.quantile(1.916370657e-1) == relative(200, 1e-5));
    CHECK(lw::failure_probability(lw::assembly{lumber, 7}, 0).value == 0);
    CHECK(carried.cdf(1e6) == 1);
}

TEST_CASE("lumber in bands of strain refuses what its solver cannot reach") {
    CHECK(cause_of([] {
              return lw::failure_probability(lw::assembly{three_bands(), 2}, 60,
                                             lw::quadrature{1e-8});
          }) == cause::not_converged);
    const lw::detail::banded_lumber wide{lw::weibull{6, 5}, {{{0, 1}, {2.3, 1.5}}}};
    CHECK(cause_of([&] { return lw::failure_probability(lw::assembly{wide, 2}, 60); }) ==
          cause::out_of_range);
}

}  // namespace joint_tests::banded
