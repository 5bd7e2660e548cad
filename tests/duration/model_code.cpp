#include "support/checks.hpp"

#include <latewood/duration/model_code.hpp>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("the model code's tables and formulas give the figures that it prints") {
    namespace code = lw::model_code;
    CHECK(code::effect_of(code::duration::medium_term, 2).strength_left == 0.8);
    CHECK(code::effect_of(code::duration::long_term, 3).strength_left == 0.55);
    CHECK(code::effect_of(code::duration::permanent, 2).creep == 0.8);
    CHECK(refusal([] { return code::effect_of(code::duration::permanent, 4); }) ==
          mentions("service class"));

    // The variance is σ_V² + σ_U² κ A₀/A, and a smaller area than A₀ counts as that.
    const code::occupancy& office = code::occupancies.front();
    CHECK(office.deviation(office.sustained, 80) == relative(std::sqrt(0.09 + 0.18), 1e-14));
    CHECK(office.deviation(office.sustained, 5) == relative(0.9, 1e-14));

    CHECK(code::roof_factor(0, 10) == relative(0.62072766, 1e-8));
    CHECK(code::roof_factor(12.5, 10) == relative((0.62072766 + 0.81036383) / 2, 1e-8));
    CHECK(code::roof_factor(42.5, 0) == relative(0.5, 1e-14));
    CHECK(code::roof_factor(70, 0) == 0);
}
