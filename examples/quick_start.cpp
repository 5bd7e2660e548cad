#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>

#include <cstdio>

int main() {
    namespace lw = latewood;
    const lw::population mill{lw::normal::from_mean_cv(11.0, 0.2),   // stiffness, GPa
                              lw::weibull::from_mean_cv(50.0, 0.3),  // strength, MPa
                              lw::gaussian_copula{0.7}};             // their correlation
    const auto grade = lw::graded(mill, lw::by_stiffness{{0.4, 0.8}});
    const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;
    const auto joist = lw::failure_probability(grade.strength(), allowable);
    const auto floor = lw::failure_probability(lw::assembly{grade, 7}, 7 * allowable);
    std::printf("Chance of a break at %.1f MPa in one joist: %.3g\n", allowable, joist.value);
    std::printf("In any of seven that share the load: %.3g\n", floor.value);
}
