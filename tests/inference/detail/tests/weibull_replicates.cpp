#include "support/checks.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/inference/detail/tests/weibull_replicates.hpp>
#include <latewood/inference/goodness_of_fit.hpp>

#include <cstddef>

namespace latewood::test::of_weibull_replicates {

TEST_CASE("the vector statistics of a Weibull replicate are those of the general code") {
    for (const std::size_t kept : {3U, 20U, 101U}) {
        const auto fitted = fit<weibull>(draw(weibull{4, 50}, 101, 1), lowest_count{kept});
        const auto again = fit<weibull>(resampler<censored_sample>(fitted.sample)(fitted.model, 5));
        const auto general =
            detail::fit_statistics(detail::tested_model(again.model), again.sample);
        const auto fast = detail::statistics_task(fitted, detail::rounding(fitted.sample))(5);
        for (std::size_t k = 0; k < fast.size(); ++k) {
            CHECK(fast[k] == relative(general[k], 1e-8));
        }
    }
}

}  // namespace latewood::test::of_weibull_replicates
