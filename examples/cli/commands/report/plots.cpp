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

plot weibull_paper(const std::string& title, const std::string& unit, const reported::grade& grade,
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
        if (const auto& row = grade.weibulls[i]; row.found) {
            const auto at = [&](double p) { return point{row.found->model.quantile(p), p}; };
            figure.layers.push_back(
                {"fit to " + row.name, mark::line, 1 + i, {at(least), at(figure.y.range.upper)}});
        }
    }
    return figure;
}

double leftmost(double weakest, const std::vector<landmark>& marks) {
    for (const landmark& one : marks) {
        weakest = std::fmin(weakest, one.x);
    }
    return weakest;
}

plot histogram(const std::string& title, const std::string& unit, const reported::grade& grade,
               const specimens& pieces, interval broken, const std::vector<landmark>& marks) {
    const double lower = 0.8 * leftmost(broken.lower, marks);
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
        if (one.broken && !one.at_most) {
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
    figure.landmarks = marks;
    return figure;
}

plot lower_tail(const std::string& title, const std::string& unit,
                const std::vector<landmark>& marks, const std::vector<candidate>& candidates,
                const std::vector<plot_point>& points) {
    const auto last = std::find_if(points.begin(), points.end() - 1,
                                   [](const plot_point& one) { return one.probability >= 0.3; });
    const double lower = 0.85 * leftmost(points.front().strength, marks);
    const double floor = std::pow(10.0, std::floor(std::log10(points.front().probability)) - 1);
    plot figure{title + ": the lower tail",
                "A curve that runs below the points predicts too few failures.",
                {unit, {lower, 1.02 * last->strength}},
                {"share of pieces that are weaker", {floor, 1}, spacing::logarithmic},
                {observed(points)},
                marks};
    add_models(figure, candidates,
               [](const any_distribution& model, double x) { return model.cdf(x); });
    return figure;
}

/// Stiffness against strength, with the limits of the grades.
plot scatter(const report& whole, const reported::mill_run& mill) {
    std::vector<series> clouds{{"broken pieces", mark::cloud, 0, {}},
                               {"unbroken", mark::cloud, 5, {}}};
    std::vector<double> x;
    std::vector<double> y;
    for (const specimen& one : whole.data.pieces) {
        if (!std::isnan(one.stiffness)) {
            clouds[one.broken ? 0 : 1].points.push_back(
                {x.emplace_back(one.stiffness), y.emplace_back(one.strength)});
        }
    }
    std::erase_if(clouds, [](const series& cloud) { return cloud.points.empty(); });
    plot figure{"",
                "The contours enclose 50%, 90% and 99% of the model's mill run.",
                {whole.data.stiffness, extent_with_margin(x)},
                {whole.data.strength, extent_with_margin(y)},
                clouds};
    if (mill.classes && !mill.classes->stiffness_limits.empty()) {
        for (std::size_t i = 0; i < whole.grades.size(); ++i) {
            figure.landmarks.push_back({"limit of " + whole.title_of(whole.grades[i]),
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

std::vector<landmark> landmarks_of(const grade_summary& grade) {
    std::vector<landmark> marks;
    if (grade.allowable) {
        marks.push_back({"allowable " + number(*grade.allowable, 3), *grade.allowable});
    }
    if (grade.fifth_percentile) {
        marks.push_back({"5th percentile", *grade.fifth_percentile});
    }
    return marks;
}

std::vector<landmark> landmarks_of(const report& whole, const reported::grade& grade) {
    std::vector<landmark> marks = landmarks_of(grade);
    const report_question& asked = whole.question;
    if (grade.under_load && *grade.under_load &&
        (asked.life || asked.strength_left || !asked.member_load.empty())) {
        const double load = (*grade.under_load)->marked_load;
        const std::string name = asked.life || asked.strength_left ? "strength needed" : "load";
        marks.insert(
            marks.begin(),
            {whole.random_load ? name + " (98th percentile)" : name + " " + number(load, 3), load});
    }
    return marks;
}

plot_row plot_grade(const report& whole, const reported::grade& grade, const specimens& pieces) {
    const auto points =
        attempt([&] { return plotted(grade.weibulls.front().found->model, pieces); });
    if (!points || points->empty()) {
        return {};
    }
    const std::string title = whole.title_of(grade);
    const std::string& unit = whole.data.strength;
    const std::vector<landmark> marks = landmarks_of(whole, grade);
    return {weibull_paper(title, unit, grade, *points),
            histogram(title, unit, grade, pieces,
                      {points->front().strength, points->back().strength}, marks),
            lower_tail(title, unit, marks, grade.candidates, *points)};
}

plot_row plot_mill(const report& whole, const reported::mill_run& mill) {
    plot_row all;
    const plot pieces = scatter(whole, mill);
    for (const auto& model : mill.candidates) {
        if (model.found) {
            plot& figure = all.emplace_back(pieces);
            figure.title = "The mill run and its " + model.name + " fit";
            const auto height = [&](point at) { return model.found->log_pdf({at.x, at.y}); };
            figure.layers.push_back(
                {model.name, mark::segments, 2,
                 contours(figure, height, model.found->levels({0.5, 0.9, 0.99}))});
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
                                     whole.data.strength, landmarks_of(*mill.band),
                                     mill.band->candidates, *points));
        }
    }
    return all;
}

}  // namespace latewood::cli
