#include "support/checks.hpp"

#include <latewood/detail/special/beta.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <array>
#include <vector>

namespace latewood::test::lot_designs {

TEST_CASE("two weak pieces are as alike as the bivariate normal distribution says") {
    // By SciPy's quadrature over the lot's effect.
    CHECK(detail::weak_correlation(0.25, 0.05) == relative(0.07669188851456693, 1e-9));
    CHECK(detail::weak_correlation(0.5, 0.001) == relative(0.05331248067524248, 1e-9));
    CHECK(detail::weak_correlation(0.9, 0.3) == relative(0.7027948822217728, 1e-9));
    CHECK(detail::weak_correlation(0, 0.05) == 0);
    CHECK(detail::weak_correlation(1, 0.05) == relative(1, 1e-12));
}

TEST_CASE("a clustered count is SciPy's beta-binomial") {
    const detail::clustered_count weak{360, 0.05, 3};
    CHECK(weak.at_most(12) == relative(0.23287155772726187, 1e-10));
    CHECK(weak.at_least(60) == relative(1.7262508611004534e-05, 1e-7));
    CHECK(weak.reached_with(0.75) == 13);
    CHECK(detail::clustered_count{360, 0.05, 1}.at_least(27) == relative(0.02497418, 1e-6));
}

TEST_CASE("even draws follow the weights") {
    CHECK(detail::even_draws(std::array{1.0, 1.0, 1.0}) == std::vector<std::size_t>{0, 1, 2});
    CHECK(detail::even_draws(std::array{6.0, 0.5, 0.5, 1.0}) ==
          std::vector<std::size_t>{0, 0, 0, 2});
}

TEST_CASE("folds keep each lot whole, and are as even as the lots allow") {
    const std::vector<std::size_t> lots{7, 7, 7, 7, 3, 3, 9, 9, 3, 1};
    const std::vector<std::size_t> folds = detail::folds_by_lot(lots, 2, 5);
    CHECK(folds == std::vector<std::size_t>{0, 0, 0, 0, 1, 1, 1, 1, 1, 0});
}

}  // namespace latewood::test::lot_designs
