// How a floor's predicted risk fares against floors of held-out pieces, and how often its bounds
// hold. Give the folder of the measurements for the real timber. `--quick` makes a few draws.

#include "table.hpp"

#include <latewood/analysis/floor_check.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/reliability/monte_carlo.hpp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace lw = latewood;

namespace {

using pieces = std::vector<lw::piece>;

constexpr std::size_t members = 7;
constexpr lw::quadrature rough{1e-2};

std::vector<double> column(const pieces& all, double lw::piece::* property) {
    std::vector<double> values(all.size());
    std::ranges::transform(all, values.begin(), property);
    return values;
}

double strength_quantile(const pieces& all, double p) {
    return lw::empirical(column(all, &lw::piece::strength)).quantile(p);
}

lw::paired_sample paired(const pieces& all) {
    return {column(all, &lw::piece::stiffness), column(all, &lw::piece::strength)};
}

enum class timber { copula, own_knots, scaled_knots };

constexpr std::array timbers{timber::copula, timber::own_knots, timber::scaled_knots};

const char* name_of(timber kind) {
    constexpr std::array names{"Gaussian copula", "knots, own strength", "knots, a share"};
    return names.at(static_cast<std::size_t>(kind));
}

/// Stiffness is lognormal. Under the copula, strength is Weibull, and the two scores have a
/// correlation of 0.7. Otherwise sound strength is lognormal with a correlation of 0.9, and a
/// quarter of the pieces have a knot. It has a Weibull strength of its own, or leaves 40% to 90% of
/// the sound one. A lot holds a quarter of the variance of each score.
pieces simulated(timber kind, std::size_t size, lw::random_stream stream, std::size_t lot = 1) {
    const lw::normal unit{0, 1};
    const double correlation = kind == timber::copula ? 0.7 : 0.9;
    const std::vector<double> z = lw::draw(unit, 8 * size, stream);
    pieces all;
    for (std::size_t i = 0; i < size; ++i) {
        const auto score = [&](std::size_t which) {
            return std::sqrt(0.75) * z[8 * i + which] + 0.5 * z[8 * (i - i % lot) + 4 + which];
        };
        const double y =
            correlation * score(0) + std::sqrt(1 - correlation * correlation) * score(1);
        double strength = 55 * std::exp(0.2 * y);
        if (kind == timber::copula) {
            strength = lw::weibull{4, 50}.from_normal_score(y);
        } else if (unit.cdf(score(2)) < 0.25) {
            strength = kind == timber::own_knots
                           ? std::fmin(strength, lw::weibull{4, 55}.from_normal_score(score(3)))
                           : strength * (0.4 + 0.5 * unit.cdf(score(3)));
        }
        all.push_back({11 * std::exp(0.2 * score(0)), strength});
    }
    return all;
}

/// The share of random floors of these pieces that break under this load on each member.
double observed(std::span<const lw::piece> all, std::size_t size, double load, std::size_t floors,
                std::mt19937_64& random) {
    double broken = 0;
    for (std::size_t i = 0; i < floors; ++i) {
        double total = 0;
        double least_strain = HUGE_VAL;
        for (std::size_t member = 0; member < size; ++member) {
            const lw::piece& one = all[static_cast<std::size_t>(random() % all.size())];
            total += one.stiffness;
            least_strain = std::fmin(least_strain, one.strength / one.stiffness);
        }
        broken += least_strain * total < load * static_cast<double>(size) ? 1 : 0;
    }
    return broken / static_cast<double>(floors);
}

/// Predicted over observed, summed over random splits, at the fitted part's 5th percentile
/// over 1.3.
void hold_out(const char* name, pieces all, std::size_t size, std::uint32_t splits) {
    constexpr std::size_t floors = 10'000;
    constexpr std::uint32_t splits_to_a_comparison = 2;
    std::mt19937_64 random(1);  // NOLINT(*-msc*, *-random-generator-seed): the table must repeat
    struct {
        double seen = 0, strains = 0, seen_compared = 0, copula = 0, seen_alone = 0, alone = 0;
    } sum;
    for (std::uint32_t split = 0; split < splits; ++split) {
        for (std::size_t i = 0; i < size; ++i) {
            std::swap(all[i], all[i + static_cast<std::size_t>(random() % (all.size() - i))]);
        }
        const pieces part(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(size));
        const double load = strength_quantile(part, 0.05) / 1.3;
        const lw::predictive_pairs lumber(paired(part));
        const double seen = observed(std::span(all).subspan(size), members, load, floors, random);
        sum.seen += seen;
        sum.strains +=
            lw::failure_probability(lw::assembly{lumber, members}, members * load, rough).value;
        if (split % splits_to_a_comparison == 0) {
            const lw::monte_carlo method{.samples = floors, .seed = split};
            const lw::assembly by_copula{lw::predictive_population(paired(part)), members};
            sum.seen_compared += seen;
            sum.copula += lw::failure_probability(by_copula, members * load, method).value;
            sum.seen_alone += observed(std::span(all).subspan(size), 1, load, floors, random);
            sum.alone += lw::failure_probability(lw::assembly{lumber, 1}, load, method).value;
        }
    }
    std::printf("%-28s %6zu %8.2f %8.2f %11.2f\n", name, size, sum.copula / sum.seen_compared,
                sum.strains / sum.seen, sum.alone / sum.seen_alone);
}

void try_timber(const std::string& folder, std::size_t size, std::uint32_t splits) {
    const std::vector<papers::row> rows = papers::read_table(folder + "/spruce-lamellae.csv");
    const auto between = [&](const char* name, const std::string& key, double low, double high) {
        pieces kept;
        for (const papers::row& row : rows) {
            if (row.number(key) > low && row.number(key) <= high) {
                kept.push_back({row.number("MOE"), row.number("MOR")});
            }
        }
        hold_out(name, kept, size, splits);
    };
    const auto band = [&](const char* name, const std::string& key, double low, double high) {
        std::vector<double> values(rows.size());
        std::ranges::transform(rows, values.begin(), [&](auto& row) { return row.number(key); });
        const lw::empirical all(values);
        between(name, key, low > 0 ? all.quantile(low) : 0, all.quantile(high));
    };
    between("class 1", "Quality", 0, 1);
    between("class 2", "Quality", 1, 2);
    between("class 3", "Quality", 2, 3);
    band("stiffness 0.1 to 0.4", "MOE", 0.1, 0.4);
    band("stiffness 0.4 to 0.8", "MOE", 0.4, 0.8);
    band("all pieces", "MOE", 0, 1);
    band("softest quarter", "MOE", 0, 0.25);
    band("lighter half", "Density", 0, 0.5);
    band("denser half", "Density", 0.5, 1);
}

/// How a sample is taken and recorded.
struct testing {
    std::size_t size = 400;
    double divisor = 1.3;    // of the true 5th percentile, to give the load
    double proof_level = 1;  // the share of pieces that the proof load breaks
    double measured = 1;     // the share of pieces that have a stiffness
    bool rounded = false;    // to whole numbers
    std::size_t lot = 1;
    std::optional<lw::shape_prior> prior = {};
    bool copula = false;
};

lw::predictive_pairs fitted(const pieces& sample, const testing& how, double proof_load) {
    lw::censored_pairs pairs;
    std::vector<std::size_t> lots;
    for (const lw::piece& one : sample) {
        const auto shown = [&](double x) { return how.rounded ? std::round(x) : x; };
        const bool measured =
            static_cast<double>(lots.size()) < how.measured * static_cast<double>(how.size);
        lots.push_back(lots.size() / how.lot);
        pairs.add(
            measured ? shown(one.stiffness) : lw::measurement::unknown(),
            one.strength < proof_load ? shown(one.strength) : lw::measurement::above(proof_load));
    }
    return {lw::deep_tail(lw::in_lots(pairs.strength(), lots), how.prior), pairs, how.prior, lots};
}

/// `all` are so many pieces that their floors give the true risk.
void cover(const char* name, timber kind, const pieces& all, const testing& how,
           std::uint32_t trials) {
    constexpr std::uint32_t trials_to_a_check = 4;
    std::mt19937_64 random(1);  // NOLINT(*-msc*, *-random-generator-seed): the table must repeat
    const double load = strength_quantile(all, 0.05) / how.divisor;
    const double truth = observed(all, members, load, all.size(), random);
    const double proof = how.proof_level < 1 ? strength_quantile(all, how.proof_level) : HUGE_VAL;
    struct {
        double estimate = 0, lower = 0, upper = 0, log_width = 0, warned = 0, checks = 0,
               failed = 0;
    } sum;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const pieces sample = simulated(kind, how.size, {2, trial}, how.lot);
        const lw::predictive_pairs lumber = fitted(sample, how, proof);
        const lw::risk_estimate risk =
            how.copula
                ? lw::failure_risk(lw::assembly{lw::predictive_population(paired(sample)), members},
                                   members * load)
                : lw::failure_risk(lw::assembly{lumber, members}, members * load);
        sum.estimate += risk.estimate;
        sum.lower += risk.lower <= truth ? 1 : 0;
        sum.upper += risk.upper >= truth ? 1 : 0;
        sum.log_width += std::log(risk.upper / risk.lower);
        sum.warned += risk.cautions.empty() ? 0 : 1;
        if (!how.copula && trial % trials_to_a_check == 0) {
            const auto check = lw::attempt([&] { return lw::check_floors(lumber, members); });
            sum.checks += 1;
            sum.failed += check && check->contradicted() ? 1 : 0;
        }
    }
    std::printf("%-20s %-26s %8.5f %6.2f %7.1f %5.0f%% %5.0f%% %7.0f%% %7.0f%%\n", name_of(kind),
                name, truth, sum.estimate / trials / truth, std::exp(sum.log_width / trials),
                100 * sum.lower / trials, 100 * sum.upper / trials, 100 * sum.warned / trials,
                100 * sum.failed / std::fmax(sum.checks, 1.0));
}

void cover_all(std::uint32_t trials, std::size_t many) {
    std::puts("\ntimber               sample                        truth  ratio   width  lower  "
              "upper  caution  "
              "failed check");
    for (const timber kind : timbers) {
        const pieces all = simulated(kind, many, 1);
        cover("400", kind, all, {}, trials);
        cover("400, under a lower load", kind, all,
              {.divisor = kind == timber::scaled_knots ? 1.6 : 2.1}, trials);
        cover("4,000", kind, all, {.size = 4000}, trials);
        cover("28", kind, all, {.size = 28}, trials);
        cover("28, with a prior", kind, all, {.size = 28, .prior = lw::shape_prior{0.28}}, trials);
        cover("400, a tenth broken", kind, all, {.proof_level = 0.1}, trials);
        cover("400, a quarter measured", kind, all, {.measured = 0.25}, trials);
        cover("400, rounded", kind, all, {.rounded = true}, trials);
        cover("400, in 20 lots", kind, all, {.lot = 20}, trials);
        cover("400, by the copula", kind, all, {.copula = true}, (trials + 3) / 4);
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::string argument = argc > 1 ? argv[1] : "";
    const bool quick = argument == "--quick";
    std::puts("set                          fitted   copula  strains  one member");
    for (const std::size_t size : {400U, 100U}) {
        const auto splits = static_cast<std::uint32_t>(quick ? 4 : size + 400);
        if (!quick && !argument.empty()) {
            try_timber(argument, size, splits);
        }
        for (const timber kind : timbers) {
            hold_out(name_of(kind), simulated(kind, 200'000, 1), size, splits);
        }
    }
    cover_all(quick ? 1 : 200, quick ? 20'000 : 2'000'000);
}
