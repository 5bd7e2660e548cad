#include "support/margin_search.hpp"

#include <latewood/reliability/detail/form/balanced_system.ipp>

#include <algorithm>
#include <array>

namespace latewood::test {

TEST_CASE("a balanced system follows the part that is nearest to failure, whatever its unit") {
    margin_search search(1, {});
    search.view.parts = 2;
    search.view.part_margins = [](const void* /*state*/, normals z, std::span<double> parts) {
        parts[0] = 1e-6 * (5 - z[0]);
        parts[1] = 1e6 * (3 - z[0]);
        return std::min(parts[0], parts[1]);
    };
    detail::balanced_system system(search.view);
    const detail::limit_state_view view = detail::view_of(system);
    detail::counted_calls calls(view, search.where, search.progress, search.stop, 0, 100);
    system.find_units(calls);
    const auto at = [&](double z) { return system.safety_margin(std::array{z}); };
    // The units are the ranges of a few draws each, and so agree only roughly.
    CHECK(at(2.9) == relative(at(2.8) / 2, 1e-9));
    CHECK(at(3.1) < 0);
    system.only = 0;
    CHECK(at(3.1) == relative(0.38 * at(0), 1e-9));
}

}  // namespace latewood::test
