#include "support/checks.hpp"

#include <latewood/random/stream.hpp>

#include <array>
#include <cstddef>
#include <vector>

namespace latewood::test::of_stream {

TEST_CASE("a sample of a stream is the same in a run of any length, and differs between streams") {
    const auto normals = [](random_stream stream, std::size_t count) {
        std::vector<double> all;
        detail::for_each_normal_sample<4>(
            stream, count,
            [&](std::size_t /*i*/, const std::array<double, 4>& z) { all.push_back(z[3]); });
        return all;
    };
    std::vector<double> longer = normals({7, 1}, 1000);
    longer.resize(130);
    CHECK(normals({7, 1}, 130) == longer);
    CHECK(normals({7, 2}, 1)[0] != longer[0]);
    CHECK(normals({7 + (1ULL << 32U), 1}, 1)[0] != longer[0]);
}

}  // namespace latewood::test::of_stream
