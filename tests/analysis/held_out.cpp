#include "support/checks.hpp"

#include <latewood/analysis/held_out.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/uniform.hpp>

#include <algorithm>
#include <vector>

namespace latewood::test::held_out_tests {

TEST_CASE("held-out pieces reject a wrong tail, and keep the right one") {
    const weibull truth{4, 50};
    std::vector<double> values = draw(truth, 3000, 1);
    const std::vector<double> loads{truth.quantile(0.05), truth.quantile(0.01)};
    const std::vector candidates{candidate_of<weibull>("Weibull"),
                                 candidate_of<lognormal>("lognormal"),
                                 candidate_of<weibull>("none", lowest_fraction{1e-6})};
    const auto records = compare_models(values, candidates, loads);
    CHECK(records[0].held_out->conclusion == tail_verdict::agrees);
    CHECK(records[1].held_out->conclusion == tail_verdict::predicts_too_few);
    CHECK(records[0].fit->aic < records[1].fit->aic);
    CHECK(records[2].fit.reason() == mentions{"no value"});
    std::ranges::reverse(values);
    CHECK(compare_models(values, candidates, loads)[0].held_out->p_value ==
          records[0].held_out->p_value);
    CHECK(compare_models(values, candidates, loads, {}, threads{2})[0].held_out->p_value ==
          records[0].held_out->p_value);
    CHECK(records[2].held_out.cause() == records[2].fit.cause());
    // The caller's own mistake is not taken for a figure that the data cannot give.
    const std::vector<double> no_load{detail::infinity};
    CHECK(refusal([&] { return compare_models(values, candidates, no_load); }) ==
          mentions{"loads[0]"});
    CHECK(refusal([&] { return compare_models(values, candidates, loads, {.folds = 1}); }) ==
          mentions{"folds"});
}

TEST_CASE("each piece is held out once") {
    censored_sample sample({1, 2, 3});
    sample.add_exact(4, 8);
    std::size_t seen = 0;
    const candidate_model counting{"", [&](const censored_sample& part) {
                                       seen += part.size();
                                       return candidate_fit{uniform{0, 10}};
                                   }};
    const auto records = compare_models(sample, {counting}, std::vector{2.5}, {.folds = 3});
    CHECK(seen == 11 + 2 * 11);
    CHECK(records[0].held_out->counts[0]->predicted == relative(11 * 0.25, 1e-12));
}

}  // namespace latewood::test::held_out_tests
