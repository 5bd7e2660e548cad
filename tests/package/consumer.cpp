// A user's program: it fits a Weibull distribution and prints the library's version.

#include <latewood/estimation/fit.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

int main() {
    const std::vector<double> strengths{31, 38, 42, 47, 51, 55, 60, 68};
    const double shape = latewood::fit<latewood::weibull>(strengths).model.shape();
    std::printf("latewood %d.%d.%d\n", LATEWOOD_VERSION_MAJOR, LATEWOOD_VERSION_MINOR,
                LATEWOOD_VERSION_PATCH);
    return std::abs(shape - 4.86740346) < 1e-7 ? 0 : 1;
}
