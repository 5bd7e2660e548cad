// How the predictive tail fares on simulated samples, and on held-out pieces of real timber.
// Give the folder of the measurements for the second part. `--quick` makes a hundredth of the
// draws.

#include "table.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/distribution/pseudo_truncated.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <limits>
#include <random>
#include <string>
#include <vector>

namespace lw = latewood;

namespace {

using values = std::vector<double>;
using recording = std::function<lw::censored_sample(values)>;

lw::censored_sample as_measured(values strengths) {
    return lw::censored_sample(std::move(strengths));
}

/// Bounds cost a hundred times as much as the mean, so they get a part of the samples.
constexpr std::uint32_t samples_to_a_bound = 10;

/// A mean predicted probability over the mean true one, with its standard error.
struct mean_ratio {
    double predicted = 0;
    double real = 0;
    double products = 0;
    double predicted_squares = 0;
    double real_squares = 0;

    void add(const lw::predictive_tail& tail, const lw::any_distribution& truth, double load) {
        const double p = tail.cdf(load);
        const double q = truth.cdf(load);
        *this = {predicted + p, real + q, products + p * q, predicted_squares + p * p,
                 real_squares + q * q};
    }

    void print() const {
        const double ratio = predicted / real;
        const double squares =
            predicted_squares - 2 * ratio * products + ratio * ratio * real_squares;
        std::printf("  %8.2f +- %.2f", ratio, std::sqrt(squares) / real);
    }
};

/// The mean predicted over the mean true probability, at the tail's own 0.2% quantile and at the
/// sample's 5th percentile over 2.1; and how often each 95% limit holds the true probability at the
/// true 5th percentile over 2.1.
void calibrate(const char* name, const lw::any_distribution& truth, std::size_t size,
               std::uint32_t trials, const recording& record = as_measured, bool deep = false) {
    const double allowable = truth.quantile(0.05) / 2.1;
    mean_ratio at_quantile;
    mean_ratio at_allowable;
    struct {
        double bounded = 0, lower = 0, upper = 0, warned = 0, log_width = 0;
    } sum;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        values strengths = lw::draw(truth, size, {1, trial});
        const auto tail = lw::attempt([&] {
            return deep ? lw::deep_tail(record(strengths)) : lw::predictive_tail(record(strengths));
        });
        if (!tail) {
            continue;
        }
        at_quantile.add(*tail, truth, tail->quantile(0.002));
        at_allowable.add(*tail, truth, lw::empirical(strengths).quantile(0.05) / 2.1);
        if (trial % samples_to_a_bound == 0) {
            const auto found = confidence_interval(*tail, lw::probability_below{allowable}, {0.9});
            sum.bounded += 1;
            sum.lower += found.lower <= truth.cdf(allowable) ? 1 : 0;
            sum.upper += found.upper >= truth.cdf(allowable) ? 1 : 0;
            sum.log_width += std::log(found.upper / found.lower);
            sum.warned += found.warning == lw::inference_warning::none ? 0 : 1;
        }
    }
    std::printf("%-26s %4zu", name, size);
    at_quantile.print();
    at_allowable.print();
    std::printf("  %5.1f %5.1f  %3.0f  %8.3g\n", 100 * sum.lower / sum.bounded,
                100 * sum.upper / sum.bounded, 100 * sum.warned / sum.bounded,
                std::exp(sum.log_width / sum.bounded));
}

void simulate_tails(std::uint32_t trials) {
    std::puts("predicted over true at its own 0.2% quantile and at the allowable; % held by the "
              "lower and the upper 95% limit; % with a warning; the upper limit over the lower");
    const lw::weibull weibull{4, 50};
    for (const std::size_t size : {20U, 60U, 400U}) {
        calibrate("Weibull", weibull, size, trials);
    }
    for (const double broken : {0.04, 0.1, 0.2}) {
        calibrate(("proof-loaded at " + std::to_string(broken)).c_str(), weibull, 100, trials,
                  [&](const values& all) { return lw::proof_load{weibull.quantile(broken)}(all); });
    }
    for (const bool stated : {false, true}) {
        calibrate(stated ? "rounded to 3, stated" : "rounded to 3", weibull, 400, trials / 2,
                  [&](values all) {
                      for (double& x : all) {
                          x = 3 * std::fmax(1, std::round(x / 3));
                      }
                      lw::censored_sample sample(all);
                      if (stated) {
                          sample.set_rounding_step(3);
                      }
                      return sample;
                  });
    }
    const std::array<std::pair<const char*, lw::any_distribution>, 3> others{
        {{"pseudo-truncated",
          lw::pseudo_truncated{
              lw::weibull::from_mean_cv(50, 0.3), lw::gaussian_copula{0.7}, {0.4, 0.8}}},
         {"lognormal", lw::lognormal::from_mean_cv(50, 0.25)},
         {"1% rogue", lw::mixture{{0.99, 0.01}, lw::weibull{6, 55}, lw::weibull{4, 18}}}}};
    for (const auto& [name, truth] : others) {
        calibrate(name, truth, 60, trials / 4);
        calibrate(name, truth, 400, trials / 4);
        calibrate("  deep tail", truth, 400, trials / 4, as_measured, true);
    }
    calibrate("Weibull", weibull, 4000, trials / 4);
    for (const std::size_t size : {400U, 4000U}) {
        calibrate("Weibull, deep tail", weibull, size, size == 400 ? trials : trials / 4,
                  as_measured, true);
    }
}

void simulate_analyses(std::uint32_t trials) {
    const lw::weibull weibull{4, 50};
    const lw::gumbel load{10, 1.5};
    const double truth = failure_probability(weibull, load).value;
    double held = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const lw::predictive_tail tail(lw::draw(weibull, 60, {2, trial}));
        held += failure_risk(tail, load).contains(truth) ? 1 : 0;
    }
    std::printf("\n90%% bounds under a random load, 60 pieces: %.1f%%\n", 100 * held / trials);
    const auto other = lw::lognormal::from_mean_cv(50, 0.25);
    for (const std::size_t size : {30U, 100U, 400U}) {
        held = 0;
        for (std::uint32_t trial = 0; trial < trials; ++trial) {
            const std::array samples{lw::draw(weibull, size, {3, trial}),
                                     lw::draw(other, size, {4, trial})};
            const auto ratio = lw::compare_samples(samples).contrasts[0].ratio;
            held += ratio->contains(other.quantile(0.05) / weibull.quantile(0.05)) ? 1 : 0;
        }
        std::printf("95%% interval of a ratio, %zu pieces each: %.1f%%\n", size,
                    100 * held / trials);
    }
}

/// The strengths whose value in a column lies above one of its quantiles, and up to another.
values between(const std::vector<papers::row>& rows, const char* column, double from, double to) {
    values keys;
    keys.reserve(rows.size());
    for (const papers::row& row : rows) {
        keys.push_back(row.number(column));
    }
    const lw::empirical all(keys);
    values kept;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if ((from == 0 || keys[i] > all.quantile(from)) && keys[i] <= all.quantile(to)) {
            kept.push_back(rows[i].number("MOR"));
        }
    }
    return kept;
}

/// A way to make a tail from a part of a set.
struct method {
    const char* name;
    lw::predictive_tail (*tail_of)(std::span<const double>);
};

constexpr method usual{"usual", [](auto part) { return lw::predictive_tail(part); }};
constexpr method recommended{"recommended", [](auto part) { return *lw::assess_grade(part).tail; }};
constexpr method with_prior{
    "with a prior",
    [](auto part) { return *lw::assess_grade(part, 2.1, 0.9, lw::shape_prior{0.25}).tail; }};

/// Predicted over observed, and the mean binomial log loss per thousand held-out pieces. The loads
/// are the 5th percentile over 1.3, 1.6 and 2.1: the part's, or if it has none, the set's.
void hold_out(const char* name, const std::vector<values>& sets, std::size_t size,
              std::uint32_t splits, const std::vector<method>& methods = {usual, recommended}) {
    constexpr std::array divisors{1.3, 1.6, 2.1};
    for (const auto [label, tail_of] : methods) {
        std::mt19937_64 random(size);
        std::array<double, 3> predicted{};
        std::array<double, 3> observed{};
        double loss = 0;
        int refused = 0;
        for (values all : sets) {
            const double of_set = lw::empirical(all).quantile(0.05);
            for (std::uint32_t split = 0; split < splits; ++split) {
                for (std::size_t i = 0; i < size; ++i) {
                    std::swap(all[i], all[i + random() % (all.size() - i)]);
                }
                const auto part = std::span(all).first(size);
                const auto rest = std::span(all).subspan(size);
                const auto tail = lw::attempt([&, make = tail_of] { return make(part); });
                refused += tail ? 0 : 1;
                const double fifth = size < 19 ? of_set : lw::empirical(part).quantile(0.05);
                for (std::size_t k = 0; k < divisors.size() && tail; ++k) {
                    const double level = fifth / divisors.at(k);
                    const auto weak =
                        std::ranges::count_if(rest, [=](double x) { return x < level; });
                    const double share =
                        static_cast<double>(weak) / static_cast<double>(rest.size());
                    predicted.at(k) += tail->cdf(level);
                    observed.at(k) += share;
                    loss -= share * tail->log_cdf(level) + (1 - share) * tail->log_survival(level);
                }
            }
        }
        std::printf("%-12s %3zu %-12s %.2f %.2f %.2f  loss %.2f, %d refused\n", name, size, label,
                    predicted[0] / observed[0], predicted[1] / observed[1],
                    predicted[2] / observed[2],
                    1000 * loss / static_cast<double>(3 * sets.size()) / splits, refused);
    }
}

void try_timber(const std::string& folder, std::uint32_t splits) {
    const auto rows = papers::read_table(folder + "/spruce-lamellae.csv");
    std::vector<values> grades(3);
    for (const papers::row& row : rows) {
        grades.at(std::stoul(row.at("Quality")) - 1).push_back(row.number("MOR"));
    }
    grades.push_back(between(rows, "MOE", 0.1, 0.4));
    grades.push_back(between(rows, "MOE", 0.4, 0.8));
    const std::vector<values> others{
        between(rows, "MOE", 0, 1), between(rows, "MOE", 0, 0.25), between(rows, "MOE", 0.75, 1),
        between(rows, "Density", 0, 0.5), between(rows, "Density", 0.5, 1)};
    std::puts("\npredicted over observed below the 5th percentile over 1.3, 1.6 and 2.1");
    constexpr std::array names{"class 1",    "class 2", "class 3",  "band 0.1-0.4", "band 0.4-0.8",
                               "all pieces", "softest", "stiffest", "lighter",      "denser"};
    for (std::size_t i = 0; i < names.size(); ++i) {
        hold_out(names.at(i), {i < grades.size() ? grades[i] : others[i - grades.size()]}, 400,
                 splits);
    }
    for (const std::size_t size : {12U, 27U, 60U, 150U}) {
        const auto methods = size < 28 ? std::vector{usual, recommended, with_prior}
                                       : std::vector{usual, recommended};
        hold_out("grades", grades, size, splits / 4, methods);
        hold_out("other cuts", others, size, splits / 4, methods);
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::string argument = argc > 1 ? argv[1] : "";
    const std::uint32_t trials = argument == "--quick" ? 200 : 20'000;
    simulate_tails(trials);
    simulate_analyses(trials / 20);
    if (!argument.empty() && argument != "--quick") {
        try_timber(argument, trials / 10);
    }
}
