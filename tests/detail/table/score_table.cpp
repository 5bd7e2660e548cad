#include "support/checks.hpp"
#include "support/tables.hpp"

#include <latewood/detail/table/score_table.ipp>

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::test::of_score_table {

TEST_CASE("a table keeps the relative accuracy of both tails, and inverts itself") {
    const detail::shared_table table = exponential_table();
    for (const double x : {1e-200, 1e-9, 0.5, 3.0, 40.0, 500.0}) {
        CHECK(table->tail(x, false, 0) == relative(-std::expm1(-x), 1e-10));
        CHECK(table->tail(x, true, 0) == relative(std::exp(-x), 1e-10));
        CHECK(table->value(table->score(x)) == relative(x, 1e-10));
        CHECK(table->log_density(x) == absolute(-x, 1e-7));
    }
    std::array<double, 4> block{0.1, 0.2, 7, 90};
    table->to_tails(block, true, 0);
    CHECK(block[1] == relative(std::exp(-0.2), 1e-10));
    CHECK(block[3] == relative(std::exp(-90.0), 1e-10));
}

TEST_CASE("a table is worked out only where it is asked, and the order does not matter") {
    std::size_t calls = 0;
    detail::formula counted = exponential_formula();
    counted.score = [&calls, score = counted.score](double x) {
        ++calls;
        return score(x);
    };
    const detail::shared_table first = detail::tabulate(counted, {.kinks = {0}});
    const double middle = first->score(1);
    const std::size_t for_one = calls;
    CHECK(first->score(1.0001) > middle);
    CHECK(calls == for_one);
    const double far = first->score(300);
    CHECK(calls > for_one);

    const detail::shared_table second = exponential_table();
    CHECK(second->score(300) == far);
    CHECK(second->score(1) == middle);
}

TEST_CASE("a table counts an atom at its own value, and refuses noise") {
    const detail::shared_table steps = staircase_table(8);
    CHECK(steps->tail(0.5, false, 0) == relative(0.5, 1e-14));
    CHECK(steps->tail(std::nextafter(0.5, 0.0), false, 0) == relative(0.375, 1e-14));
    CHECK(steps->value(detail::gauss::quantile(0.4)) == 0.5);

    detail::formula noisy = exponential_formula();
    noisy.score = [score = noisy.score](double x) { return score(x) + 1e-4 * std::sin(1e13 * x); };
    const detail::shared_table table = detail::tabulate(noisy, {.kinks = {0}});
    const auto sweep = [&] {
        for (int i = 1; i < 100'000; ++i) {
            static_cast<void>(table->score(i * 3e-5));
        }
    };
    CHECK(cause_of(sweep) == no_estimate::cause::not_converged);
}

}  // namespace latewood::test::of_score_table
