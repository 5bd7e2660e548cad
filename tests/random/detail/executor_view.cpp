#include "support/checks.hpp"

#include <latewood/random/detail/executor_view.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

namespace latewood::test::of_executor_view {

/// Stands for one process of a cluster: it does every other task, and is told the rest.
struct half_of_a_cluster {
    static std::size_t concurrency() { return 2; }

    template <class Result, class Task>
    void fill(std::span<Result> results, const Task& task) const {
        for (std::size_t i = 0; i < results.size(); i += 2) {
            results[i] = task(i);
        }
    }
};

TEST_CASE("an executor without its type carries small and large results, and exceptions") {
    const half_of_a_cluster cluster;
    std::vector<std::array<std::size_t, 200>> large(3);
    detail::executor_view(cluster).fill(std::span(large), [](std::size_t i) {
        std::array<std::size_t, 200> result{};
        result.back() = i + 1;
        return result;
    });
    CHECK(large[2].back() == 3);
    const threads two{2};
    std::vector<std::size_t> squares(50);
    detail::executor_view(two).fill(std::span(squares), [](std::size_t i) { return i * i; });
    CHECK(squares[49] == 2401);
    const auto fails = [](std::size_t /*i*/) -> std::size_t { throw std::range_error("a task"); };
    CHECK_THROWS_AS(detail::executor_view(two).fill(std::span(squares), fails), std::range_error);
}

TEST_CASE("work whose results cannot travel is done once in every process") {
    std::vector<int> done(7);
    detail::run_all(half_of_a_cluster{}, done.size(), [&](std::size_t i) { ++done[i]; });
    CHECK(done == std::vector(7, 1));
}

}  // namespace latewood::test::of_executor_view
