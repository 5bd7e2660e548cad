#pragma once

// Simulated mill runs whose true grades are known, on which to try a machine's settings.

#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/population/grading.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace papers {

/// Weibull strength with a mean of 50 and a CV of 0.3, and a standard normal reading. Stiffness is
/// normal(11, 2), and has a correlation of 0.8 with the reading.
struct simulated_mill {
    latewood::grade_values required;  ///< Of strength, of stiffness, or of both.
    double correlation = 0.7;         ///< Of the reading with the normal score of strength.
    double hidden_defects = 0;        ///< The share of pieces that are weak whatever their reading.
    std::size_t useless_readings = 0;  ///< Further predictors, which are noise.
};

/// How settings fared, each from a sample of its own.
struct setting_record {
    double given = 0;   ///< The share of samples that gave a setting.
    double failed = 0;  ///< The share that gave one at which the mill run falls short.
    double yield = 0;   ///< The mean true yield of the settings that were given.

    void add(bool falls_short, double true_yield) {
        ++given;
        failed += falls_short ? 1 : 0;
        yield += true_yield;
    }

    [[nodiscard]] setting_record over(double trials) const {
        return {given / trials, failed / trials, given > 0 ? yield / given : 0};
    }
};

/// Whether the mill run falls short above a standard normal indicator's value `limit`, if that
/// indicator has the correlation `fidelity` with the reading.
inline bool falls_short(const simulated_mill& mill, double limit, double fidelity) {
    namespace lw = latewood;
    const lw::normal standard{0, 1};
    const lw::population run{standard, lw::weibull::from_mean_cv(50, 0.3),
                             lw::gaussian_copula{mill.correlation * fidelity}};
    const auto grade = lw::graded(run, lw::stiffness_between{limit});
    const double weak = lw::cdf(grade.strength(), mill.required.strength.value_or(0));
    const double stiffness = 11 + 2 * 0.8 * fidelity * lw::pdf(standard, limit) / grade.yield();
    return mill.hidden_defects + (1 - mill.hidden_defects) * weak > 0.05 ||
           stiffness < mill.required.stiffness.value_or(0);
}

/// Sets the machine on `trials` samples of `size` pieces.
inline setting_record try_settings(const simulated_mill& mill, std::size_t size,
                                   std::optional<double> confidence, std::uint32_t trials) {
    namespace lw = latewood;
    const lw::normal standard{0, 1};
    const lw::weibull strength = lw::weibull::from_mean_cv(50, 0.3);
    const double own_part = std::sqrt(1 - mill.correlation * mill.correlation);
    setting_record record;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        std::uint64_t seed = 0;
        const auto noise = [&] { return lw::draw(standard, size, {++seed, trial}); };
        std::vector<std::vector<double>> readings{noise()};
        lw::timber_tests tests{noise(), noise()};
        const std::vector<double> defects = noise();
        for (std::size_t i = 0; i < size; ++i) {
            const double score = mill.correlation * readings[0][i] + own_part * tests.strength[i];
            const bool defective = lw::cdf(standard, defects[i]) < mill.hidden_defects;
            tests.strength[i] = defective ? 5 : lw::quantile(strength, lw::cdf(standard, score));
            tests.stiffness[i] = 11 + 2 * (0.8 * readings[0][i] + 0.6 * tests.stiffness[i]);
        }
        while (readings.size() <= mill.useless_readings) {
            readings.push_back(noise());
        }
        const lw::indicating_property indicator = lw::combine_predictors(readings, tests.strength);
        if (const auto limit =
                lw::machine_calibration(indicator, tests).limit(mill.required, confidence)) {
            double sd = 0;
            for (const double coefficient : indicator.coefficients) {
                sd = std::hypot(sd, coefficient);
            }
            const double score = (*limit - indicator.intercept) / sd;
            record.add(falls_short(mill, score, indicator.coefficients[0] / sd),
                       lw::cdf(standard, -score));
        }
    }
    return record.over(trials);
}

/// Sets the machine on a random `size` of real pieces, and judges it on all the others. If `groups`
/// gives for each piece the first of its group, no group is parted, and a few pieces fewer are
/// used.
inline setting_record try_on_held_out(const std::vector<std::vector<double>>& readings,
                                      const std::vector<double>& strengths, double required,
                                      std::size_t size, std::optional<double> confidence,
                                      std::uint32_t trials,
                                      const std::vector<std::size_t>& groups = {},
                                      bool told = false) {
    namespace lw = latewood;
    setting_record record;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        std::vector<double> lots = lw::draw(lw::normal{0, 1}, strengths.size(), {1, trial});
        for (std::size_t i = 0; i < groups.size(); ++i) {
            lots[i] = lots[groups[i]];
        }
        std::vector<double> sorted = lots;
        std::nth_element(sorted.begin(), sorted.begin() + static_cast<std::ptrdiff_t>(size),
                         sorted.end());
        std::vector<std::vector<double>> seen(readings.size());
        lw::timber_tests tests;
        std::vector<std::size_t> known;
        for (std::size_t i = 0; i < lots.size(); ++i) {
            if (lots[i] < sorted[size]) {
                if (told) {
                    known.push_back(groups[i]);
                }
                tests.strength.push_back(strengths[i]);
                for (std::size_t j = 0; j < readings.size(); ++j) {
                    seen[j].push_back(readings[j][i]);
                }
            }
        }
        const lw::indicating_property indicator = lw::combine_predictors(seen, tests.strength);
        const auto limit =
            lw::machine_calibration(indicator, tests, known).limit({required}, confidence);
        if (!limit) {
            continue;
        }
        double accepted = 0;
        double weak = 0;
        for (std::size_t i = 0; i < lots.size(); ++i) {
            double reading = indicator.intercept;
            for (std::size_t j = 0; j < readings.size(); ++j) {
                reading += indicator.coefficients[j] * readings[j][i];
            }
            if (lots[i] >= sorted[size] && reading >= *limit) {
                ++accepted;
                weak += strengths[i] < required ? 1 : 0;
            }
        }
        record.add(20 * weak > accepted,
                   accepted / static_cast<double>(lots.size() - tests.strength.size()));
    }
    return record.over(trials);
}

}  // namespace papers
