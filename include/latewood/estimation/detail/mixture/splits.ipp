#pragma once

#include <latewood/estimation/detail/mixture/splits.hpp>

#include <numeric>

namespace latewood::detail {

LATEWOOD_CORE std::vector<double> rank_scores(const std::vector<double>& values) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::tie(values[a], a) < std::tie(values[b], b);
    });
    std::vector<double> scores(values.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        scores[order[rank]] =
            gauss::quantile((static_cast<double>(rank) + 0.5) / static_cast<double>(order.size()));
    }
    return scores;
}

LATEWOOD_CORE std::vector<std::size_t> point_splitter::operator()(std::size_t groups,
                                                                  random_stream way) const {
    if (way.replicate == 0) {
        return slices(0, 1, std::vector<double>(groups, 1.0));
    }
    const std::vector<double> z = draw(normal{0, 1}, (x_.size() + 2) * groups, way);
    if (way.replicate % 2 == 1) {
        return clouds(groups, z);
    }
    std::vector<double> sizes(groups);
    for (std::size_t k = 0; k < groups; ++k) {
        sizes[k] = std::exp(z[k + 2]);
    }
    return slices(z[0], z[1], sizes);
}

LATEWOOD_CORE std::vector<std::size_t> point_splitter::slices(
    double along_x, double along_y, const std::vector<double>& sizes) const {
    std::vector<double> position(x_.size());
    for (std::size_t i = 0; i < x_.size(); ++i) {
        position[i] = along_x * x_[i] + along_y * y_[i];
    }
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    std::vector<std::size_t> group;
    for (const double score : rank_scores(position)) {
        std::size_t k = 0;
        for (double left = gauss::cdf(score) * total; k + 1 < sizes.size() && left > sizes[k];) {
            left -= sizes[k++];
        }
        group.push_back(k);
    }
    return group;
}

LATEWOOD_CORE std::vector<std::size_t> point_splitter::clouds(std::size_t groups,
                                                              const std::vector<double>& z) const {
    const std::size_t count = x_.size();
    std::vector<std::size_t> group(count);
    std::vector<double> highest(count, -infinity);
    for (std::size_t k = 0; k < groups; ++k) {
        const auto centre =
            static_cast<std::size_t>(gauss::cdf(z[k]) * static_cast<double>(count)) % count;
        constexpr double width_variation = 0.4;  // most widths lie within a factor of 2
        const double log_width = width_variation * z[groups + k];
        for (std::size_t i = 0; i < count; ++i) {
            const double distance =
                std::hypot(x_[i] - x_[centre] / 2, y_[i] - y_[centre] / 2) / std::exp(log_width);
            const double log_density =
                -distance * distance / 4 - log_width + z[(i + 2) * groups + k] / 2;
            if (log_density > highest[i]) {
                highest[i] = log_density;
                group[i] = k;
            }
        }
    }
    return group;
}

LATEWOOD_CORE std::vector<sample_rows<censored_sample>::row> sample_rows<censored_sample>::of(
    const censored_sample& sample) {
    std::vector<row> rows;
    sample.for_each([&](const row& r) { rows.push_back(r); });
    return rows;
}

LATEWOOD_CORE censored_sample sample_rows<censored_sample>::joined(const std::vector<row>& rows) {
    censored_sample sample;
    for (const row& r : rows) {
        sample.add(r);
    }
    return sample;
}

LATEWOOD_CORE std::vector<sample_rows<paired_sample>::row> sample_rows<paired_sample>::of(
    const paired_sample& pairs) {
    std::vector<row> rows(pairs.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i] = pairs[i];
    }
    return rows;
}

LATEWOOD_CORE paired_sample sample_rows<paired_sample>::joined(const std::vector<row>& rows) {
    std::vector<double> stiffness;
    std::vector<double> strength;
    for (const row& r : rows) {
        stiffness.push_back(r.stiffness);
        strength.push_back(r.strength);
    }
    return {stiffness, strength};
}

}  // namespace latewood::detail
