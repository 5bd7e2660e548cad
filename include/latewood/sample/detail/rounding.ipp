#pragma once

#include <latewood/sample/detail/rounding.hpp>
#include <latewood/sample/detail/rounding_grid.ipp>
#include <latewood/sample/detail/ties.ipp>

#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE double largest_failure(const censored_sample& sample) {
    double largest = -infinity;
    sample.for_each([&](const observation& row) {
        largest = row.exact() ? (std::max)(largest, row.lower) : largest;
    });
    return largest;
}

LATEWOOD_CORE rounding::rounding(const censored_sample& sample)
    : failures_(static_cast<double>(sample.exact_count())),
      censored_(sample.exact_count() < sample.size()) {
    const std::optional<double> stated = sample.stated_rounding_step();
    if (sample.exact_count() == 0 || stated == 0.0 || (!stated && surely_untied(sample))) {
        return;
    }
    const std::vector<double> values = some_failures(sample);
    const std::vector<tied_value> all = tied_values(values);
    if (stated) {
        grid_ =
            rounding_grid{*stated, std::ranges::max_element(all, {}, &tied_value::count)->value};
    } else if (all.size() < values.size()) {
        grid_ = find_grid(all);
    }
    if (grid_) {
        grid_->positive = values.front() > 0;
        const double quartiles = values[3 * values.size() / 4] - values[values.size() / 4];
        relative_step_ = grid_->step / std::fmax(quartiles, grid_->step);
    }
    count_ties(all, static_cast<double>(values.size()));
}

LATEWOOD_CORE censored_sample rounding::spread(const censored_sample& sample) const {
    std::vector<double> values;
    std::vector<truncation> known;
    censored_sample result;
    sample.for_each([&](const observation& row) {
        if (row.exact()) {
            values.insert(values.end(), row.count, row.lower);
            known.insert(known.end(), row.count, row.known);
        } else {
            result.add(row);
        }
    });
    values = grid_->spread(values);
    for (std::size_t i = 0; i < values.size(); ++i) {
        result.add_exact(std::clamp(values[i], known[i].above, known[i].below), 1, known[i]);
    }
    result.set_rounding_step(0);
    return result;
}

LATEWOOD_CORE censored_sample rounding::smoothed(const censored_sample& sample) const {
    const std::optional<double> load = highest_load(sample);
    if (!load || largest_failure(sample) >= grid_->cell_of(*load).upper) {
        return with_lots_of(sample, spread(sample));
    }
    const double edge = grid_->cell_of(*load).lower;
    censored_sample stopped;
    std::size_t survivors = 0;
    sample.for_each([&](const observation& row) {
        if (row.lower < edge) {
            stopped.add(row);
        } else if (row.known.applies()) {
            stopped.add_above(edge, row.count, row.known);
        } else {
            survivors += row.count;
        }
    });
    if (stopped.exact_count() == 0) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "rounded to " + to_text(step()) +
                              ", no failure can be told from the load that the others survived");
    }
    stopped.add_above(edge, survivors);
    return with_lots_of(sample, spread(stopped));
}

LATEWOOD_CORE void rounding::count_ties(const std::vector<tied_value>& all, double size) {
    // The jumps of ties add about (share of tied pairs) · √n / 2 to √n·D, the most sensitive
    // statistic. Below this the size of its 5% test is off by under half a point.
    constexpr double least_disturbance = 0.015;
    // Under a smooth density a piece has as many others in its own cell as in the next, give or
    // take this factor and this many pairs.
    constexpr double heap_factor = 2;
    constexpr double heap_pairs = 20;
    double tied = 0;
    double adjacent = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        tied += all[i].count * (all[i].count - 1);
        if (grid_ && i > 0 &&
            grid_->cell_of(all[i].value).lower <
                grid_->cell_of(all[i - 1].value).upper + step() / 2) {
            adjacent += all[i].count * all[i - 1].count;
        }
    }
    many_ties_ = tied / (size * size) * std::sqrt(failures_) > least_disturbance;
    heaped_ = tied > heap_factor * adjacent + heap_pairs;
}

LATEWOOD_CORE censored_sample for_limit(censored_sample sample) {
    if (sample.exact_count() < sample.size()) {
        if (const rounding recorded(sample); recorded.shifts_loads()) {
            return recorded.smoothed(sample);
        }
    }
    return sample;
}

}  // namespace latewood::detail
