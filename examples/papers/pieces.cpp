// How each piece's lower bound fares on pieces that the model has not seen: on simulated timber
// and, given the path of spruce-lamellae.csv, on spruce with whole lots held out. `--quick` draws
// few samples.

#include "pieces.hpp"

#include "table.hpp"

#include <latewood/inference/predictive_tail.hpp>
#include <latewood/inference/strength_predictor.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <array>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <map>
#include <string>

namespace {

namespace lw = latewood;
using papers::timber_kind;

constexpr std::array probabilities{0.05, 0.01, 0.002};
using bounds = std::array<double, 3>;
using piece_rule = std::function<bounds(std::vector<double>)>;

template <class Strength>
bounds bounds_of(const Strength& strength) {
    return {strength.quantile(probabilities[0]), strength.quantile(probabilities[1]),
            strength.quantile(probabilities[2])};
}

piece_rule least_squares(const lw::regression_sample& tests) {
    const auto model = lw::fit<lw::normal>(tests, lw::regression{.varying_spread = false}).model;
    return [model](const std::vector<double>& piece) { return bounds_of(model(piece)); };
}

/// A Weibull regression, with a predictive tail for the residuals of the pieces that it fitted.
piece_rule with_tail(const lw::regression_sample& tests, lw::regression form, bool deep) {
    const auto fitted = lw::fit<lw::weibull>(tests, form);
    std::vector<double> hazards;
    for (const lw::measurement& residual : fitted.residuals) {
        hazards.push_back(std::exp(residual.bounds().lower));
    }
    const bounds own = bounds_of(deep ? lw::deep_tail(hazards) : lw::predictive_tail(hazards));
    return [own, model = fitted.model](const std::vector<double>& piece) {
        const lw::weibull strength = model(piece);
        bounds found = own;
        for (double& bound : found) {
            bound = strength.scale() * std::pow(bound, 1 / strength.shape());
        }
        return found;
    };
}

piece_rule in_logarithms(const lw::regression_sample& tests) {
    std::vector<lw::predictor_column> columns = tests.predictors();
    for (std::size_t i = 0; i < tests.size(); ++i) {
        columns[0].values[i] = std::log(columns[0].values[i]);
        columns[1].values[i] = std::log(columns[1].values[i]);
    }
    return [rule = with_tail({tests.strengths(), columns}, {}, false)](std::vector<double> piece) {
        return rule({std::log(piece[0]), std::log(piece[1]), piece[2]});
    };
}

struct method {
    const char* name;
    std::function<piece_rule(const lw::regression_sample&)> learn;
};

std::vector<method> methods() {
    constexpr lw::regression curved{.curves = true, .shrinkage = true};
    return {
        {"least squares", least_squares},
        {"straight in logarithms", in_logarithms},
        {"curves", [=](const auto& tests) { return with_tail(tests, curved, false); }},
        {"curves, deep tail", [=](const auto& tests) { return with_tail(tests, curved, true); }},
        {"strength_predictor", [](const lw::regression_sample& tests) -> piece_rule {
             return [model = lw::strength_predictor(tests)](const std::vector<double>& piece) {
                 return bounds_of(model(piece));
             };
         }}};
}

class tally {
public:
    /// `thirds` are the stiffnesses that part the pieces into three.
    explicit tally(lw::interval thirds) : thirds_(thirds) {}

    void add(const method& way, const lw::regression_sample& tests,
             const lw::regression_sample& others) {
        piece_rule rule;
        try {
            rule = way.learn(tests);
        } catch (const lw::no_estimate&) {
            ++failed_fits_;
            return;
        }
        for (std::size_t i = 0; i < others.size(); ++i) {
            const std::vector<double> piece = lw::detail::predictors_at(others, i);
            add(piece[0], others.strengths()[i].bounds().lower, rule(piece));
        }
    }

    void print(const std::string& timber, const char* name) const {
        const double all = pieces_[0] + pieces_[1] + pieces_[2];
        std::printf("| %s | %s | %.1f, %.2f, %.2f | %.1f, %.1f, %.1f | %.1f | %.2f, %.1f |",
                    timber.c_str(), name, 100 * below_[0] / all, 100 * below_[1] / all,
                    100 * below_[2] / all, 100 * weak_[0] / pieces_[0], 100 * weak_[1] / pieces_[1],
                    100 * weak_[2] / pieces_[2], bound_ / all, loss_[0] / all, loss_[1] / all);
        std::puts(failed_fits_ > 0 ? (" no fit: " + std::to_string(failed_fits_)).c_str() : "");
    }

private:
    void add(double stiffness, double strength, const bounds& found) {
        const std::size_t third =
            (stiffness > thirds_.lower ? 1U : 0U) + (stiffness > thirds_.upper ? 1U : 0U);
        ++pieces_[third];
        weak_[third] += strength < found[0] ? 1 : 0;
        bound_ += found[0];
        for (std::size_t k = 0; k < found.size(); ++k) {
            const double broke = strength < found[k] ? 1 : 0;
            below_[k] += broke;
            loss_[k] += (strength - found[k]) * (1 - broke / probabilities[k]);
        }
    }

    lw::interval thirds_;
    std::array<double, 3> pieces_{}, weak_{}, below_{}, loss_{};
    double bound_ = 0;
    int failed_fits_ = 0;
};

lw::interval thirds_of(const lw::regression_sample& pieces) {
    std::vector<double> stiffness = pieces.predictors()[0].values;
    std::sort(stiffness.begin(), stiffness.end());
    return {stiffness[stiffness.size() / 3], stiffness[2 * stiffness.size() / 3]};
}

void print_simulated(const char* name, timber_kind kind, std::size_t size, std::uint32_t samples) {
    constexpr std::size_t new_pieces = 1000;
    const std::vector<method> ways = methods();
    std::vector<tally> tallies(ways.size(),
                               tally(thirds_of(papers::simulated_timber(kind, 30'000, 0))));
    for (std::uint32_t i = 0; i < samples; ++i) {
        const auto tests = papers::simulated_timber(kind, size, {1, i});
        const auto others = papers::simulated_timber(kind, new_pieces, {2, i});
        for (std::size_t k = 0; k < ways.size(); ++k) {
            tallies[k].add(ways[k], tests, others);
        }
    }
    for (std::size_t k = 0; k < ways.size(); ++k) {
        tallies[k].print(name + (", " + std::to_string(size)), ways[k].name);
    }
}

void print_spruce(const std::string& path, std::uint64_t repeats) {
    constexpr std::size_t folds = 4;
    std::vector<lw::predictor_column> known{{"MOE", {}}, {"Density", {}}, {"max_knot", {}}};
    std::vector<double> strengths;
    std::vector<std::size_t> lots;
    std::map<std::string, std::size_t> numbers;
    for (const papers::row& piece : papers::read_table(path)) {
        const std::string& name = piece.at("sample_name");
        lots.push_back(
            numbers.try_emplace(name.substr(0, name.find('.')), numbers.size()).first->second);
        strengths.push_back(piece.number("MOR"));
        for (lw::predictor_column& column : known) {
            column.values.push_back(piece.number(column.name));
        }
    }
    const lw::regression_sample all(strengths, known, lots);
    for (const method& way : methods()) {
        tally found(thirds_of(all));
        for (std::uint64_t seed = 0; seed < repeats; ++seed) {
            // Given lots of one size, it deals them at random.
            const std::vector<std::size_t> part =
                lw::detail::folds_of_lots(std::vector<std::size_t>(numbers.size(), 1), folds, seed);
            for (std::size_t fold = 0; fold < folds; ++fold) {
                found.add(way,
                          papers::pieces_where(all, [&](auto i) { return part[lots[i]] != fold; }),
                          papers::pieces_where(all, [&](auto i) { return part[lots[i]] == fold; }));
            }
        }
        found.print("spruce", way.name);
    }
}

/// How often the estimate ± 1.96 standard errors holds a true coefficient of zero.
void print_coverage(std::size_t lots, std::uint32_t samples) {
    std::array<double, 2> held{};
    for (std::uint32_t i = 0; i < samples; ++i) {
        const auto tests = papers::simulated_timber(timber_kind::lots, 20 * lots, {3, i});
        std::vector<lw::predictor_column> columns = tests.predictors();
        for (double& moe : columns[0].values) {
            moe = std::log(moe);
        }
        // The stiffness of other timber differs from lot to lot, and says nothing of this one.
        const auto other = papers::simulated_timber(timber_kind::lots, 20 * lots, {4, i});
        columns.push_back({"unrelated", other.predictors()[0].values});
        for (const bool known : {false, true}) {
            const lw::regression_sample sample(tests.strengths(), columns,
                                               known ? tests.lots() : std::vector<std::size_t>{});
            const auto found = lw::fit<lw::weibull>(sample).coefficient("unrelated");
            held[known ? 1 : 0] += std::abs(found.estimate) < 1.96 * found.standard_error ? 1 : 0;
        }
    }
    std::printf("| %zu | %.1f%% | %.1f%% |\n", lots, 100 * held[0] / samples,
                100 * held[1] / samples);
}

}  // namespace

int main(int count, char** arguments) try {
    const std::string given = count > 1 ? arguments[1] : "";
    const bool quick = given == "--quick";
    std::puts("| timber, tested | model | below 5%, 1%, 0.2% | below 5%, by third of stiffness "
              "| mean 5% bound | loss at 5%, 1% |\n|---|---|---|---|---|---|");
    if (!quick && !given.empty()) {
        print_spruce(given, 20);
    }
    const std::uint32_t samples = quick ? 2 : 200;
    print_simulated("power", timber_kind::power, 1000, samples);
    print_simulated("curved", timber_kind::curved, 1000, samples);
    print_simulated("rogue", timber_kind::rogue, 1000, samples);
    print_simulated("copula", timber_kind::copula, 1000, samples);
    print_simulated("linear", timber_kind::linear, 1000, samples);
    print_simulated("lots", timber_kind::lots, 240, 2 * samples);
    for (const std::size_t size : {200U, 60U, 40U, 20U}) {
        print_simulated("power", timber_kind::power, size, 2 * samples);
    }
    std::puts("\n| lots | lots ignored | lots given |\n|---|---|---|");
    for (const std::size_t lots : {5U, 10U, 30U, 90U}) {
        print_coverage(lots, 5 * samples);
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
