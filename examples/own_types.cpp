// A user's own distribution, censoring policy, estimator, copula and assembly rule.

#include <latewood/estimation/fit.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/importance_sampling.hpp>

#include <cmath>
#include <iostream>
#include <span>
#include <vector>

namespace lw = latewood;

struct log_logistic {
    double median;
    double shape;

    double cdf(double x) const { return x <= 0 ? 0 : 1 / (1 + std::pow(median / x, shape)); }
    double quantile(double p) const { return median * std::pow(p / (1 - p), 1 / shape); }

    // The rest is needed only for fitting.
    double pdf(double x) const { return x <= 0 ? 0 : shape / x * cdf(x) * (1 - cdf(x)); }
    static std::vector<lw::parameter> parameters() {
        return {{"median", lw::domain::positive}, {"shape", lw::domain::positive}};
    }
    static log_logistic from_parameters(std::span<const double> values) {
        return {values[0], values[1]};
    }
    static std::vector<double> start(double mean, double deviation) {
        return {mean, 1.8 * mean / deviation};
    }
};

// The machine loads in steps, so a strength is known only to its step.
struct stepped_loading {
    double step;

    lw::censored_sample operator()(std::span<const double> strengths) const {
        lw::censored_sample seen;
        for (const double strength : strengths) {
            const double survived = step * std::floor(strength / step);
            seen.add_between(survived, survived + step);
        }
        return seen;
    }
};

// Maximum likelihood, with the Weibull shape taken from earlier tests.
struct known_shape {
    double shape;

    auto operator()(const auto& family, const lw::censored_sample& sample) const {
        return lw::maximum_likelihood{.fixed = {{"shape", shape}}}(family, sample);
    }
};

// Clayton's copula ties weak pieces to soft ones more closely than strong pieces to stiff ones.
struct clayton {
    double theta;

    double conditional_cdf(double v, double u) const {
        return std::pow(1 + std::pow(u, theta) * (std::pow(v, -theta) - 1), -1 - 1 / theta);
    }
};

// Stands for a call into a structural model: sheathing spreads the load among neighbours only, and
// the floor bridges one broken joist but not two side by side.
struct sheathed_floor {
    bool operator()(std::span<const double> stiffness, std::span<const double> strength,
                    double load) const {
        const std::size_t joists = stiffness.size();
        const auto breaks = [&](std::size_t i) {
            const double around = stiffness[i == 0 ? i : i - 1] + stiffness[i] +
                                  stiffness[i + 1 == joists ? i : i + 1];
            return strength[i] < load / static_cast<double>(joists) * 3 * stiffness[i] / around;
        };
        for (std::size_t i = 1; i < joists; ++i) {
            if (breaks(i - 1) && breaks(i)) {
                return true;
            }
        }
        return false;
    }
};

int main() {
    const std::vector<double> simulated = lw::draw(log_logistic{50, 6}, 500, 1);

    const auto own = lw::fit<log_logistic>(simulated, stepped_loading{5});
    const auto known = lw::fit<lw::weibull>(simulated, lw::lowest_fraction{0.2}, known_shape{6});
    std::cout << "median " << own.model.median << " +- " << own.standard_error("median")
              << ", Weibull scale " << known.model.scale() << '\n';

    const lw::population mill{lw::normal{11, 1.5}, own.model, clayton{1.5}};
    const auto grade = lw::graded(mill, lw::by_stiffness{{0.1, 0.8}});
    const lw::assembly floor{grade, 5, sheathed_floor{}};
    const auto risk =
        lw::failure_probability(floor, 100.0, lw::importance_sampling{.samples = 20'000});
    std::cout << "the floor fails with probability " << risk.value << " +- " << risk.error << '\n';
    return risk.trustworthy ? 0 : 1;
}
