#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>

#include <iostream>

int main() {
    namespace lw = latewood;
    const lw::population mill{lw::normal::from_mean_cv(11.0, 0.2),   // stiffness, GPa
                              lw::weibull::from_mean_cv(50.0, 0.3),  // strength, MPa
                              lw::gaussian_copula{0.7}};
    const auto grade = lw::graded(mill, lw::by_stiffness{{0.4, 0.8}});
    const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;
    std::cout << lw::failure_probability(grade.strength(), allowable).value << " for a joist, "
              << lw::failure_probability(lw::assembly{grade, 7}, 7 * allowable).value
              << " for seven that share a load\n";
}
