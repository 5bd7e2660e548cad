// The analysis of a real floor against a plain simulation, and how often its bounds hold after a
// proof load. Give the folder of the measurements for the cases that rest on them. `--quick` makes
// few draws.

#include "plain_floor.hpp"
#include "table.hpp"

#include <latewood/analysis/floor_question.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/weibull.hpp>

#include <cstdio>
#include <string>

namespace lw = latewood;

namespace {

constexpr double span = 4500;
constexpr double dead = 0.5;

lw::test_data tests_of(const std::vector<double>& strengths) {
    lw::test_data tests{{strengths}};
    tests.units.strength = 1;
    return tests;
}

lw::floor_question residence(const decltype(lw::floor_question::timber)& timber) {
    return {.timber = timber,
            .size = {span, 600, 45, 195},
            .dead = {{dead}},
            .occupancy = *std::ranges::find(lw::model_code::occupancies, "residence",
                                            &lw::model_code::occupancy::name)};
}

void compare(const char* name, const lw::floor_question& asked, std::size_t floors,
             papers::broken_shares plain) {
    const lw::reported::floor_grade found = lw::analyse(asked).grades.front();
    const auto error = [&](double p) {
        return std::sqrt(p * (1 - p) / static_cast<double>(floors));
    };
    std::printf("%-22s joist %.5f, simulated %.5f +- %.5f; floor %.5f, simulated %.5f +- %.5f\n",
                name, found.member->estimate, plain.member, error(plain.member),
                found.assembly->estimate, plain.assembly, error(plain.assembly));
}

double lived_in(papers::engine& random) {
    return papers::residence_demand(dead, random);
}

void compare_stated(std::size_t floors) {
    const auto known = [](papers::engine& /*random*/) {
        return papers::weibull_posterior::law{5, 60};
    };
    lw::floor_question asked = residence(lw::stated_lumber{lw::weibull{5, 60}});
    compare("stated timber", asked, floors, papers::simulate_floors(floors, span, known, lived_in));
    asked.snow = {lw::gumbel{0.6, 0.3}, lw::floor_question::load::basis::year};
    const auto terrace = [](papers::engine& random) {
        return papers::residence_demand(dead, random, [&] {
            return std::fmax(0.0, 0.6 - 0.3 * std::log(papers::unit_exponential(random)));
        });
    };
    compare("the same, with snow", asked, floors,
            papers::simulate_floors(floors, span, known, terrace));

    const std::vector<double> dozen{32.5, 47.1, 52.3, 55.2, 56.4, 58.1,
                                    59.3, 60.8, 62.2, 64.9, 70.6, 75.3};
    papers::weibull_posterior timber(dozen, dozen.size(),
                                     lw::weibull::from_mean_cv(1, 0.25).shape());
    asked = residence(tests_of(dozen));
    asked.prior_cv = 0.25;
    compare("a dozen tests", asked, floors,
            papers::simulate_floors(floors, span, timber, lived_in));
    asked.held = 4;
    compare("the same, held 4", asked, floors,
            papers::simulate_floors(floors, span, timber, lived_in, 4));
}

void compare_measured(const std::string& folder, std::size_t floors) {
    std::vector<double> spruce;
    for (const papers::row& piece : papers::read_table(folder + "/spruce-lamellae.csv")) {
        spruce.insert(spruce.end(), piece.at("Quality") == "1" ? 1 : 0, piece.number("MOR"));
    }
    papers::weibull_posterior timber(spruce, 18);
    lw::floor_question asked = residence(tests_of(spruce));
    compare("spruce floor", asked, floors, papers::simulate_floors(floors, span, timber, lived_in));
    asked.occupancy.reset();
    for (const papers::row& winter : papers::read_table(folder + "/snow-stations.csv")) {
        if (winter.at("ID") == "USW00014860") {
            asked.snow_record.push_back(9.80665e-3 * winter.number("max_swe_mm"));
        }
    }
    compare("spruce roof", asked, floors,
            papers::simulate_floors(floors, span, timber,
                                    papers::roof_demand(asked.snow_record, dead)));
}

/// Weibull timber under a fixed load, in floors that have held four fifths of it.
void cover(std::size_t pieces, std::uint32_t trials) {
    const lw::weibull truth{5, 60};
    lw::floor_question asked = residence({});
    asked.occupancy.reset();
    asked.live = {4.5};
    asked.held = 4;
    asked.strength_left = 1;
    asked.model_cv = 0;
    asked.target = 1;
    const double stress = asked.size.joist_stress(1e-3);
    const double risk = 1 - truth.survival(5 * stress) / truth.survival(4 * stress);
    double low = 0;
    double high = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        asked.timber = tests_of(lw::draw(truth, pieces, {1, trial}));
        const lw::floor_answer found = lw::analyse(asked);
        low += found.grades[0].member->lower <= risk ? 100.0 / trials : 0;
        high += found.grades[0].member->upper >= risk ? 100.0 / trials : 0;
    }
    std::printf("%zu tests and a proof load: the lower bound holds %.1f%%, the upper %.1f%%\n",
                pieces, low, high);
}

}  // namespace

int main(int argc, char** argv) {
    const std::string argument = argc > 1 ? argv[1] : "";
    const bool quick = argument == "--quick";
    const std::size_t floors = quick ? 10'000 : 1'000'000;
    compare_stated(floors);
    if (!quick && !argument.empty()) {
        compare_measured(argument, floors);
    }
    cover(12, quick ? 2 : 300);
    cover(100, quick ? 2 : 300);
}
