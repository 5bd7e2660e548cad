#include <latewood/copula/independence.hpp>
#include <latewood/copula/multivariate_gaussian.hpp>
#include <latewood/copula/survival_gumbel.hpp>

#include "../support/joint_models.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace joint_tests::copulas {

namespace {

const double not_a_number = std::numeric_limits<double>::quiet_NaN();

Eigen::MatrixXd four_variables() {
    return Eigen::MatrixXd{
        {1, 0.7, 0.6, 0.1}, {0.7, 1, 0.5, -0.2}, {0.6, 0.5, 1, 0.3}, {0.1, -0.2, 0.3, 1}};
}

std::string refusal_of(const Eigen::MatrixXd& matrix) {
    return refusal([&] { return lw::multivariate_gaussian_copula(matrix); });
}

}  // namespace

TEST_CASE("the Gaussian copula keeps its far tail") {
    const lw::gaussian_copula copula{0.7};
    CHECK(copula.log_pdf(1e-12, 1e-12) == absolute(20.71242162, 1e-8));
    CHECK(copula.log_pdf(0.5, 0.5) == relative(-std::log(0.51) / 2, 1e-14));
    // At the median of U the score of V is only stretched. Φ(−7) is 1.279812543885835e-12.
    CHECK(lw::gaussian_copula{std::sqrt(0.75)}.conditional_cdf(2.32629079035525e-4, 0.5) ==
          relative(1.279812543885835e-12, 1e-11));
    CHECK(copula.conditional_cdf(0, 0.3) == 0);
    CHECK(copula.conditional_cdf(1, 0.3) == 1);
}

TEST_CASE("perfect dependence and independence are Gaussian copulas") {
    CHECK(lw::gaussian_copula{1}.conditional_cdf(0.31, 0.3) == 1);
    CHECK(lw::gaussian_copula{1}.conditional_cdf(0.29, 0.3) == 0);
    CHECK(lw::gaussian_copula{-1}.conditional_cdf(0.69, 0.3) == 0);
    CHECK(refusal([] { return lw::gaussian_copula{1}.log_pdf(0.3, 0.3); }) == mentions("density"));
    CHECK(lw::independence_copula{}.conditional_cdf(1e-30, 0.9) == relative(1e-30, 1e-13));
    CHECK(lw::independence_copula{}.log_pdf(0.1, 0.9) == 0);
}

TEST_CASE("copulas refuse bad parameters and arguments") {
    for (const double bad : {1.01, -2.0, not_a_number}) {
        CHECK(refusal([&] { return lw::gaussian_copula{bad}; }) == mentions("correlation"));
        CHECK(refusal([&] { return lw::survival_gumbel_copula{bad}; }) == mentions("delta"));
        CHECK(refusal([&] { return lw::gaussian_copula{0.5}.conditional_cdf(bad, 0.5); }) ==
              mentions("v is"));
        CHECK(refusal([&] { return lw::survival_gumbel_copula{0.5}.log_pdf(bad, 0.5); }) ==
              mentions("u is"));
    }
    CHECK(refusal([] { return lw::survival_gumbel_copula{0}; }) == mentions("above 0"));
}

TEST_CASE("the survival Gumbel copula is accurate in all four corners") {
    // Differences of the survival function, in mpmath at 400 digits.
    struct point {
        double delta, y, x, score, log_density;
    };
    for (const point& p : {point{0.5, 0.3, -0.4, 0.79090612124181, 0.00318225595596809},
                           point{0.5, -9, 1, -13.0104121088676, -43.8046267104577},
                           point{0.5, 6, -2, 7.01861985800641, -6.73351262172368},
                           point{0.2, -12, -12.1, 2.41849671931206, 71.9400422068446},
                           point{0.2, 8, 9, 1.55348754249014, 31.1758183591271},
                           point{0.9, -20, 5, -21.1188385294873, -22.9514882218134},
                           point{0.05, 1, -1, 9.32347222937579, -42.3586070467093},
                           point{0.7, 10, -15, 14.2215832162724, -51.4659944620012}}) {
        CAPTURE(p.y);
        const lw::survival_gumbel_copula copula{p.delta};
        CHECK(copula.conditional_score(p.y, p.x) == absolute(p.score, 1e-11));
        CHECK(copula.from_conditional_score(p.score, p.x) == absolute(p.y, 1e-11));
        CHECK(copula.log_pdf_at_scores(p.x, p.y) == absolute(p.log_density, 1e-11));
    }
}

TEST_CASE("the survival Gumbel copula inverts its conditional score anywhere") {
    for (const double delta : {1e-3, 0.1, 0.5, 0.999, 1 - 1e-12, 1.0}) {
        const lw::survival_gumbel_copula copula{delta};
        for (const double x : {-38.0, -8.0, -0.5, 0.0, 3.0, 38.0}) {
            for (const double z : {-40.0, -6.0, -1.0, 0.0, 2.0, 9.0, 40.0}) {
                CHECK(copula.conditional_score(copula.from_conditional_score(z, x), x) ==
                      absolute(z, 1e-11 / delta));
            }
        }
    }
    CHECK(lw::survival_gumbel_copula{1}.conditional_cdf(0.2, 0.9) == relative(0.2, 1e-14));
    CHECK(lw::survival_gumbel_copula{1}.log_pdf(1e-9, 0.9) == absolute(0, 1e-14));
}

TEST_CASE("a copula with only a conditional cdf gets an inverse and a density") {
    const lopsided_copula copula{0.9};
    const auto phi = lw::detail::gauss::cdf<double>;
    for (const double x : {-3.0, 0.4, 2.0}) {
        for (const double z : {-7.0, -1.0, 0.5, 3.0}) {
            const double y = lw::detail::from_conditional_score(copula, z, x);
            CHECK(copula.conditional_cdf(phi(y), phi(x)) == relative(phi(z), 1e-11));
            CHECK(lw::detail::log_pdf_at_scores(copula, x, y) ==
                  absolute(std::log(copula.density(phi(x), phi(y))), 1e-7));
        }
    }
    CHECK(refusal([] { return lw::detail::conditional_score(lopsided_copula{40}, 0, -2); }) ==
          mentions("conditional_cdf"));
}

TEST_CASE("the multivariate Gaussian density agrees with SciPy and with the bivariate one") {
    const lw::multivariate_gaussian_copula four(four_variables());
    CHECK(four.log_pdf(std::array{0.1, 0.4, 1e-6, 0.93}) == relative(-10.493785754921127, 1e-13));
    const lw::multivariate_gaussian_copula two(Eigen::Matrix2d{{1, 0.7}, {0.7, 1}});
    CHECK(two.log_pdf(std::array{1e-12, 1e-12}) == absolute(20.71242162, 1e-8));
    CHECK(refusal([&] { return two.log_pdf(std::array{0.5}); }) == mentions("dimension"));
    CHECK(refusal([&] { return two.log_pdf(std::array{0.5, 1.0}); }) == mentions("u[1]"));
}

TEST_CASE("multivariate Gaussian draws have the orthant probabilities of their correlations") {
    const lw::multivariate_gaussian_copula copula(four_variables());
    constexpr std::size_t count = 40'001;
    const Eigen::MatrixXd u = lw::draw(copula, count, 1);
    const Eigen::MatrixXd fewer = lw::draw(copula, 131, 1);
    for (Eigen::Index i = 0; i < 4; ++i) {
        const auto at = [&](std::size_t row, Eigen::Index j) {
            return u(static_cast<Eigen::Index>(row), j);
        };
        CHECK(fewer(130, i) == u(130, i));
        CHECK(share_where(count, [&](std::size_t row) { return at(row, i) < 0.05; }) ==
              share(0.05, count));
        for (Eigen::Index j = 0; j < i; ++j) {
            const auto both_low = [&](std::size_t row) {
                return at(row, i) < 0.5 && at(row, j) < 0.5;
            };
            CHECK(share_where(count, both_low) ==
                  share(0.25 + std::asin(copula.correlation()(i, j)) / (2 * std::numbers::pi),
                        count));
        }
    }
    CHECK(lw::draw(copula, 0, 1).rows() == 0);
}

TEST_CASE("a bad correlation matrix is refused") {
    using matrix = Eigen::MatrixXd;
    CHECK(refusal_of(matrix{}) == mentions("not empty"));
    CHECK(refusal_of(matrix{{1, 0, 0}, {0, 1, 0}}) == mentions("2 by 3"));
    CHECK(refusal_of(matrix{{1, 0.5}, {0.5, 2}}) == mentions("correlation(1, 1) is 2"));
    CHECK(refusal_of(matrix{{1, 0.5}, {0.4, 1}}) == mentions("mirror"));
    CHECK(refusal_of(matrix{{1, 0.5}, {not_a_number, 1}}) == mentions("correlation(1, 0) is NaN"));
    CHECK(refusal_of(matrix{{not_a_number, 0}, {0, 1}}) == mentions("correlation(0, 0) is NaN"));
    CHECK(refusal_of(matrix{{1, 1}, {1, 1}}) == mentions("strictly between"));
    CHECK(refusal_of(matrix{{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}}) ==
          mentions("definite"));
    CHECK(refusal_of(matrix{{1, 0.6, 0.8}, {0.6, 1, 0}, {0.8, 0, 1}}) == mentions("definite"));
}

}  // namespace joint_tests::copulas
