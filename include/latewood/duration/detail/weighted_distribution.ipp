#pragma once

#include <latewood/duration/detail/weighted_distribution.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE weighted_distribution::weighted_distribution(std::vector<weighted_value> values) {
    std::ranges::sort(values, {}, &weighted_value::value);
    const std::vector<level> levels = levels_of(values);
    measure(values);
    place_knots(levels);
    const level& top = levels.back();
    if (!top.is_atom) {
        slope_ = top.value - from_normal_score(scores_.back() - 1);
        unknown_tail_ = std::fmax(unknown_tail_, least_drawn);
    }
}

LATEWOOD_CORE void weighted_distribution::end_at(double ceiling) {
    if (slope_ > 0 && ceiling > values_.back()) {
        const double score = normal_score(ceiling);
        scores_.push_back(score);
        values_.push_back(ceiling);
    }
    slope_ = 0;
}

LATEWOOD_CORE weighted_distribution weighted_distribution::times(double factor) const {
    weighted_distribution multiple = *this;
    for (double& x : multiple.values_) {
        x *= factor;
    }
    multiple.slope_ *= factor;
    multiple.mean_ *= factor;
    multiple.deviation_ *= factor;
    return multiple;
}

LATEWOOD_CORE double weighted_distribution::normal_score(double x) const {
    const std::size_t i = knots_up_to(x);
    if (i == 0) {
        return -infinity;
    }
    if (i == values_.size()) {
        return slope_ > 0 ? scores_.back() + (x - values_.back()) / slope_ : infinity;
    }
    return std::lerp(scores_[i - 1], scores_[i],
                     (x - values_[i - 1]) / (values_[i] - values_[i - 1]));
}

LATEWOOD_CORE double weighted_distribution::from_normal_score(double z) const {
    const auto i = static_cast<std::size_t>(std::lower_bound(scores_.begin(), scores_.end(), z) -
                                            scores_.begin());
    if (i == 0) {
        return values_.front();
    }
    if (i == scores_.size()) {
        return values_.back() + (slope_ > 0 ? slope_ * (z - scores_.back()) : 0);
    }
    return std::lerp(values_[i - 1], values_[i],
                     (z - scores_[i - 1]) / (scores_[i] - scores_[i - 1]));
}

LATEWOOD_CORE double weighted_distribution::log_pdf(double x) const {
    const std::size_t i = knots_up_to(x);
    const double z = normal_score(x);
    if (std::isinf(z)) {
        return -infinity;
    }
    return gauss::log_pdf(z) + std::log(i == values_.size() ? 1 / slope_
                                                            : (scores_[i] - scores_[i - 1]) /
                                                                  (values_[i] - values_[i - 1]));
}

LATEWOOD_CORE latewood::regularity weighted_distribution::regularity() const {
    latewood::regularity known{
        .atoms = {values_.front()}, .kinks = values_, .upper_tail_error = unknown_tail_};
    for (std::size_t i = 1; i < values_.size(); ++i) {
        if (values_[i] == values_[i - 1] || (i + 1 == values_.size() && slope_ == 0)) {
            known.atoms.push_back(values_[i]);
        }
    }
    return known;
}

LATEWOOD_CORE std::vector<weighted_distribution::level> weighted_distribution::levels_of(
    std::span<const weighted_value> sorted) {
    std::vector<double> above(sorted.size() + 1);
    for (std::size_t i = sorted.size(); i-- > 0;) {
        above[i] = above[i + 1] + sorted[i].weight;
    }
    std::vector<level> levels;
    double below = 0;
    double score = -infinity;
    for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
        while (end < sorted.size() && sorted[end].value <= sorted[first].value * (1 + tie)) {
            below += sorted[end++].weight;
        }
        const double next = below < above[end] ? gauss::quantile(below / above[0])
                                               : -gauss::quantile(above[end] / above[0]);
        levels.push_back(
            {sorted[first].value, score, std::fmax(score, next), end - first >= least_atom});
        score = levels.back().to;
    }
    return levels;
}

LATEWOOD_CORE void weighted_distribution::measure(std::span<const weighted_value> sorted) {
    double total = 0;
    double squares = 0;
    double doubtful = 0;
    bool resolved = false;
    for (std::size_t i = sorted.size(); i-- > 0;) {
        const auto [value, weight] = sorted[i];
        total += weight;
        squares += weight * weight;
        mean_ += weight * value;
        const bool ends_level = i == 0 || value > sorted[i - 1].value * (1 + tie);
        resolved = resolved || (ends_level && total * total >= least_effective * squares);
        doubtful = ends_level && !resolved ? total : doubtful;
    }
    mean_ /= total;
    unknown_tail_ = doubtful / total;
    double variance = 0;
    for (const auto [value, weight] : sorted) {
        variance += mean_ > 0 ? weight / total * std::pow(value / mean_ - 1, 2) : 0;
    }
    deviation_ = mean_ * std::sqrt(variance);
}

LATEWOOD_CORE void weighted_distribution::place_knots(std::span<const level> levels) {
    const auto add = [&](double value, double score) {
        if (std::isfinite(score)) {
            values_.push_back(value);
            scores_.push_back(score);
        }
    };
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const level& here = levels[i];
        // A straight piece across a gap would carry a heavy life's weight to where only rare ones
        // reach.
        const auto is_gap = [&](std::size_t j) {
            return levels[j + 1].value - levels[j].value >
                   value_step * std::fmax(levels[j + 1].value, mean_);
        };
        if (here.is_atom || i == 0 || i + 1 == levels.size() || is_gap(i - 1) || is_gap(i)) {
            add(here.value, here.from);
            add(here.value, here.to);
            continue;
        }
        // A knot stands wherever the piece would otherwise grow too long with the next level.
        const level& next = levels[i + 1];
        if (levels[i - 1].is_atom || next.is_atom || values_.empty() ||
            next.from - scores_.back() > score_step ||
            next.value - values_.back() > value_step * std::fmax(next.value, mean_)) {
            add(here.value, here.from / 2 + here.to / 2);
        }
    }
    if (values_.empty()) {  // there is a single level
        add(levels.front().value, 0);
    }
}

LATEWOOD_CORE std::size_t weighted_distribution::knots_up_to(double x) const {
    return static_cast<std::size_t>(std::upper_bound(values_.begin(), values_.end(), x) -
                                    values_.begin());
}

LATEWOOD_CORE any_distribution as_any(const weighted_distribution& model) {
    return model;
}

}  // namespace latewood::detail
