// A roof joist, and a roof of seven, under dead, live and snow load.

#include <latewood/distribution/gamma.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/independent_product.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/maximum_of.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/inference/predictive_maximum.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/inverse.hpp>

#include <iostream>
#include <vector>

namespace lw = latewood;

int main() {
    const lw::population mill{lw::normal::from_mean_cv(11.0, 0.2),
                              lw::weibull::from_mean_cv(50.0, 0.3), lw::gaussian_copula{0.7}};
    const auto grade = lw::graded(mill, lw::by_stiffness{{0.4, 0.8}});

    // Stresses in one joist, in MPa. Three winters in ten bring no snow.
    const lw::mixture winter{{0.3, 0.7}, lw::point_mass{0.0}, lw::gumbel{3.0, 1.0}};
    const lw::independent_sum total{lw::normal{2.0, 0.2}, lw::gamma::from_mean_cv(1.0, 0.6),
                                    lw::maximum_of{winter, 50}};
    const lw::independent_product stress{lw::lognormal::from_mean_cv(1.0, 0.1), total};
    const auto joist = lw::failure_probability(grade.strength(), stress);
    std::cout << "a joist: " << joist.value << ", index " << joist.reliability_index() << '\n';

    const auto carried = lw::capacity(lw::assembly{grade, 7});
    const lw::scaled on_roof{stress, 7.0};
    std::cout << "95% of roofs carry " << lw::quantile(carried, 0.05) << '\n'
              << "a roof: " << lw::failure_probability(carried, on_roof).value << '\n'
              << "load factor for 1e-4: " << lw::load_factor_at_probability(carried, on_roof, 1e-4)
              << '\n';

    // Each winter's greatest snow, in mm of water. These figures are made up.
    const std::vector<double> winters{0,  0,  12, 18,  25,  31,  36,  44,  52,  60,
                                      75, 81, 94, 110, 118, 131, 150, 172, 205, 260};
    const lw::predictive_maximum year(winters);
    const auto level = lw::confidence_interval(year, lw::quantile_at{0.98}, {0.9});
    const lw::scaled snow{lw::predictive_maximum(winters, 50), 0.02};  // MPa for each mm
    const auto rafter = lw::failure_probability(grade.strength(), lw::independent_sum{2.0, snow});
    std::cout << "once in 50 years: " << level.estimate << " (" << level.lower << " to "
              << level.upper << "); a rafter: " << rafter.value << '\n';
}
