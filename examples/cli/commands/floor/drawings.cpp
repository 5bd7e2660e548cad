// The drawings of a floor.

#include "commands/floor/words.hpp"

#include <algorithm>
#include <numbers>

namespace latewood::cli {
namespace {

/// A sheet of 500 pixels across, whose y runs downwards.
class sketch {
public:
    void line(const std::vector<point>& corners) { lines_ += path(corners); }

    void solid(const std::vector<point>& corners, const char* colour) {
        solids_ += "<path d=\"" + path(corners) + "Z\" fill=\"" + colour + "\"/>\n";
    }

    void text(point middle, const std::string& words) {
        texts_ += "<text x=\"" + fixed(middle.x, 1) + "\" y=\"" + fixed(middle.y, 1) + "\">" +
                  escaped(words) + "</text>\n";
    }

    void dimension(double from, double to, double y, const std::string& words) {
        line({{from, y}, {to, y}});
        line({{from, y - 5}, {from, y + 5}});
        line({{to, y - 5}, {to, y + 5}});
        text({std::fmax((from + to) / 2, 50), y + 19}, words);
    }

    [[nodiscard]] plot finished(const std::string& title, const std::string& caption,
                                double height) const {
        plot figure{title, caption, {}, {}};
        figure.drawing =
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 500 )" + fixed(height, 0) +
            R"(" width="500" height=")" + fixed(height, 0) +
            R"(" role="img" font-family="Helvetica, Arial, sans-serif" font-size="14">)" +
            "<title>" + escaped(title) +
            R"(</title><rect width="100%" height="100%" fill="#fff"/><g stroke="#333">)" + solids_ +
            R"(<path fill="none" d=")" + lines_ + R"("/></g><g text-anchor="middle">)" + texts_ +
            "</g></svg>\n";
        return figure;
    }

private:
    static std::string path(const std::vector<point>& corners) {
        std::string steps;
        for (const point one : corners) {
            steps += (steps.empty() ? "M" : "L") + fixed(one.x, 1) + " " + fixed(one.y, 1);
        }
        return steps;
    }

    std::string solids_;
    std::string lines_;
    std::string texts_;
};

constexpr const char* timber_colour = "#e6c88f";
constexpr double sketch_width = 420;

/// A steep rafter is drawn smaller, so that it rises by this much at most.
constexpr double greatest_rise = 70;

double slope_of(const floor_question& asked) {
    return std::tan(asked.pitch * std::numbers::pi / 180);
}

plot side_view(const floor_words& say, const floor_answer& found, double base) {
    const floor_question& asked = say.asked;
    const double slope = slope_of(asked);
    const double run = std::fmin(sketch_width, greatest_rise / std::fmax(slope, 0.01));
    const double depth = std::clamp(
        run * asked.size.joist_depth / asked.size.span * std::hypot(1, slope), 3.0, 28.0);
    const point low{250 - run / 2, base};
    const point high{250 + run / 2, base - run * slope};
    sketch side;
    side.solid({low, high, {high.x, high.y - depth}, {low.x, low.y - depth}}, timber_colour);
    for (const point end : {low, high}) {
        side.solid({end, {end.x + 8, end.y + 13}, {end.x - 8, end.y + 13}}, "#bbb");
    }
    const double top = high.y - depth - 26;
    side.line({{low.x, top}, {high.x, top}});
    const double arrows = std::ceil(run / 32);
    for (int i = 0; i <= arrows; ++i) {
        const point tip{std::lerp(low.x, high.x, i / arrows), top + 22};
        side.line({{tip.x, top}, tip});
        side.line({{tip.x - 3, tip.y - 7}, tip, {tip.x + 3, tip.y - 7}});
    }
    side.text({250, top - 8}, "dead load " + say.pressure(found.dead_load) + ", greatest total " +
                                  say.pressure(found.greatest_total));
    side.dimension(low.x, high.x, base + 24,
                   say.span(asked.size.span) +
                       (asked.pitch > 0 ? ", at a pitch of " + number(asked.pitch, 3) + "°" : ""));
    return side.finished(
        "One " + say.member(),
        "One " + say.member() + " from the side. The loads are medians for the life.", base + 50);
}

plot cross_section(const floor_words& say, double base) {
    constexpr std::size_t most_drawn = 9;
    const floor_dimensions& size = say.asked.size;
    const std::size_t drawn = (std::min)(say.asked.members, most_drawn);
    const double scale = std::fmin(sketch_width / (size.spacing * static_cast<double>(drawn)),
                                   44 / size.joist_depth);
    const double pitch = scale * size.spacing;
    const double first = 250 - pitch * static_cast<double>(drawn - 1) / 2;
    const double top = base - scale * size.joist_depth;
    sketch cut;
    const auto box = [&](double middle, double width, interval y, const char* colour) {
        const interval x{middle - width / 2, middle + width / 2};
        cut.solid({{x.lower, y.lower}, {x.upper, y.lower}, {x.upper, y.upper}, {x.lower, y.upper}},
                  colour);
    };
    for (std::size_t i = 0; i < drawn; ++i) {
        box(first + pitch * static_cast<double>(i), scale * size.joist_width, {top, base},
            timber_colour);
    }
    const bool sheathed = size.sheathing_thickness > 0;
    if (sheathed || say.asked.rigid_deck) {
        box(250, 500 - 2 * first + scale * size.joist_width,
            {top - std::fmax(3, scale * size.sheathing_thickness), top}, "#9ec5dd");
    }
    cut.text({250, top - 16},
             counted(say.asked.members, say.member()) + " of " + say.section() +
                 (sheathed ? ", under " + say.length(size.sheathing_thickness) + " of sheathing"
                  : say.asked.rigid_deck ? ", under a rigid deck"
                                         : ""));
    if (drawn > 1) {
        cut.dimension(first, first + pitch, base + 24, say.length(size.spacing));
    }
    return cut.finished("The " + say.whole() + " in section",
                        "The " + say.whole() + " in section" +
                            (drawn < say.asked.members ? ", of which a part is drawn." : "."),
                        base + 50);
}

}  // namespace

plot_row floor_drawings(const floor_words& say, const floor_answer& found) {
    const double base = 80 + std::fmin(greatest_rise, sketch_width * slope_of(say.asked));
    return {side_view(say, found, base), cross_section(say, base)};
}

}  // namespace latewood::cli
