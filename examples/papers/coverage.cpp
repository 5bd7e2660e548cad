// The table of coverage in docs/validation/coverage.md: how often each interval method holds the
// true value, on simulated samples as laboratories record them. It fails if results without a
// warning fall more than two points short, beyond three standard errors. `--quick` draws 10 samples
// for each figure, not 2000, and any other argument keeps only the rows whose name contains it.

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/weibull3_family.hpp>
#include <latewood/inference/percentile_ratio.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/inference/tolerance.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace lw = latewood;

namespace {

/// How a column's samples are tested and recorded.
struct programme {
    const char* name;
    std::size_t size;
    double lowest = 1;      // the share that a tail fit keeps
    double proof_load = 0;  // as the probability of breaking, if there is one
    double step = 0;        // of rounding, if there is any

    template <class Model>
    [[nodiscard]] lw::censored_sample operator()(const Model& truth,
                                                 lw::random_stream stream) const {
        std::vector<double> values = lw::draw(truth, size, stream);
        for (double& x : values) {
            x = step > 0 ? step * std::fmax(1, std::round(x / step)) : x;
        }
        return proof_load > 0 ? lw::proof_load{truth.quantile(proof_load)}(values)
                              : lw::lowest_fraction{lowest}(values);
    }
};

constexpr std::array<programme, 8> programmes{{{"complete, 30", 30},
                                               {"complete, 200", 200},
                                               {"lowest 20% of 100", 100, 0.2},
                                               {"100 proof-loaded at 4%", 100, 1, 0.04},
                                               {"100 at 8%", 100, 1, 0.08},
                                               {"200 at 30%", 200, 1, 0.3},
                                               {"200 rounded", 200, 1, 0, 3},
                                               {"lowest 20% of those", 200, 0.2, 0, 3}}};

struct outcome {
    bool covers = false;
    bool warned = false;
};

struct row {
    std::string name;
    double level;
    std::function<outcome(const programme&, std::uint32_t trial)> run;
};

outcome outcome_of(const lw::interval_estimate& found, double truth) {
    return {found.contains(truth), found.warning != lw::inference_warning::none};
}

const lw::weibull strength{4, 50};

auto fitted(const programme& test, std::uint64_t seed, std::uint32_t trial) {
    return lw::fit<lw::weibull>(test(strength, {seed, trial}));
}

/// The rows of one method, which `method(trial)` gives.
template <class Method>
void add_intervals(std::vector<row>& rows, const std::string& name, Method method, bool all) {
    const auto add = [&](const char* label, lw::confidence wanted, auto what, double truth) {
        rows.push_back(
            {name + label, wanted.level, [=](const programme& test, std::uint32_t trial) {
                 return outcome_of(
                     lw::confidence_interval(fitted(test, 1, trial), what, wanted, method(trial)),
                     truth);
             }});
    };
    add(": 5th percentile", {}, lw::quantile_at{0.05}, strength.quantile(0.05));
    add(": its lower limit", {0.75, lw::sides::lower}, lw::quantile_at{0.05},
        strength.quantile(0.05));
    if (all) {
        add(": its lower limit", {0.95, lw::sides::lower}, lw::quantile_at{0.05},
            strength.quantile(0.05));
        add(": shape", {}, "shape", strength.shape());
        add(": a probability of 0.001", {}, lw::probability_below{strength.quantile(0.001)}, 0.001);
        rows.push_back({name + ": ratio of percentiles", 0.95,
                        [=](const programme& test, std::uint32_t trial) {
                            return outcome_of(
                                lw::percentile_ratio(fitted(test, 1, trial), fitted(test, 2, trial),
                                                     0.05, {}, method(trial)),
                                1);
                        }});
    }
}

template <class Model, class Truth>
row limit_row(const std::string& name, Truth truth) {
    return {"tolerance limit: " + name, 0.75, [=](const programme& test, std::uint32_t trial) {
                return outcome{lw::tolerance_limit<Model>(test(truth, {1, trial}), {}) <
                               truth.quantile(0.05)};
            }};
}

/// The limit of a fit by the given method, or by the default one.
template <class Model, class... Method>
row fitted_limit_row(const std::string& name, Model truth, Method... method) {
    return {"limit of a fit: " + name, 0.75, [=](const programme& test, std::uint32_t trial) {
                const auto found = lw::fit<Model>(test(truth, {1, trial}));
                return outcome_of(lw::tolerance_limit(found, {}, method...), truth.quantile(0.05));
            }};
}

template <class What>
row predictive_row(const char* label, lw::confidence wanted, What what, double truth,
                   bool stated = false) {
    return {std::string("predictive tail: ") + label, wanted.level,
            [=](const programme& test, std::uint32_t trial) {
                lw::censored_sample sample = test(strength, {1, trial});
                if (stated) {
                    sample.set_rounding_step(test.step);
                }
                return outcome_of(
                    lw::confidence_interval(lw::predictive_tail(sample), what, wanted), truth);
            }};
}

void add_predictive_tail(std::vector<row>& rows) {
    const lw::quantile_at fifth{0.05};
    const double truth = strength.quantile(0.05);
    const lw::confidence one_sided{0.75, lw::sides::lower};
    rows.push_back(predictive_row("5th percentile", {}, fifth, truth));
    rows.push_back(predictive_row("its lower limit", one_sided, fifth, truth));
    rows.push_back(predictive_row("the same, step stated", one_sided, fifth, truth, true));
    rows.push_back(predictive_row("a probability of 0.001", {},
                                  lw::probability_below{strength.quantile(0.001)}, 0.001));
}

std::vector<row> all_rows() {
    std::vector<row> rows;
    const auto drawn = [](lw::resampling from, bool studentised) {
        return [=](std::uint32_t trial) { return lw::bootstrap{39, trial, from, studentised}; };
    };
    add_intervals(rows, "Wald", [](std::uint32_t) { return lw::wald{}; }, true);
    add_intervals(rows, "profile", [](std::uint32_t) { return lw::profile_likelihood{}; }, true);
    add_intervals(rows, "bootstrap", drawn(lw::resampling::model, true), true);
    add_intervals(rows, "bootstrap of pieces", drawn(lw::resampling::pieces, true), false);
    add_intervals(rows, "percentile bootstrap", drawn(lw::resampling::model, false), false);
    rows.push_back(limit_row<lw::nonparametric>("nonparametric", strength));
    rows.push_back(limit_row<lw::weibull>("Weibull", strength));
    rows.push_back(limit_row<lw::normal>("normal", lw::normal{50, 10}));
    rows.push_back(limit_row<lw::lognormal>("lognormal", lw::lognormal{3.9, 0.25}));
    const lw::weibull3 shifted{3, 40, 15};
    rows.push_back(limit_row<lw::weibull3>("three parameters", shifted));
    rows.push_back(fitted_limit_row("Weibull", strength));
    rows.push_back(fitted_limit_row("three parameters, Wald", shifted, lw::wald{}));
    add_predictive_tail(rows);
    return rows;
}

/// Prints one figure, and returns whether it keeps its level or warns.
bool print_cell(const row& method, const programme& test, std::uint32_t trials) {
    double answered = 0;
    double covered = 0;
    double unwarned = 0;
    double unwarned_covered = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        try {
            const outcome found = method.run(test, trial);
            ++answered;
            covered += found.covers ? 1 : 0;
            unwarned += found.warned ? 0 : 1;
            unwarned_covered += found.covers && !found.warned ? 1 : 0;
        } catch (const lw::no_estimate&) {  // expected: counted as refused
        }
    }
    const double refused = 100 * (1 - answered / trials);
    if (refused > 99) {
        std::printf(" refused |");
        return true;
    }
    const double error = std::sqrt(method.level * (1 - method.level) / unwarned);
    const bool kept = !(unwarned_covered / unwarned < method.level - 0.02 - 3 * error);
    std::printf(" %.1f", 100 * covered / answered);
    if (unwarned == 0) {
        std::printf(" w");
    } else if (unwarned < 0.995 * answered) {
        std::printf(" w%.0f", 100 * (1 - unwarned / answered));
    }
    if (refused >= 0.5) {
        std::printf(" r%.0f", refused);
    }
    std::printf(kept ? " |" : " SHORT |");
    return kept;
}

}  // namespace

int main(int argc, char** argv) {
    const std::string option = argc > 1 ? argv[1] : "";
    const bool quick = option == "--quick";
    std::printf("| method | level |");
    for (const programme& test : programmes) {
        std::printf(" %s |", test.name);
    }
    std::puts("\n|---|---|---|---|---|---|---|---|---|---|");
    bool kept = true;
    for (const row& method : all_rows()) {
        if (quick || method.name.find(option) != std::string::npos) {
            std::printf("| %s | %.0f |", method.name.c_str(), 100 * method.level);
            for (const programme& test : programmes) {
                kept = print_cell(method, test, quick ? 10 : 2000) && kept;
            }
            std::puts("");
            std::fflush(stdout);
        }
    }
    return kept || quick ? 0 : 1;
}
