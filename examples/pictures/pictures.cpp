// Draws the manual's plots into a folder. `./dev docs --update` runs it.

#include "render/plot.hpp"

#include <latewood/estimation/fit.hpp>
#include <latewood/inference/probability_plot.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>
#include <latewood/reliability/flexible_deck.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

namespace lw = latewood;
using lw::cli::mark;
using lw::cli::plot;
using lw::cli::series;
using lw::cli::spacing;

namespace {

/// That of the quick start.
auto mill_run() {
    return lw::population{lw::normal::from_mean_cv(11.0, 0.2), lw::weibull::from_mean_cv(50.0, 0.3),
                          lw::gaussian_copula{0.7}};
}

auto machine_grade() {
    return lw::graded(mill_run(), lw::by_stiffness{{0.4, 0.8}});
}

/// The grade's strengths at evenly spaced probabilities: a sample without its chance.
lw::weibull fit_to_the_grade() {
    constexpr int count = 2000;
    const auto strength = machine_grade().strength();
    std::vector<double> values;
    values.reserve(count);
    for (int i = 0; i < count; ++i) {
        values.push_back(lw::quantile(strength, (i + 0.5) / count));
    }
    return lw::fit<lw::weibull>(values).model;
}

void add_curve(plot& figure, std::string name, const std::function<double(double)>& height) {
    series curve{std::move(name), mark::line, figure.layers.size(), {}};
    for (const double x : lw::cli::spread_over(figure.x, 80)) {
        curve.points.push_back({x, height(x)});
    }
    figure.layers.push_back(std::move(curve));
}

template <class Function>
plot of_grading(plot figure, Function function) {
    const auto all = mill_run().strength();
    const auto kept = machine_grade().strength();
    const auto fitted = fit_to_the_grade();
    add_curve(figure, "mill run", [&](double x) { return function(all, x); });
    add_curve(figure, "grade", [&](double x) { return function(kept, x); });
    add_curve(figure, "Weibull fit to the grade", [&](double x) { return function(fitted, x); });
    figure.landmarks = {{"the grade's allowable", lw::quantile(kept, 0.05) / 2.1}};
    return figure;
}

plot grading() {
    return of_grading({.title = "Grading narrows the distribution of strength",
                       .caption = {},
                       .x = {"strength, MPa", {0, 100}},
                       .y = {"probability density, per MPa", {0, 0.04}}},
                      [](const auto& strength, double x) { return lw::pdf(strength, x); });
}

plot grading_tail() {
    return of_grading({.title = "A grade has fewer weak pieces than its Weibull fit",
                       .caption = {},
                       .x = {"stress, MPa", {5, 50}},
                       .y = {"share of pieces that break", {1e-6, 1}, spacing::logarithmic}},
                      [](const auto& strength, double x) { return lw::cdf(strength, x); });
}

plot probability_plot() {
    const auto pieces = lw::draw(machine_grade(), 2000, 1);
    const auto fitted = lw::fit<lw::weibull>(pieces.strength()).model;
    series band{"95% band", mark::area, 1, {}};
    series line{"Weibull fit", mark::line, 1, {}};
    series dots{"pieces", mark::dots, 0, {}};
    for (const lw::plot_point& piece : lw::probability_plot(
             fitted, pieces.strength(), {}, lw::plotting_position::median_rank(), 150)) {
        band.points.insert(band.points.begin(), {piece.band.lower, piece.probability});
        band.points.push_back({piece.band.upper, piece.probability});
        line.points.push_back({piece.predicted, piece.probability});
        dots.points.push_back({piece.strength, piece.probability});
    }
    return {.title = "A probability plot of 2,000 simulated pieces of one grade",
            .caption = {},
            .x = {"strength, MPa", {8, 100}, spacing::logarithmic},
            .y = {"share of pieces that are weaker", {2e-4, 0.9999}, spacing::weibull},
            .layers = {band, line, dots}};
}

plot load_sharing() {
    const auto lumber = mill_run();
    const auto in_seven = [&](auto rule) {
        return [&lumber, rule](double stress) {
            return lw::failure_probability(lw::assembly{lumber, 7, rule}, 7 * stress).value;
        };
    };
    plot figure{.title = "Sharing by stiffness spares the weak joists",
                .caption = {},
                .x = {"mean stress in a joist, MPa", {4, 24}},
                .y = {"probability of a break", {1e-5, 1}, spacing::logarithmic}};
    add_curve(figure, "one joist", [&](double x) { return lw::cdf(lumber.strength(), x); });
    add_curve(figure, "seven, shares by stiffness", in_seven(lw::first_break{}));
    add_curve(figure, "seven, equal shares", in_seven(lw::weakest_link{}));
    return figure;
}

plot deck() {
    plot figure{.title = "How a deck spreads a load that stands over joist 5",
                .caption = {},
                .x = {"joist", {0.5, 9.5}},
                .y = {"share of the load", {-0.1, 0.8}}};
    const std::vector<double> joists(9, 1.0);
    for (const auto& [name, stiffness] : {std::pair{"0.1", 0.1}, {"1", 1.0}, {"10", 10.0}}) {
        const lw::flexible_deck rule{.stiffness = stiffness, .loaded_joist = 4};
        series shares{std::string("deck stiffness ") + name, mark::line, figure.layers.size(), {}};
        for (const double share : rule.joist_loads(joists, 1.0)) {
            shares.points.push_back({static_cast<double>(shares.points.size() + 1), share});
        }
        figure.layers.push_back(shares);
    }
    return figure;
}

}  // namespace

int main(int count, char** words) {
    if (count != 2) {
        std::cerr << "Usage: manual_pictures FOLDER\n";
        return 2;
    }
    for (const auto& [name, figure] : {std::pair{"grading.svg", grading()},
                                       {"grading-tail.svg", grading_tail()},
                                       {"probability-plot.svg", probability_plot()},
                                       {"load-sharing.svg", load_sharing()},
                                       {"deck.svg", deck()}}) {
        const auto path = std::filesystem::path(words[1]) / name;
        if (!(std::ofstream(path) << lw::cli::to_svg(figure) << std::flush)) {
            std::cerr << "Cannot write " << path << '\n';
            return 1;
        }
    }
}
