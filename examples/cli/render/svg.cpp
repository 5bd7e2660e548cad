#include "render/format.hpp"
#include "render/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <initializer_list>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

namespace latewood::cli {
namespace svg {
namespace {

// The frame around the data, and the margins outside it, in pixels.
constexpr double width = 420;
constexpr double height = 270;
constexpr double left = 74;
constexpr double top = 58;  // the title, and two rows for the names of landmarks
constexpr double right = 16;
constexpr double legend_top = top + height + 62;
constexpr double letter_width = 6.7;  // of a digit, which is wider than most letters
constexpr double line_height = 15;

/// Okabe and Ito's colours, which colour-blind readers tell apart. Dashes do so in grey print.
struct pen {
    std::string_view colour;
    std::string_view dashes;
};
constexpr std::array<pen, 9> pens{{{"#333333", "none"},
                                   {"#0072b2", "none"},
                                   {"#d55e00", "8 3"},
                                   {"#009e73", "2 3"},
                                   {"#cc79a7", "10 3 2 3"},
                                   {"#e69f00", "4 2"},
                                   {"#000000", "14 3"},
                                   {"#56b4e9", "7 2 2 2 2 2"},
                                   {"#e69f00", "1.5 2"}}};

using attributes = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string element(std::string_view name, attributes all, const std::string& content = "") {
    std::string text = "<" + std::string(name);
    for (const auto& [key, value] : all) {
        text.append(" ").append(key).append("=\"").append(value).append("\"");
    }
    return text + (content.empty() ? "/>\n" : ">" + content + "</" + std::string(name) + ">\n");
}

std::string pixels(double value) {
    return brief(std::round(10 * value) / 10);
}

std::string at(point place) {
    return pixels(place.x) + " " + pixels(place.y);
}

double length_of(const std::string& text) {
    return letter_width * static_cast<double>(text.size());
}

/// The stretches of one line that labels have taken, so that no two touch.
class label_row {
public:
    static constexpr double gap = 6;

    /// Takes a stretch if it is free.
    bool take(double middle, double length) {
        const interval wanted{middle - (length + gap) / 2, middle + (length + gap) / 2};
        const bool is_free = std::ranges::none_of(taken_, [&](const interval& other) {
            return wanted.lower < other.upper && other.lower < wanted.upper;
        });
        if (is_free) {
            taken_.push_back(wanted);
        }
        return is_free;
    }

private:
    std::vector<interval> taken_;
};

/// Text about a point. It is squeezed if it would be longer than `room`.
std::string label(point place, const std::string& text, std::string_view anchor,
                  bool upright = true, double room = width) {
    const double squeeze = std::fmin(1.0, room / length_of(text));
    const std::string move = "translate(" + at(place) + ")" + (upright ? "" : " rotate(-90)") +
                             (squeeze < 1 ? " scale(" + fixed(squeeze, 3) + " 1)" : "");
    return element("text", {{"transform", move}, {"text-anchor", anchor}}, escaped(text));
}

point in_frame(const plot& figure, point data) {
    return {width * position(figure.x, data.x), height * (1 - position(figure.y, data.y))};
}

bool is_dotted(const series& layer) {
    return layer.drawn == mark::dots || layer.drawn == mark::cloud || layer.drawn == mark::points;
}

std::string stroke(const std::string& path, const series& layer, double opacity = 1) {
    const auto [colour, dashes] = pens.at(layer.pen % pens.size());
    if (layer.drawn == mark::area) {
        return element("path", {{"d", path + "Z"}, {"fill", colour}, {"fill-opacity", "0.2"}});
    }
    const bool dotted = is_dotted(layer);
    return element("path", {{"d", path},
                            {"fill", "none"},
                            {"stroke", colour},
                            {"stroke-opacity", fixed(opacity, 2)},
                            {"stroke-width", layer.drawn == mark::points ? "9"
                                             : dotted                    ? "3.6"
                                                                         : "1.7"},
                            {"stroke-linecap", dotted ? "round" : "butt"},
                            {"stroke-dasharray", layer.drawn == mark::line ? dashes : "none"}});
}

std::string joined(const plot& figure, const series& layer) {
    std::string path;
    bool fresh = true;
    for (const point data : layer.points) {
        const point place = in_frame(figure, data);
        if (layer.drawn != mark::area && !std::isfinite(place.x + place.y)) {
            fresh = true;
        } else if (!std::isnan(place.x) && !std::isnan(place.y)) {
            path += fresh ? "M" : "L";
            path += at({std::clamp(place.x, -1e4, 1e4), std::clamp(place.y, -1e4, 1e4)});
            fresh = layer.drawn == mark::segments && !fresh;
        }
    }
    return path.empty() ? "" : stroke(path, layer);
}

/// One dot for each small square of the frame that holds any point.
std::string scattered(const plot& figure, const series& layer) {
    struct square {
        point first;
        double count = 0;
    };
    const bool cloud = layer.drawn == mark::cloud;
    const double side = cloud ? 3 : 1.5;
    std::map<std::pair<long, long>, square> squares;
    double fullest = 2;
    for (const point data : layer.points) {
        const point place = in_frame(figure, data);
        if (interval{0, width}.contains(place.x) && interval{0, height}.contains(place.y)) {
            const std::pair key{std::lround(place.x / side), std::lround(place.y / side)};
            square& held = squares.try_emplace(key, square{place}).first->second;
            fullest = std::fmax(fullest, ++held.count);
        }
    }
    std::map<long, std::string> shades;
    for (const auto& [key, held] : squares) {
        const long shade = cloud ? std::lround(4 * std::log(held.count) / std::log(fullest)) : 4;
        shades[shade] += "M" + at(held.first) + "h0";
    }
    std::string text;
    for (const auto& [shade, path] : shades) {
        text += stroke(path, layer, 0.28 + 0.11 * static_cast<double>(shade));
    }
    return text;
}

/// The grid, and the labels of both axes, relative to the frame.
std::string graph_paper(const plot& figure) {
    std::string grid;
    std::string labels;
    label_row along;
    for (const auto& [value, text] : ticks(figure.x)) {
        const double x = width * position(figure.x, value);
        grid += "M" + at({x, 0}) + "V" + pixels(height + 4);
        // The names of categories are squeezed before any is left out.
        const auto names = static_cast<double>(figure.x.categories.size());
        const double room = names > 0 ? std::fmax(width / names - 8, length_of(text) / 2) : width;
        const double length = std::fmin(length_of(text), room);
        if (x + length / 2 <= width + right && along.take(x, length)) {
            labels += label({x, height + 17}, text, "middle", true, room);
        }
    }
    label_row upwards;
    for (const auto& [value, text] : ticks(figure.y)) {
        const double y = height * (1 - position(figure.y, value));
        grid += "M" + at({-4, y}) + "H" + pixels(width);
        if (upwards.take(y, line_height - label_row::gap)) {
            labels += label({-7, y + 4}, text, "end", true, 46);
        }
    }
    return element("path", {{"d", grid}, {"stroke", "#e2e2e2"}}) + labels +
           label({width / 2, height + 37}, figure.x.label, "middle") +
           label({14 - left, height / 2}, figure.y.label, "middle", false, height);
}

/// Their names stand above the frame, clear of the data. One that finds no room is left out.
std::string landmarks(const plot& figure) {
    std::string text;
    std::array<label_row, 2> rows;
    for (const auto& [name, value] : figure.landmarks) {
        if (!figure.x.range.contains(value)) {
            continue;
        }
        const double x = width * position(figure.x, value);
        text += element("path", {{"d", "M" + at({x, -3}) + "V" + pixels(height)},
                                 {"stroke", "#000"},
                                 {"stroke-dasharray", "3 3"}});
        const double length = std::fmin(length_of(name), width / 2);
        const double middle = std::clamp(x, length / 2, width - length / 2);
        double y = -7;
        for (label_row& row : rows) {
            if (row.take(middle, length)) {
                text += label({middle, y}, name, "middle", true, length);
                break;
            }
            y -= line_height;
        }
    }
    return text;
}

/// The legend's entries, set like words in lines, and where the last line ends.
std::pair<std::string, double> legend(const plot& figure) {
    std::string text;
    point next{left - 40, legend_top};
    for (const series& layer : figure.layers) {
        if (layer.name.empty()) {
            continue;
        }
        const double length = 44 + length_of(layer.name);
        if (next.x + length > left + width + right && next.x > left) {
            next = {left - 40, next.y + 17};
        }
        if (layer.drawn == mark::area) {
            text += stroke("M" + at({next.x, next.y - 9}) + "h26v10h-26", layer);
        } else if (is_dotted(layer)) {
            text += stroke("M" + at({next.x + 20, next.y - 4}) + "h0", layer);
        } else {
            text += stroke("M" + at({next.x, next.y - 4}) + "h26", layer);
        }
        text += label({next.x + 31, next.y}, layer.name, "start");
        next.x += length;
    }
    return {text, next.y + 10};
}

std::string whole_figure(const plot& figure) {
    std::string data;
    for (const series& layer : figure.layers) {
        const bool dotted = is_dotted(layer);
        data += dotted ? scattered(figure, layer) : joined(figure, layer);
    }
    const std::string across = pixels(width);
    const std::string down = pixels(height);
    const std::string frame =
        graph_paper(figure) +
        element("svg", {{"width", across}, {"height", down}}, data) +  // cuts off at the frame
        landmarks(figure) +
        element("rect",
                {{"width", across}, {"height", down}, {"fill", "none"}, {"stroke", "#555"}});
    const auto [key, bottom] = legend(figure);
    return element("svg",
                   {{"xmlns", "http://www.w3.org/2000/svg"},
                    {"viewBox", "0 0 " + at({left + width + right, bottom})},
                    {"width", pixels(left + width + right)},
                    {"height", pixels(bottom)},
                    {"role", "img"},
                    {"font-family", "Helvetica, Arial, sans-serif"},
                    {"font-size", "12"}},
                   element("title", {}, escaped(figure.title)) +
                       element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#fff"}}) +
                       element("g", {{"font-weight", "bold"}, {"font-size", "13"}},
                               label({left, 17}, figure.title, "start", true, 0.88 * width)) +
                       element("g", {{"transform", "translate(" + at({left, top}) + ")"}}, frame) +
                       key);
}

}  // namespace
}  // namespace svg

std::string to_svg(const plot& figure) {
    return figure.drawing.empty() ? svg::whole_figure(figure) : figure.drawing;
}

}  // namespace latewood::cli
