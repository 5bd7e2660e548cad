#pragma once

/// \file
/// A plot, described in the units of the data, and its drawing as SVG.

#include <latewood/core/interval.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace latewood::cli {

/// How values are spaced along an axis.
enum class spacing : std::uint8_t {
    linear,
    logarithmic,
    weibull,  ///< Probabilities as ln(−ln(1 − p)), labelled in per cent.
};

/// One axis. Whatever lies outside its range is cut off.
struct axis {
    std::string label;
    interval range;
    spacing scale = spacing::linear;
    std::vector<std::string> categories = {};  ///< If any, they name the values 0, 1 and so on.
};

/// A place in a plot.
struct point {
    double x = 0;
    double y = 0;
};

/// How a series is drawn.
enum class mark : std::uint8_t {
    line,      ///< Joined in order; a point that is not finite leaves a gap.
    segments,  ///< Joined in pairs.
    dots,      ///< One dot for all the points that would overlap.
    cloud,     ///< Like dots, but darker where more points overlap.
    area,      ///< A shaded polygon.
    points,    ///< A few large dots.
};

/// One set of points. It appears in the legend if it has a name.
struct series {
    std::string name;
    mark drawn = mark::line;
    std::size_t pen = 0;  ///< Its colour and dashes: 0 is for data, the others for models.
    std::vector<point> points;
};

/// A labelled vertical line.
struct landmark {
    std::string label;
    double x = 0;
};

/// A plot with two axes. Later series are drawn over earlier ones.
struct plot {
    std::string title;
    std::string caption;
    axis x;
    axis y;
    std::vector<series> layers = {};
    std::vector<landmark> landmarks = {};
    std::string drawing = {};  ///< A finished SVG element, which stands in place of the axes.
};

/// A labelled value on an axis.
struct tick {
    double value = 0;
    std::string label;
};

/// The smallest of 1, 2 or 5 times a power of ten that reaches `least`.
double round_step(double least);

/// Where `value` lies on the axis, from 0 at its lower end to 1 at its upper.
double position(const axis& along, double value);

/// Round values on the axis, far enough apart to be labelled.
std::vector<tick> ticks(const axis& along);

/// `steps` + 1 values from one end of a linear or logarithmic axis to the other, evenly spaced.
std::vector<double> spread_over(const axis& along, std::size_t steps);

/// The range of the values that are finite, with a margin.
interval extent_with_margin(const std::vector<double>& values);

/// A plot of some figures for each of several named things, which stand at 0, 1 and so on. Empty
/// layers are left out.
plot by_category(std::string title, std::string caption, std::string kind,
                 std::vector<std::string> names, std::string figure, std::vector<series> layers);

/// The plot as an SVG element that also stands alone as a file. Its size is bounded, however many
/// dots there are.
std::string to_svg(const plot& figure);

}  // namespace latewood::cli
