#include "support/checks.hpp"

#include <latewood/analysis/model_settings.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/population_family.hpp>

namespace latewood::test::sawmill {

TEST_CASE("a model's setting holds where the model is right, and not where it misses a tail") {
    const gaussian_weibull truth{normal{11, 2}, weibull{4, 55}, gaussian_copula{0.7}};
    const paired_sample pairs = draw(truth, 4000, 1);
    const std::vector<std::vector<double>> readings{
        {pairs.stiffness().begin(), pairs.stiffness().end()}};
    timber_tests tests{{pairs.strength().begin(), pairs.strength().end()}};
    const std::vector<grade_values> grades{{150}, {42}, {28}};
    const auto set = [&](const auto&... where) {
        const machine_calibration machine(combine_predictors(readings, tests.strength), tests);
        return model_settings<gaussian_weibull>(machine, grades, where...).grades;
    };

    const std::vector<model_setting> right = set();
    CHECK(set(threads{2})[1].predicted == right[1].predicted);
    CHECK_FALSE(right[0].accepted);
    double upper = 1e9;
    for (const std::size_t g : {1U, 2U}) {
        const accepted_pieces kept = right[g].accepted.value_or(accepted_pieces{});
        const auto grade = graded(truth, stiffness_between{kept.limit, upper});
        // A fit is at least as precise as a count of the accepted pieces.
        CHECK(cdf(grade.strength(), grades[g].strength.value_or(0)) == share(0.05, kept.count));
        CHECK(right[g].predicted == relative(0.05 * static_cast<double>(right[g].held_out), 1e-5));
        CHECK(right[g].p_value > 6e-5);  // four standard errors
        CHECK(right[g].holds == (right[g].p_value >= 0.05 && right[1].holds));
        upper = kept.limit;
    }

    // Every eighth of the stiffest pieces now just misses the top grade.
    for (std::size_t i = 0; i < pairs.size(); i += 8) {
        tests.strength[i] = readings[0][i] > 12 ? 41 : tests.strength[i];
    }
    const std::vector<model_setting> wrong = set();
    CHECK(static_cast<double>(wrong[1].observed) > wrong[1].predicted);
    CHECK_FALSE(wrong[1].holds);
    CHECK_FALSE(wrong[2].holds);

    tests.broken.assign(pairs.size(), false);
    CHECK(cause_of(set) == no_estimate::cause::out_of_range);
}

}  // namespace latewood::test::sawmill
