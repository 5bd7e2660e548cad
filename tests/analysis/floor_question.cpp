#include "support/checks.hpp"
#include "support/data.hpp"

#include "../../examples/papers/plain_floor.hpp"

#include <latewood/analysis/floor_question.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/duration/gerhards.hpp>

namespace lw = latewood;
using namespace lw::test;

namespace {

using floor_basis = lw::floor_question::load::basis;

constexpr double joist_stress = 5.325444;
constexpr std::size_t plain_floors = 100'000;

/// Joists of Weibull(4, 50), with neither duration of load nor model uncertainty.
lw::floor_question textbook_floor() {
    return {.timber = lw::stated_lumber{lw::weibull{4, 50}},
            .size = {4500, 600, 45, 195},
            .dead = {{0.5}},
            .strength_left = 1,
            .model_cv = 0};
}

/// The same joists of tested timber, with every default.
lw::floor_question tested_floor(const std::vector<double>& strengths) {
    lw::test_data tests{{strengths}};
    tests.units.strength = 1;
    return {.timber = tests,
            .size = {4500, 600, 45, 195},
            .dead = {{0.5}},
            .occupancy = lw::model_code::occupancies[2]};
}

lw::reported::floor_grade floor_of(const lw::floor_question& asked) {
    return lw::analyse(asked).grades.front();
}

double weibull_risk(double pressure) {
    return -std::expm1(-std::pow(joist_stress * pressure / 50, 4));
}

double in_a_residence(papers::engine& random) {
    return papers::residence_demand(0.5, random);
}

/// The mean of a probability over simulated cases, within four standard errors.
template <class Risk>
expected simulated_mean(std::size_t count, Risk risk) {
    papers::engine random(1);
    const auto n = static_cast<double>(count);
    double mean = 0;
    double square = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double p = risk(random);
        mean += p / n;
        square += p * p / n;
    }
    return absolute(mean, 4 * std::sqrt((square - mean * mean) / n));
}

double gumbel_draw(double location, double scale, papers::engine& random) {
    return std::fmax(0.0, location - scale * std::log(papers::unit_exponential(random)));
}

/// A floor's figure takes its joists as independent, though the same is unknown of them all. That
/// overstates it a little.
void check_against(const lw::reported::floor_grade& found, papers::broken_shares plain) {
    CHECK(plain.member == share(found.member->estimate, plain_floors));
    const double error = share(plain.assembly, plain_floors).tolerance;
    CHECK(found.assembly->estimate > plain.assembly - error);
    CHECK(found.assembly->estimate < 1.1 * plain.assembly + error);
}

}  // namespace

TEST_CASE("a floor under fixed loads has the figures of the textbook") {
    lw::floor_question asked = textbook_floor();
    asked.timber = lw::stated_lumber{lw::weibull{4, 50}, lw::lognormal::from_mean_cv(11'000, 0.13)};
    asked.live = {1.5};
    const lw::floor_answer answer = lw::analyse(asked);
    const lw::reported::floor_grade& found = answer.grades.front();
    CHECK(answer.cautions.empty());
    CHECK(answer.stress_per_pressure == relative(joist_stress, 1e-7));
    CHECK(found.member->estimate == relative(weibull_risk(2), 5e-4));
    CHECK(found.assembly->estimate == relative(1 - std::pow(1 - weibull_risk(2), 7), 5e-4));

    const double most = 50 / joist_stress * std::pow(-std::log1p(-7.234804e-5) / 7, 0.25);
    CHECK(*found.assembly->load_factor == relative(most / 2, 2e-4));
    CHECK(*found.assembly->greatest_load == absolute(most - 0.5, 2e-4));
    CHECK(*found.assembly->greatest_span == relative(4500 * std::sqrt(most / 2), 2e-4));
    const double proof = std::pow(16 - std::pow(most, 4), 0.25);
    CHECK(found.assembly->proof->load == relative(proof, 5e-4));
    CHECK(found.assembly->proof->break_probability ==
          relative(1 - std::pow(1 - weibull_risk(proof), 7), 2e-3));

    const double sag = 5 * 0.6 * std::pow(4500, 4) / (384 * 11'000 * 45 * std::pow(195, 3) / 12);
    const double crept = sag * (0.5 * 1.6 + 1.5 * 1.25);
    CHECK(found.deflection->instantaneous == relative(2 * sag, 1e-9));
    CHECK(found.deflection->with_creep == relative(crept, 1e-9));
    CHECK(found.deflection->probability ==
          relative(lw::lognormal::from_mean_cv(1, 0.13).cdf(crept / 18), 1e-4));
    CHECK(*found.governs == "bending");
    CHECK(*found.leading_load == "live");

    asked.pitch = 60;  // which doubles the dead load on the plan, and the rafter's length
    const lw::reported::floor_grade rafter = floor_of(asked);
    CHECK(rafter.member->estimate == relative(weibull_risk(2.5), 5e-4));
    CHECK(rafter.deflection->instantaneous == relative(2.5 * sag * 16 / 4, 1e-9));
    CHECK(rafter.deflection->limit == relative(36, 1e-9));
}

TEST_CASE("each combination of a floor's loads takes the factor of its briefest") {
    lw::floor_question asked = textbook_floor();
    asked.strength_left.reset();
    asked.live = {1.5};
    CHECK(floor_of(asked).member->estimate == relative(weibull_risk(2 / 0.8), 5e-4));
    asked.service_class = 3;
    CHECK(floor_of(asked).member->estimate == relative(weibull_risk(2 / 0.65), 5e-4));
    asked.live = {0.05};
    CHECK(floor_of(asked).member->estimate == relative(weibull_risk(0.5 / 0.5), 5e-4));
    CHECK(*floor_of(asked).leading_load == "dead");

    asked.tested_size = {38, 89, 0};
    const double size = std::pow(89.0 / 195, 0.29) * std::pow(18 * 89.0 / 4500, 0.14);
    CHECK(floor_of(asked).member->estimate == relative(weibull_risk(1 / size), 5e-4));
}

TEST_CASE("a joist that has held a load is stronger than that") {
    lw::floor_question asked = textbook_floor();
    asked.dead = {{0}};
    asked.live = {lw::gumbel{12 / joist_stress, 3 / joist_stress}};
    CHECK(floor_of(asked).member->estimate == relative(8.964852e-3, 1e-3));
    asked.held = 20 / joist_stress;
    CHECK(floor_of(asked).member->estimate == relative(1.620192e-3, 1e-3));
    asked.held = 30;
    CHECK(cause_of([&] { return floor_of(asked); }).has_value());
}

TEST_CASE("a floor's stated loads meet as they come and go") {
    lw::floor_question asked = textbook_floor();
    asked.dead = {{0.5, floor_basis::characteristic}};
    asked.live = {2, floor_basis::characteristic};
    asked.snow = {lw::gumbel{0.5, 0.3}, floor_basis::year};
    const auto risk = [](papers::engine& random) {
        const double scale = 0.26 * 2 / 1.35 * std::sqrt(6) / std::numbers::pi;
        const double location = 2 / 1.35 - scale * (std::numbers::egamma + std::log(10));
        double greatest = 0;
        for (int period = 0; period < 10; ++period) {
            greatest = std::fmax(greatest, gumbel_draw(location, scale, random) +
                                               gumbel_draw(0.5 + 0.3 * std::log(5), 0.3, random));
        }
        return weibull_risk(std::normal_distribution<>(0.5, 0.05)(random) + greatest);
    };
    CHECK(floor_of(asked).member->estimate == simulated_mean(50'000, risk));
}

TEST_CASE("a floor's damage model follows its loads through the years") {
    const lw::gerhards model{30, 35};
    lw::floor_question asked = textbook_floor();
    asked.strength_left.reset();
    asked.damage = [&](std::span<const lw::load_step> history) {
        return model.required_strength(history);
    };
    asked.live = {1.5};
    asked.years = 5;
    CHECK(floor_of(asked).member->estimate ==
          relative(weibull_risk(2 * 35 / (30 - std::log(5 * 8766))), 1e-3));

    asked.live = {lw::gumbel{1, 0.3}, floor_basis::year};
    const auto risk = [&](papers::engine& random) {
        std::vector<lw::load_step> history;
        for (int year = 0; year < 5; ++year) {
            history.push_back({0.5 + gumbel_draw(1, 0.3, random), 8766});
        }
        return weibull_risk(model.required_strength(history));
    };
    CHECK(floor_of(asked).member->estimate == simulated_mean(5000, risk));
}

TEST_CASE("a floor's sheathing shares its load") {
    lw::floor_question asked = textbook_floor();
    const lw::lognormal stiffness = lw::lognormal::from_mean_cv(11'000, 0.2);
    asked.timber = lw::stated_lumber{lw::weibull{4, 50}, stiffness, 0.7};
    asked.live = {3};
    asked.size.sheathing_thickness = 22;
    asked.size.sheathing_modulus = 4000;
    const lw::flexible_deck deck{asked.size.deck_stiffness()};
    const auto breaks = [&](papers::engine& random) {
        std::array<double, 7> moduli{};
        std::array<double, 7> strengths{};
        std::normal_distribution<> score;
        for (std::size_t i = 0; i < moduli.size(); ++i) {
            const double z = score(random);
            moduli.at(i) = stiffness.from_normal_score(z);
            strengths.at(i) =
                lw::weibull{4, 50}.from_normal_score(0.7 * z + std::sqrt(0.51) * score(random));
        }
        return deck(moduli, strengths, 7 * 3.5 * joist_stress) ? 1.0 : 0.0;
    };
    const lw::reported::floor_grade found = floor_of(asked);
    CHECK(found.assembly->estimate == simulated_mean(30'000, breaks));

    // The span changes the deck's part, which the search must follow.
    asked.size.span = *found.assembly->greatest_span;
    CHECK(floor_of(asked).assembly->reliability_index == absolute(3.8, 0.005));
}

TEST_CASE("a floor of tested pieces under a rigid deck has the risk of their joint model") {
    const std::vector<double> moduli = lw::draw(lw::lognormal::from_mean_cv(11'000, 0.2), 200, 1);
    std::vector<double> strengths = lw::draw(lw::weibull{5, 0.005}, moduli.size(), 2);
    std::ranges::transform(strengths, moduli, strengths.begin(), std::multiplies{});
    lw::test_data tests{{strengths, moduli}};
    tests.units = {1, 1};
    lw::floor_question asked = textbook_floor();
    asked.timber = tests;
    asked.live = {2};
    asked.rigid_deck = true;
    const lw::reported::floor_risk found = *floor_of(asked).assembly;
    const lw::predictive_pairs lumber(lw::paired_sample(moduli, strengths));
    const lw::risk_estimate exact =
        lw::failure_risk(lw::assembly{lumber, 7}, 7 * 2.5 * joist_stress);
    constexpr double sampling_error = 0.01;
    CHECK(found.estimate == relative(exact.estimate, 4 * sampling_error));
    CHECK(found.upper == relative(exact.upper, 4 * sampling_error));
}

TEST_CASE("a floor in a residence agrees with a plain simulation") {
    const std::vector<double> strengths = lw::draw(lw::weibull{5, 60}, 200, 1);
    lw::floor_question asked = tested_floor(strengths);
    const lw::reported::floor_grade found = floor_of(asked);
    check_against(
        found, papers::simulate_floors(plain_floors, 4500, papers::weibull_posterior(strengths, 18),
                                       in_a_residence));
    CHECK(found.member->lower < found.member->estimate);
    CHECK(found.member->upper > found.member->estimate);

    // The span changes the area, and so the load.
    asked.members = 30;
    asked.size.span = *floor_of(asked).member->greatest_span;
    CHECK(floor_of(asked).member->reliability_index == absolute(3.8, 0.002));
}

TEST_CASE("a roof under a real station's snow agrees with a plain simulation") {
    if (!have_measurements()) {
        return;
    }
    const std::vector<double> strengths = lw::draw(lw::weibull{5, 45}, 200, 1);
    lw::floor_question asked = tested_floor(strengths);
    asked.occupancy.reset();
    for (const auto& winter : measurements("snow-stations.csv")) {
        if (winter.at("ID") == "USW00014860") {
            asked.snow_record.push_back(0.00981 * winter.number("max_swe_mm"));
        }
    }
    const lw::floor_answer found = lw::analyse(asked);
    CHECK(found.fifty_year_ground->estimate == relative(0.00981 * 183.32746, 1e-7));
    check_against(
        found.grades.front(),
        papers::simulate_floors(plain_floors, 4500, papers::weibull_posterior(strengths, 18),
                                papers::roof_demand(asked.snow_record, 0.5)));
}

TEST_CASE("an old floor with a dozen tests and a proof load agrees with a plain simulation") {
    const std::vector<double> dozen{32.5, 47.1, 52.3, 55.2, 56.4, 58.1,
                                    59.3, 60.8, 62.2, 64.9, 70.6, 75.3};
    lw::floor_question asked = tested_floor(dozen);
    CHECK(lw::analyse(asked).cautions.front().option == "prior_cv");
    asked.prior_cv = 0.25;
    asked.held = 5;
    asked.target = 2.5;
    const lw::floor_answer found = lw::analyse(asked);
    CHECK(found.cautions.empty());
    const double prior_shape = lw::weibull::from_mean_cv(1, 0.25).shape();
    check_against(found.grades.front(),
                  papers::simulate_floors(plain_floors, 4500,
                                          papers::weibull_posterior(dozen, 12, prior_shape),
                                          in_a_residence, 5));

    asked.held = found.grades.front().assembly->proof->load;
    CHECK(floor_of(asked).assembly->reliability_index == absolute(2.5, 0.002));
}

TEST_CASE("a floor's question is checked") {
    const auto refused = [](auto change) {
        lw::floor_question asked = textbook_floor();
        change(asked);
        return refusal([&] { return lw::analyse(asked); });
    };
    using asked = lw::floor_question&;
    CHECK(refused([](asked to) { to.size.span = 450; }) == mentions("span over the depth"));
    CHECK(refused([](asked to) { to.size.spacing = 0.6; }) == mentions("spacing"));
    CHECK(refused([](asked to) { to.dead.clear(); }) == mentions("dead load"));
    CHECK(refused([](asked to) { to.live = {2000}; }) == mentions("live load"));
    CHECK(refused([](asked to) { to.target = 1e-4; }) == mentions("index"));
    CHECK(refused([](asked to) { to.timber = lw::test_data{{{40, 50, 60}}}; }) == mentions("unit"));
    CHECK(refused([](asked to) { to.timber = lw::stated_lumber{lw::weibull{4, 7000}}; }) ==
          mentions("unit"));
}
