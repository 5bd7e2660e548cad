// A report's plots.

#include "commands/report/presentation.hpp"
#include "render/contour.hpp"
#include "render/format.hpp"

#include <latewood/inference/probability_plot.hpp>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace latewood::cli {
namespace {

constexpr std::size_t curve_steps = 80;
constexpr std::size_t most_plotted = 1500;

/// A model has one pen in all plots.
std::size_t pen_of(const std::string& key) {
    const std::vector<std::string> keys{
        "weibull", "weibull_lowest_20_percent", "weibull3",       "lognormal",
        "normal",  "gaussian_weibull",          "normal_mixture", "bivariate_weibull"};
    return 1 + static_cast<std::size_t>(std::find(keys.begin(), keys.end(), key) - keys.begin());
}

template <class Function>
series curve(const std::string& name, std::size_t pen, const axis& along, const Function& of) {
    series line{name, mark::line, pen, {}};
    for (const double x : spread_over(along, curve_steps)) {
        const outcome<double> y = attempt([&] { return of(x); });
        line.points.push_back({x, y ? *y : std::nan("")});
    }
    return line;
}

template <class Function>
void add_models(plot& figure, const std::vector<candidate>& candidates, const Function& of) {
    for (const candidate& model : candidates) {
        if (model.found) {
            figure.layers.push_back(curve(model.name, pen_of(model.key), figure.x,
                                          [&](double x) { return of(model.found->model, x); }));
        }
    }
}

series observed(const std::vector<plot_point>& points) {
    series dots{"broken pieces", mark::dots, 0, {}};
    for (const plot_point& one : points) {
        dots.points.push_back({one.strength, one.probability});
    }
    return dots;
}

std::vector<plot_point> plotted(const any_distribution& model, const specimens& pieces) {
    return probability_plot(model, strength_sample(pieces), {}, plotting_position::median_rank(),
                            most_plotted);
}

plot weibull_paper(const std::string& title, const std::string& unit, const grade_report& grade,
                   const std::vector<plot_point>& points) {
    const double least = points.front().probability / 2;
    const double most = 1 - std::pow(1 - points.back().probability, 1.4);
    plot figure{
        title + ": Weibull probability plot",
        "A Weibull distribution is a straight line here. If the fit to all pieces were true, "
        "each point would lie in the band with 95% probability.",
        {unit,
         {0.9 * points.front().strength, 1.08 * points.back().strength},
         spacing::logarithmic},
        {"share of pieces that are weaker", {least, std::fmin(most, 1 - 1e-12)}, spacing::weibull}};
    series band{"95% band", mark::area, 1, {}};
    for (const plot_point& one : points) {
        band.points.push_back({one.band.lower, one.probability});
    }
    for (const plot_point& one : std::views::reverse(points)) {
        band.points.push_back({one.band.upper, one.probability});
    }
    figure.layers = {observed(points), band};
    for (std::size_t i = 0; i < grade.weibulls.size(); ++i) {
        if (const weibull_row& row = grade.weibulls[i]; row.fit) {
            const auto at = [&](double p) { return point{row.fit->model.quantile(p), p}; };
            figure.layers.push_back({"fit to " + part_title(row.fraction),
                                     mark::line,
                                     1 + i,
                                     {at(least), at(figure.y.range.upper)}});
        }
    }
    return figure;
}

plot histogram(const std::string& title, const std::string& unit, const grade_report& grade,
               const specimens& pieces, interval broken) {
    const double lower = 0.8 * std::fmin(broken.lower, grade.allowable ? *grade.allowable : 1e308);
    plot figure{title + ": histogram and fitted densities",
                grade.broken < grade.pieces
                    ? "The bars hold only the pieces that broke, and so fall short "
                      "of the curves wherever others were unloaded unbroken."
                    : "The curves are the counts that each model expects.",
                {unit, {lower, 1.08 * broken.upper}},
                {}};
    // Bars of a round width keep rounded measurements from falling unevenly into them.
    const double wanted = std::clamp(2 * std::cbrt(static_cast<double>(grade.broken)), 5.0, 60.0);
    const double width =
        round_step(std::fmax(broken.upper - broken.lower, 1e-6 * broken.upper) / (1.5 * wanted));
    const double first = std::floor(broken.lower / width);
    const auto bar_of = [&](double x) { return static_cast<std::size_t>(x / width - first); };
    std::vector<double> counts(bar_of(broken.upper) + 1);
    for (const specimen& one : pieces) {
        if (one.broken) {
            counts.at(bar_of(one.strength)) += 1;
        }
    }
    series bars{"broken pieces", mark::area, 0, {}};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        const double from = (first + static_cast<double>(i) + 0.03) * width;
        const double to = from + 0.94 * width;
        bars.points.insert(bars.points.end(),
                           {{from, 0}, {from, counts[i]}, {to, counts[i]}, {to, 0}});
    }
    figure.y = {"pieces in each interval of " + brief(width),
                {0, 1.25 * *std::max_element(counts.begin(), counts.end())}};
    figure.layers = {bars};
    add_models(figure, grade.candidates, [&](const any_distribution& model, double x) {
        return model.pdf(x) * width * static_cast<double>(grade.pieces);
    });
    figure.landmarks = landmarks_of(grade);
    return figure;
}

plot lower_tail(const std::string& title, const std::string& unit, const sample_summary& grade,
                const std::vector<candidate>& candidates, const std::vector<plot_point>& points) {
    const auto last = std::find_if(points.begin(), points.end() - 1,
                                   [](const plot_point& one) { return one.probability >= 0.3; });
    const double weakest = points.front().strength;
    const double lower = 0.85 * std::fmin(weakest, grade.allowable ? *grade.allowable : weakest);
    const double floor = std::pow(10.0, std::floor(std::log10(points.front().probability)) - 1);
    plot figure{title + ": the lower tail",
                "A curve that runs below the points predicts too few failures.",
                {unit, {lower, 1.02 * last->strength}},
                {"share of pieces that are weaker", {floor, 1}, spacing::logarithmic},
                {observed(points)},
                landmarks_of(grade)};
    add_models(figure, candidates,
               [](const any_distribution& model, double x) { return model.cdf(x); });
    return figure;
}

/// The densities above which the model has half, 90% and 99% of its pieces.
std::vector<double> contour_levels(const joint_figures& model) {
    std::vector<double> heights;
    for (const piece& one : model.draw(10'000)) {
        heights.push_back(model.log_pdf(one));
    }
    std::sort(heights.begin(), heights.end());
    return {heights[5000], heights[1000], heights[100]};
}

/// Stiffness against strength, with the limits of the grades.
plot scatter(const report& whole, const mill_report& mill) {
    std::vector<series> clouds{{"broken pieces", mark::cloud, 0, {}},
                               {"unbroken", mark::cloud, 5, {}}};
    interval x{1e308, 0};
    interval y = x;
    for (const specimen& one : whole.data.pieces) {
        if (!std::isnan(one.stiffness)) {
            clouds[one.broken ? 0 : 1].points.push_back({one.stiffness, one.strength});
            x = {std::fmin(x.lower, one.stiffness), std::fmax(x.upper, one.stiffness)};
            y = {std::fmin(y.lower, one.strength), std::fmax(y.upper, one.strength)};
        }
    }
    std::erase_if(clouds, [](const series& cloud) { return cloud.points.empty(); });
    const auto padded = [](interval ends) {
        const double margin = 0.08 * (ends.upper - ends.lower);
        return interval{ends.lower - margin, ends.upper + margin};
    };
    plot figure{"",
                "The contours enclose 50%, 90% and 99% of the model's mill run.",
                {whole.data.stiffness, padded(x)},
                {whole.data.strength, padded(y)},
                clouds};
    if (mill.classes && !mill.classes->stiffness_limits.empty()) {
        for (std::size_t i = 0; i < whole.grades.size(); ++i) {
            figure.landmarks.push_back({"limit of " + grade_title(whole, whole.grades[i]),
                                        mill.classes->stiffness_limits[i].lower});
        }
    } else if (mill.band) {
        const auto [lower, upper] = mill.band->limits;
        figure.landmarks = {{"band from " + number(lower, 3), lower},
                            {"band to " + number(upper, 3), upper}};
    }
    return figure;
}

}  // namespace

std::vector<landmark> landmarks_of(const sample_summary& grade) {
    std::vector<landmark> marks;
    if (grade.allowable) {
        marks.push_back({"allowable " + number(*grade.allowable, 3), *grade.allowable});
    }
    if (grade.fifth_percentile) {
        marks.push_back({"5th percentile", *grade.fifth_percentile});
    }
    return marks;
}

plot_row plot_grade(const report& whole, const grade_report& grade, const specimens& pieces) {
    const auto points = attempt([&] { return plotted(grade.weibulls.front().fit->model, pieces); });
    if (!points || points->empty()) {
        return {};
    }
    const std::string title = grade_title(whole, grade);
    const std::string& unit = whole.data.strength;
    return {
        weibull_paper(title, unit, grade, *points),
        histogram(title, unit, grade, pieces, {points->front().strength, points->back().strength}),
        lower_tail(title, unit, grade, grade.candidates, *points)};
}

plot_row plot_mill(const report& whole, const mill_report& mill) {
    plot_row all;
    const plot pieces = scatter(whole, mill);
    for (const joint_candidate& model : mill.candidates) {
        if (model.found) {
            plot& figure = all.emplace_back(pieces);
            figure.title = "The mill run and its " + model.name + " fit";
            const auto height = [&](point at) { return model.found->log_pdf({at.x, at.y}); };
            figure.layers.push_back({model.name, mark::segments, 2,
                                     contours(figure, height, contour_levels(*model.found))});
        }
    }
    if (mill.band && mill.band->candidates.front().found) {
        specimens kept;
        std::copy_if(
            whole.data.pieces.begin(), whole.data.pieces.end(), std::back_inserter(kept),
            [&](const specimen& one) { return mill.band->limits.contains(one.stiffness); });
        const auto points =
            attempt([&] { return plotted(mill.band->candidates.front().found->model, kept); });
        if (points && !points->empty()) {
            all.push_back(lower_tail(capitalised(band_title(whole, *mill.band)),
                                     whole.data.strength, *mill.band, mill.band->candidates,
                                     *points));
        }
    }
    return all;
}

}  // namespace latewood::cli
