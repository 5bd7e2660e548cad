#include "support/checks.hpp"
#include "support/data.hpp"
#include "support/log_logistic.hpp"

#include <latewood/estimation/regression.hpp>

namespace latewood::test::regressions {
namespace {

constexpr regression constant{.varying_spread = false};

/// A user's family, which offers nothing for speed.
struct log_logistic_family : family<log_logistic> {
    static double axis(double x) { return std::log(x); }
    static double standard_quantile(double p) { return std::log(p / (1 - p)); }
    static std::vector<double> from_line(double location, double scale) {
        return {std::exp(location), 1 / scale};
    }
};

struct simulated_pieces {
    std::vector<row> rows = published("regression/simulated-pieces.csv");
    std::vector<double> strengths = column(rows, "MOR");
    predictor_column stiffness{"MOE", column(rows, "MOE")};
    predictor_column knot{"knot", column(rows, "knot")};
    predictor_column species{"species", column(rows, "species"), {"spruce", "fir", "pine"}};
    std::vector<predictor_column> all{stiffness, knot, species};
    regression_sample sample{strengths, all};
};

/// The estimates must agree to a thousandth of their standard errors.
void check_against_r(const std::string& name, const regression_estimates& found,
                     double error_tolerance = 1e-4) {
    INFO(name);
    std::vector<row> rows = published("regression/survreg.csv");
    std::erase_if(rows, [&](const row& one) { return one.at("case") != name; });
    REQUIRE(found.coefficients.size() == rows.size());
    for (std::size_t j = 0; j < rows.size(); ++j) {
        const double error = rows[j].number("standard_error");
        CHECK(found.coefficients[j].estimate == absolute(rows[j].number("estimate"), error / 1000));
        CHECK(found.coefficients[j].standard_error == relative(error, error_tolerance));
    }
    CHECK(found.log_likelihood == absolute(rows[0].number("log_likelihood"), 1e-6));
}

}  // namespace

TEST_CASE("a regression agrees with R's survreg, in each family and under each censoring") {
    const simulated_pieces data;
    const proof_load proof{55};
    check_against_r("weibull", fit<weibull>(data.sample, constant));
    check_against_r("proof load", fit<weibull>(data.sample, proof, constant));
    check_against_r("lowest 40", fit<weibull>(data.sample, lowest_count{40}, constant));
    check_against_r("lognormal", fit<lognormal>(data.sample, proof, constant));
    check_against_r("normal", fit<normal>(data.sample, proof, constant));
    check_against_r("log-logistic", fit(log_logistic_family{}, data.sample, proof, constant));
    std::vector<measurement> ranges;
    for (const double x : data.strengths) {
        const double top = 10 * std::ceil(x / 10);
        ranges.push_back(x <= 40 ? measurement::below(40) : measurement::between(top - 10, top));
    }
    check_against_r("ranges", fit<weibull>(regression_sample(ranges, data.all), constant));
}

TEST_CASE("a regression's spread follows categories and numbers as it does in R") {
    const simulated_pieces data;
    check_against_r(
        "strata", fit<weibull>(regression_sample(data.strengths, {data.species}), proof_load{55}));
    // R's Hessian is by differences there.
    check_against_r("varying spread",
                    fit<weibull>(regression_sample(data.strengths, {data.stiffness, data.knot})),
                    1e-3);
}

TEST_CASE(
    "a regression's errors allow for lots and weights as those from survreg's influences do") {
    const simulated_pieces data;
    std::vector<std::size_t> lots;
    for (const double lot : column(data.rows, "lot")) {
        lots.push_back(static_cast<std::size_t>(lot));
    }
    const auto with = [&](std::vector<std::size_t> of_pieces, std::vector<double> weights) {
        return fit<weibull>(
            regression_sample(data.strengths, data.all, std::move(of_pieces), std::move(weights)),
            constant);
    };
    check_against_r("lots", with(lots, {}));
    check_against_r("weights", with({}, column(data.rows, "weight")));
    CHECK(std::isinf(with(std::vector<std::size_t>(150), {}).coefficient("MOE").standard_error));
}

TEST_CASE("a regression gives residuals and each piece's distribution, in any unit") {
    simulated_pieces data;
    const regression form{.curves = true, .shrinkage = true};
    const auto fitted = fit<weibull>(data.sample, proof_load{55}, form);
    for (std::size_t i = 0; i < 10; ++i) {
        const weibull own = fitted.model(detail::predictors_at(data.sample, i));
        const double load = std::fmin(data.strengths[i], 55);
        CHECK(fitted.residuals[i].exact() == (data.strengths[i] <= 55));
        CHECK(fitted.residuals[i].bounds().lower ==
              absolute(own.shape() * std::log(load / own.scale()), 1e-9));
    }
    for (std::size_t i = 0; i < data.strengths.size(); ++i) {
        data.strengths[i] *= 1e6;
        data.all[0].values[i] = 1e9 * data.all[0].values[i] + 1e11;
        data.all[2].values[i] = 2 - data.all[2].values[i];  // and another level comes first
    }
    const auto in_pascals =
        fit<weibull>(regression_sample(data.strengths, data.all), proof_load{55e6}, form);
    CHECK(in_pascals.model(std::array{9e9 + 1e11, 30.0, 2.0}).quantile(0.05) ==
          relative(1e6 * fitted.model(std::array{9.0, 30.0, 0.0}).quantile(0.05), 1e-7));
}

TEST_CASE("a regression with no predictor is the plain fit") {
    const regression_sample alone(std::vector<double>{31, 38, 42, 47, 51, 55, 60, 68}, {});
    const weibull found = fit<weibull>(alone).model({});
    CHECK(found.shape() == relative(4.86740346, 1e-7));
    CHECK(found.scale() == relative(53.4954170, 1e-7));
}

TEST_CASE("a relation says which pieces lie outside the tests") {
    std::vector<double> strengths;
    predictor_column stiffness{"MOE", {}};
    predictor_column density{"density", {}};
    for (int i = 0; i < 40; ++i) {
        stiffness.values.push_back(8 + 0.1 * i);
        density.values.push_back(400 + 2 * i + 3 * (i % 3));
        strengths.push_back(40 + i + 7 * i % 11);
    }
    const regression_sample sample(strengths, {stiffness, density});
    const auto model = fit<weibull>(sample).model;
    for (std::size_t i = 0; i < sample.size(); ++i) {
        CHECK(!model.outside(detail::predictors_at(sample, i)));
    }
    CHECK(model.outside(std::array{10.0, 399.0}) == 1);
    CHECK(model.outside(std::array{11.5, 405.0}) == 2);
    CHECK(refusal([&] { return model(std::array{10.0}); }) == mentions("number of a piece's"));
    CHECK(refusal([&] { return model(std::array{std::nan(""), 1.0}); }) == mentions("MOE"));
}

TEST_CASE("a regression refuses data that decide no coefficient") {
    using enum no_estimate::cause;
    const simulated_pieces data;
    const auto cause = [&](const std::vector<predictor_column>& columns, double load) {
        return cause_of([&] {
            return fit<normal>(regression_sample(data.strengths, columns), proof_load{load});
        });
    };
    predictor_column strong{"class", {}, {"weak", "strong"}};
    for (const double x : data.strengths) {
        strong.values.push_back(x > 70 ? 1 : 0);
    }
    CHECK(cause({data.stiffness, data.stiffness}, 999) == flat_likelihood);
    CHECK(cause({{"depth", std::vector<double>(150, 145)}}, 999) == no_spread);
    CHECK(cause({{"itself", data.strengths}}, 999) == no_spread);
    CHECK(cause({strong}, 60) == boundary);
    CHECK(cause({data.stiffness}, 1) == too_few_data);
    CHECK(refusal([] { return fit<weibull>(regression_sample(std::array{3.0, -1.0}, {})); }) ==
          mentions("a strength"));
}

}  // namespace latewood::test::regressions
