// The plot of a grade's recommended tail.

#include "commands/report/presentation.hpp"
#include "render/format.hpp"

#include <latewood/inference/probability_plot.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::cli {

plot plot_recommended(const report& whole, const reported::grade& grade, const specimens& pieces) {
    constexpr std::size_t steps = 24;  // on this paper the curves are nearly straight
    constexpr std::size_t most_points = 1500;
    constexpr double least_top = 0.15;      // so that the 5th percentile is in the frame
    constexpr double deepest_floor = 1e-9;  // a lower bound may fall much farther
    const predictive_tail& tail = *grade.tail;
    const double weakest = *grade.minimum;
    const std::vector<landmark> marks = landmarks_of(whole, grade);
    double lowest = weakest;
    double highest = tail.censoring_point();
    for (const landmark& one : marks) {
        lowest = std::fmin(lowest, std::fmax(one.x, weakest / 20));
        highest = std::fmax(highest, std::fmin(1.02 * one.x, tail.quantile(0.99)));
    }
    const axis along{whole.data.strength, {0.85 * lowest, highest}, spacing::logarithmic};

    series dots{"broken pieces", mark::dots, 0, {}};
    for (const plot_point& one : probability_plot(any_distribution(tail), strength_sample(pieces),
                                                  {}, plotting_position{}, most_points)) {
        dots.points.push_back({one.strength, one.probability});
    }
    series curve{"fitted tail", mark::line, 1, {}};
    series band{percent(report_answer::level) + " bounds", mark::area, 1, {}};
    std::vector<point> lower_edge;
    for (const double x : spread_over(along, steps)) {
        const auto found = confidence_interval(tail, probability_below{x}, {report_answer::level});
        curve.points.push_back({x, found.estimate});
        band.points.push_back({x, found.upper});
        lower_edge.push_back({x, found.lower});
    }
    const double top = std::fmin(1.0, 1.3 * std::fmax(least_top, band.points.back().y));
    const double least = std::fmin(curve.points.front().y, dots.points.front().y);
    const double floor = std::pow(10.0, std::floor(std::log10(least / 3)));
    band.points.insert(band.points.end(), lower_edge.rbegin(), lower_edge.rend());

    plot figure{whole.title_of(grade) + ": the probability of breaking",
                "The curve gives the share of pieces that break below each stress. Dots above the "
                "band would mean that it predicts too few, though the weakest few scatter widely. "
                "To the left of the dots, the curve is an extrapolation.",
                along,
                {"share of pieces that are weaker",
                 {std::fmax(floor, deepest_floor), top},
                 spacing::logarithmic},
                {band, dots, curve},
                marks};
    if (const auto& model = grade.mill_run_model) {
        series& line = figure.layers.emplace_back(series{model->name, mark::line, 2, {}});
        for (const point at : curve.points) {
            line.points.push_back({at.x, model->found->model.cdf(at.x)});
        }
    }
    return figure;
}

}  // namespace latewood::cli
