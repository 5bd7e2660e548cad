// From test data to the reliability of a roof. The data are simulated.

#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>

#include <cstdio>
#include <vector>

namespace lw = latewood;

int main() {
    const lw::gaussian_weibull truth{{11, 2}, {3.7, 55}, lw::gaussian_copula{0.7}};
    const lw::paired_sample pairs = lw::draw(truth, 2000, 1);  // 2,000 pieces, from the seed 1

    const auto fitted = lw::fit<lw::gaussian_weibull>(pairs);
    std::printf("correlation %.3f, standard error %.3f\n\n", fitted.estimate("correlation"),
                fitted.standard_error("correlation"));

    const auto grade = lw::graded(fitted.model, lw::stiffness_between{10.5, 12.7});
    const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;
    std::printf("allowable %.1f, at which a joist breaks with probability %.2g\n", allowable,
                lw::failure_probability(grade.strength(), allowable).value);

    std::vector<double> strengths;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (pairs[i].stiffness > 10.5 && pairs[i].stiffness < 12.7) {
            strengths.push_back(pairs[i].strength);
        }
    }
    const auto usual = lw::fit<lw::weibull>(strengths).model;
    std::printf("a Weibull fit to the grade's own pieces says %.2g\n\n",
                lw::failure_probability(usual, allowable).value);

    const lw::assembly joists{grade, 7};
    const auto snow = lw::gumbel::from_cv_and_quantile(0.3, 0.98, 0.8 * 7 * allowable);
    const lw::independent_sum dead_plus_snow{0.2 * 7 * allowable, snow};
    const auto load = lw::reduced_strength(dead_plus_snow, 0.8);  // 80% of the strength is left
    const auto first = lw::failure_probability(joists, load);
    std::printf("first break %.2g, reliability index %.2f\n\n", first.value,
                first.reliability_index());

    const lw::assembly roof{grade, 7, lw::collapse{}};
    const lw::importance_sampling method{.seed = 1, .target_relative_error = 0.02};
    const auto all = lw::failure_probability(roof, load, method, lw::threads{});
    std::printf("collapse about %.0e, %s\n\n", all.value, all.trustworthy ? "trusted" : "doubtful");

    std::printf("total load for one in a million %.1f\n", lw::load_at_probability(joists, 1e-6));
    std::printf("repetitive-member factor %.2f\n", lw::repetitive_member_factor(joists, allowable));
    return all.trustworthy ? 0 : 1;
}
