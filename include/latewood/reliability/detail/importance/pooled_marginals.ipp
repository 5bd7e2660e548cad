#pragma once

/// \file
/// A proposal for failures that any few of many like variables can cause, as in a bundle of fibres
/// or a k-out-of-n system. Those have more design points than a mixture could hold. But each
/// variable on its own has the same law among the failures, and independent draws from that law
/// fail often (Csiszár's conditional limit theorem).

#include <latewood/detail/special/gauss.hpp>
#include <latewood/reliability/detail/importance/proposal_component.ipp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The weighted mean and variance of some function of one variable.
struct variable_moments {
    std::size_t variable = 0;
    double mean = 0;
    double variance = 0;
};

/// Splits variables into groups whose means differ by no more than those of `size` points would.
LATEWOOD_LAZY void group_by_mean(std::vector<variable_moments> variables, double size,
                                 std::vector<index_list>& groups) {
    constexpr double significance = 5;  // standard errors of χ², whose tail is long
    std::ranges::sort(variables, {},
                      [](const variable_moments& v) { return std::pair{v.mean, v.variable}; });
    std::vector<std::span<const variable_moments>> open{variables};
    while (!open.empty()) {
        const std::span<const variable_moments> group = open.back();
        open.pop_back();
        const auto count = static_cast<double>(group.size());
        double centre = 0;
        double variance = 0;
        for (const variable_moments& one : group) {
            centre += one.mean / count;
            variance += one.variance / count;
        }
        double squares = 0;
        double below = 0;
        double best_gain = 0;
        std::size_t cut = 0;
        for (std::size_t i = 0; i < group.size(); ++i) {
            const auto left = static_cast<double>(i);
            if (i > 0 && below * below / (left * (count - left)) > best_gain) {
                best_gain = below * below / (left * (count - left));
                cut = i;
            }
            below += group[i].mean - centre;
            squares += (group[i].mean - centre) * (group[i].mean - centre);
        }
        if (cut > 0 && squares * size > variance * (count + significance * std::sqrt(2 * count))) {
            open.push_back(group.first(cut));
            open.push_back(group.subspan(cut));
            continue;
        }
        groups.emplace_back();
        for (const variable_moments& one : group) {
            groups.back().push_back(one.variable);
        }
    }
}

/// Each variable has the smoothed histogram of the group that it resembles. They are independent,
/// but for one lead: a variable unlike all others, such as the load, whose level sets how weak the
/// rest must be. Each of a few bands of the lead has its own histograms.
LATEWOOD_LAZY class pooled_marginals final : public proposal_component {
public:
    /// Fits to points whose weights add up to 1, and which stand for `size` independent ones.
    pooled_marginals(const point_list& points, std::span<const double> weights, double size)
        : group_of_(points.front().size()) {
        std::vector<index_list> groups{all_indices(group_of_.size())};
        for (const bool squared : {false, true}) {
            for (const index_list& group : std::exchange(groups, {})) {
                group_by_mean(moments_of(points, weights, group, squared), size, groups);
            }
        }
        choose_lead(points, weights, size, groups);
        for (const index_list& group : groups) {
            const bool is_lead = group.front() == lead_;
            std::vector<std::vector<double>> mass(edges_.size() + 1, std::vector<double>(bins));
            for (const std::size_t v : group) {
                group_of_[v] = histograms_.size();
                for (std::size_t i = 0; i < points.size(); ++i) {
                    mass[is_lead ? 0 : band_of(points[i])][bin_of(points[i][v])] += weights[i];
                }
            }
            std::vector<histogram>& of_bands = histograms_.emplace_back();
            for (const std::vector<double>& of_band : mass) {
                of_bands.push_back(histogram_of(is_lead ? mass[0] : of_band, size));
            }
        }
    }

    void draw(sample_block& block, const index_list& chosen) const override {
        for (const std::size_t i : chosen) {
            transform(block.points.row(i));
        }
    }

    [[nodiscard]] std::vector<double> ratios(const matrix& points,
                                             const index_list& chosen) const override {
        std::vector<double> all(chosen.size());
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            all[i] = ratio(points.row(chosen[i]));
        }
        return all;
    }

    void refit(const point_list& points, std::span<const double> weights, double size) override {
        *this = pooled_marginals(points, weights, size);
    }

    /// Turns standard normals into a draw.
    void transform(std::span<double> z) const {
        if (lead_) {
            z[*lead_] = histograms_[group_of_[*lead_]][0].at_score(z[*lead_]);
        }
        const std::size_t band = band_of(z);
        for (std::size_t v = 0; v < z.size(); ++v) {
            z[v] = v == lead_ ? z[v] : histograms_[group_of_[v]][band].at_score(z[v]);
        }
    }

    /// The density over the standard normal one.
    [[nodiscard]] double ratio(std::span<const double> z) const {
        constexpr double largest_exponent = 650;  // leaves room for a sum before overflow
        const std::size_t band = band_of(z);
        double exponent = 0;
        for (std::size_t v = 0; v < z.size(); ++v) {
            if (std::abs(z[v]) > range) {
                return 0;
            }
            exponent += histograms_[group_of_[v]][band].log_height[bin_of(z[v])] + z[v] * z[v] / 2;
        }
        return std::exp(std::fmin(exponent, largest_exponent));
    }

private:
    /// Beyond lies less than the least probability that is sought.
    static constexpr double range = 16;
    /// The steps of a histogram add 0.1% to the weights' variance for each ordinary variable.
    static constexpr double width = 0.125;
    static constexpr auto bins = static_cast<std::size_t>(2 * range / width);

    struct histogram {
        std::vector<double> cumulative;  ///< At the edges of the bins.
        std::vector<double> log_height;  ///< In units of the normal density at 0.

        [[nodiscard]] double at_score(double normal) const {
            const double uniform = gauss::cdf(normal);
            const auto above =
                std::upper_bound(cumulative.begin() + 1, cumulative.end() - 1, uniform);
            const double mass = *above - *(above - 1);
            const double within = mass > 0 ? (uniform - *(above - 1)) / mass : 0;
            return (static_cast<double>(above - cumulative.begin() - 1) + within) * width - range;
        }
    };

    [[nodiscard]] std::size_t band_of(std::span<const double> z) const {
        return lead_
                   ? static_cast<std::size_t>(
                         std::upper_bound(edges_.begin(), edges_.end(), z[*lead_]) - edges_.begin())
                   : 0;
    }

    /// The lead is the lone variable that lies furthest out. No band is left empty.
    void choose_lead(const point_list& points, std::span<const double> weights, double size,
                     const std::vector<index_list>& groups) {
        constexpr double least_size = 100;  // leaves ten points to the outer bands
        double furthest = 1;
        for (const index_list& group : groups) {
            if (group.size() == 1 && size >= least_size) {
                const double mean = std::abs(moments_of(points, weights, group, false)[0].mean);
                lead_ = mean > furthest ? group.front() : lead_;
                furthest = std::fmax(furthest, mean);
            }
        }
        if (!lead_) {
            return;
        }
        const auto level = [&](std::size_t i) { return points[i][*lead_]; };
        const index_list order = sorted_by(all_indices(points.size()), level);
        constexpr std::array<double, 4> shares{0.1, 0.35, 0.65, 0.9};
        double below = 0;
        for (std::size_t i = 1; i < order.size() && edges_.size() < shares.size(); ++i) {
            below += weights[order[i - 1]];
            if (below >= shares[edges_.size()] && weights[order[i - 1]] > 0 &&
                weights[order[i]] > 0 && level(order[i]) > level(order[i - 1])) {
                edges_.push_back(level(order[i]));
            }
        }
    }

    static std::size_t bin_of(double z) {
        return static_cast<std::size_t>(std::clamp((z + range) / width, 0.0, bins - 1.0));
    }

    static std::vector<variable_moments> moments_of(const point_list& points,
                                                    std::span<const double> weights,
                                                    const index_list& group, bool squared) {
        std::vector<variable_moments> all;
        for (const std::size_t v : group) {
            double mean = 0;
            double squares = 0;
            for (std::size_t i = 0; i < points.size(); ++i) {
                const double value = squared ? points[i][v] * points[i][v] : points[i][v];
                mean += weights[i] * value;
                squares += weights[i] * value * value;
            }
            all.push_back({v, mean, squares - mean * mean});
        }
        return all;
    }

    /// Smooths some masses, of which 1 stands for `size` values. A part is spread widely, which
    /// bounds the weights where no value has been seen.
    static histogram histogram_of(const std::vector<double>& mass, double size) {
        constexpr double wide_share = 0.05;
        constexpr double bandwidth_of_one = 0.6;  // Silverman's rule, for a half-normal's deviation
        const double bandwidth =
            bandwidth_of_one *
            std::pow(std::fmax(1, size * std::accumulate(mass.begin(), mass.end(), 0.0)), -0.2);
        std::vector<double> kernel(bins);
        for (std::size_t k = 0; k < bins; ++k) {
            const double distance = static_cast<double>(k) * width;
            kernel[k] =
                (1 - wide_share) * std::exp(gauss::log_pdf(distance / bandwidth)) / bandwidth +
                wide_share * std::exp(gauss::log_pdf(distance));
        }
        std::vector<double> smooth(bins);
        for (std::size_t from = 0; from < bins; ++from) {
            for (std::size_t to = 0; to < bins && mass[from] > 0; ++to) {
                smooth[to] += mass[from] * kernel[to > from ? to - from : from - to];
            }
        }
        const double total = std::accumulate(smooth.begin(), smooth.end(), 0.0);
        histogram result{{0}, {}};
        for (const double entry : smooth) {
            result.cumulative.push_back(result.cumulative.back() + entry / total);
            result.log_height.push_back(std::log(entry / total / width) - gauss::log_pdf(0.0));
        }
        return result;
    }

    index_list group_of_;
    std::optional<std::size_t> lead_;
    std::vector<double> edges_;                       // between its bands
    std::vector<std::vector<histogram>> histograms_;  // by group and band
};

}  // namespace latewood::detail
