// How the predictive maximum fares on simulated winters, and on held-out winters of real stations.
// Give the folder of the measurements for the second part. `--quick` makes a hundredth of the
// draws.

#include "table.hpp"

#include <latewood/analysis/outcome.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/frechet.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/inference/predictive_maximum.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <map>
#include <numeric>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace lw = latewood;

namespace {

constexpr std::size_t record_length = 35;

/// The stated over the true chance that the worst of 50 years exceeds its predicted 90% quantile,
/// and how often each 95% limit holds the load with a return period of 50 years.
void simulate_winters(const char* name, const lw::any_distribution& truth, std::uint32_t trials) {
    double exceeded = 0;
    double lower = 0;
    double upper = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        std::vector<double> record = lw::draw(truth, record_length, {1, trial});
        std::ranges::replace_if(record, [](double x) { return x < 0; }, 0.0);
        exceeded += 1 - std::pow(truth.cdf(lw::predictive_maximum(record, 50).quantile(0.9)), 50);
        const auto level =
            confidence_interval(lw::predictive_maximum(record), lw::quantile_at{0.98}, {0.9});
        lower += level.lower <= truth.quantile(0.98) ? 1 : 0;
        upper += level.upper >= truth.quantile(0.98) ? 1 : 0;
    }
    std::printf("%-26s %.2f  %5.1f %5.1f\n", name, 0.1 * trials / exceeded, 100 * lower / trials,
                100 * upper / trials);
}

lw::gumbel by_moments(std::span<const double> record) {
    const auto size = static_cast<double>(record.size());
    const double mean = std::accumulate(record.begin(), record.end(), 0.0) / size;
    double squares = 0;
    for (const double x : record) {
        squares += (x - mean) * (x - mean);
    }
    return lw::gumbel::from_mean_cv(mean, std::sqrt(squares / (size - 1)) / mean);
}

/// Predicted over observed exceedances of the levels of 10, 50 and 200 years.
void hold_out_winters(const char* name, std::vector<std::vector<double>> stations,
                      std::uint32_t splits) {
    constexpr std::array periods{10.0, 50.0, 200.0};
    std::mt19937_64 random(record_length);
    std::array<std::array<double, 3>, 2> exceeded{};
    double held_out = 0;
    double refused = 0;
    for (std::vector<double>& all : stations) {
        for (std::uint32_t split = 0; split < splits; ++split) {
            for (std::size_t i = 0; i < record_length; ++i) {
                std::swap(all[i], all[i + random() % (all.size() - i)]);
            }
            const auto record = std::span(all).first(record_length);
            const auto rest = std::span(all).subspan(record_length);
            const auto year = lw::attempt([&] { return lw::predictive_maximum(record); });
            if (!year) {
                ++refused;
                continue;
            }
            held_out += static_cast<double>(rest.size());
            const std::array<lw::any_distribution, 2> models{by_moments(record), *year};
            for (std::size_t m = 0; m < models.size(); ++m) {
                for (std::size_t k = 0; k < periods.size(); ++k) {
                    const double level = models.at(m).upper_quantile(1 / periods.at(k));
                    exceeded.at(m).at(k) += static_cast<double>(
                        std::ranges::count_if(rest, [=](double x) { return x > level; }));
                }
            }
        }
    }
    std::printf("%zu stations %s, %.0f%% of records refused\n", stations.size(), name,
                100 * refused / splits / static_cast<double>(stations.size()));
    for (std::size_t m = 0; m < exceeded.size(); ++m) {
        std::printf("  %-20s", m == 0 ? "Gumbel by moments" : "predictive maximum");
        for (std::size_t k = 0; k < periods.size(); ++k) {
            std::printf(" %.2f", held_out / periods.at(k) / exceeded.at(m).at(k));
        }
        std::puts("");
    }
}

void try_stations(const std::string& folder, std::uint32_t splits) {
    std::map<std::string, std::vector<double>> records;
    for (const papers::row& winter : papers::read_table(folder + "/snow-stations.csv")) {
        records[winter.at("ID")].push_back(winter.number("max_swe_mm"));
    }
    std::array<std::vector<std::vector<double>>, 2> stations;
    for (const auto& [id, record] : records) {
        const auto snowless = static_cast<double>(std::ranges::count(record, 0.0));
        if (record.size() > record_length) {
            stations.at(snowless < 0.3 * static_cast<double>(record.size()) ? 0 : 1)
                .push_back(record);
        }
    }
    std::puts("\npredicted over observed exceedances of the levels of 10, 50 and 200 years");
    hold_out_winters("with snow in over 70% of winters", stations[0], splits);
    hold_out_winters("with less", stations[1], splits);
}

}  // namespace

int main(int argc, char** argv) {
    const std::string argument = argc > 1 ? argv[1] : "";
    const std::uint32_t trials = argument == "--quick" ? 20 : 2000;
    std::puts("stated over true at the 90% quantile of 50 years; % held by the lower and the upper "
              "95% limit");
    simulate_winters("Gumbel", lw::gumbel{100, 30}, trials);
    simulate_winters("Gumbel, half snowless", lw::gumbel{-11, 30}, trials);
    simulate_winters("lognormal, CV 0.6", lw::lognormal::from_mean_cv(100, 0.6), trials);
    simulate_winters("Frechet of shape 4", lw::frechet{4, 100}, trials);
    if (!argument.empty() && argument != "--quick") {
        try_stations(argument, trials / 10);
    }
}
