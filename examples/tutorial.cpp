// From test data to the reliability of an assembly. The data are simulated.

#include <latewood/estimation/population_family.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>

#include <iostream>
#include <vector>

namespace lw = latewood;

int main() {
    const lw::gaussian_weibull truth{{11, 2}, {3.7, 55}, lw::gaussian_copula{0.7}};
    const lw::paired_sample pairs = lw::draw(truth, 2000, 1);

    const auto fitted = lw::fit<lw::gaussian_weibull>(pairs);
    std::cout << "correlation " << fitted.estimate("correlation") << " +- "
              << fitted.standard_error("correlation") << '\n';

    const auto grade = lw::graded(fitted.model, lw::stiffness_between{10.5, 12.7});
    const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;

    std::vector<double> strengths;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (pairs[i].stiffness > 10.5 && pairs[i].stiffness < 12.7) {
            strengths.push_back(pairs[i].strength);
        }
    }
    const auto usual = lw::fit<lw::weibull>(strengths).model;
    std::cout << "a member at its allowable: "
              << lw::failure_probability(grade.strength(), allowable).value
              << ", or by a Weibull fit to the grade "
              << lw::failure_probability(usual, allowable).value << '\n';

    const lw::assembly joists{grade, 7};
    const auto snow = lw::gumbel::from_cv_and_quantile(0.3, 0.98, 0.8 * 7 * allowable);
    const lw::independent_sum dead_plus_snow{0.2 * 7 * allowable, snow};
    const auto load = lw::reduced_strength(dead_plus_snow, 0.8);  // 80% of the strength is left

    const auto first = lw::failure_probability(joists, load, lw::quadrature{});
    std::cout << "first break: " << first.value << ", index " << first.reliability_index() << '\n';

    const lw::importance_sampling method{.seed = 1, .target_relative_error = 0.02};
    const auto all = lw::failure_probability(lw::assembly{grade, 7, lw::collapse{}}, load, method,
                                             lw::threads{});
    std::cout << "collapse: " << all.value << " +- " << all.error << '\n';

    std::cout << "total load at 1e-6: " << lw::load_at_probability(joists, 1e-6) << '\n'
              << "repetitive-member factor: " << lw::repetitive_member_factor(joists, allowable)
              << '\n';
    return all.trustworthy ? 0 : 1;
}
