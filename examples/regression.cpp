// Each piece's own strength, on simulated timber: the code of docs/guide/regression.md.

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/estimation/regression.hpp>
#include <latewood/inference/strength_predictor.hpp>
#include <latewood/reliability/known_assembly.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <span>
#include <vector>

namespace lw = latewood;

int main() try {
    const std::vector<double> moe = lw::draw(lw::normal{11, 2}, 400, 1);
    std::vector<double> mor = lw::draw(lw::weibull{7, 1}, 400, 2);
    std::vector<double> species;
    std::vector<std::size_t> logs;
    for (std::size_t i = 0; i < mor.size(); ++i) {
        mor[i] *= 20 * std::exp(0.09 * moe[i]);
        species.push_back(static_cast<double>(i / 10 % 2));
        logs.push_back(i / 10);
    }

    const lw::regression_sample tests(mor, {{"MOE", moe}, {"species", species, {"spruce", "fir"}}},
                                      logs);
    const auto fitted = lw::fit<lw::weibull>(tests, lw::proof_load{60});
    const lw::regression_coefficient slope = fitted.coefficient("MOE");
    const lw::weibull of_one_piece = fitted.model(std::array{9.5, 1.0});
    std::printf("slope %.3f +- %.3f; shape %.1f\n", slope.estimate, slope.standard_error,
                of_one_piece.shape());

    const lw::strength_predictor predictor(tests);
    const lw::piece_strength joist = predictor(std::array{9.5, 1.0});
    const double bound = joist.quantile(0.05);
    const double risk = lw::failure_probability(joist, lw::gumbel{15, 2}).value;
    std::printf("one joist: bound %.1f, risk %.1e\n", bound, risk);

    const std::vector<double> stiffnesses{9.5, 12.1, 10.4};
    std::vector<lw::piece_strength> joists;
    joists.reserve(stiffnesses.size());
    for (const double stiffness : stiffnesses) {
        joists.push_back(predictor(std::array{stiffness, 0.0}));
    }
    const lw::known_assembly floor(stiffnesses, joists);
    const double first_break = lw::failure_probability(floor, lw::gumbel{45, 6}).value;
    std::printf("three joists: risk %.1e\n", first_break);

    const std::array<std::span<const double>, 2> columns{moe, species};
    std::vector<double> bounds(moe.size());
    lw::predict_bounds(predictor, columns, 0.05, bounds);
    std::printf("the first piece's bound: %.1f\n", bounds[0]);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
