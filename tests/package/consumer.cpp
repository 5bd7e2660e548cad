// A user's program: it fits a Weibull distribution, and prints the library's version and the fit.

#include <latewood/estimation/fit.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

int main() {
    const std::vector<double> strengths{31, 38, 42, 47, 51, 55, 60, 68};
    const auto model = latewood::fit<latewood::weibull>(strengths).model;
    std::printf("latewood %d.%d.%d fits %.17g %.17g\n", LATEWOOD_VERSION_MAJOR,
                LATEWOOD_VERSION_MINOR, LATEWOOD_VERSION_PATCH, model.shape(), model.scale());
    return std::abs(model.shape() - 4.86740346) < 1e-7 ? 0 : 1;
}
