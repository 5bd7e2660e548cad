#include "render/contour.hpp"

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::cli {

// Marching squares. A level crosses an even number of a square's sides, so the crossings pair up.
std::vector<point> contours(const plot& frame, const std::function<double(point)>& height,
                            const std::vector<double>& levels) {
    struct node {
        point at;
        double height;
    };
    constexpr std::size_t side = 71;  // nodes along an axis: a cell is a few pixels wide
    // A log density of minus infinity could not be interpolated.
    constexpr double lowest_height = -1e300;
    std::vector<node> nodes;
    for (const double x : spread_over(frame.x, side - 1)) {
        for (const double y : spread_over(frame.y, side - 1)) {
            nodes.push_back({{x, y}, std::fmax(height({x, y}), lowest_height)});
        }
    }
    std::vector<point> ends;
    for (std::size_t i = 0; i + side < nodes.size(); ++i) {
        if (i % side == side - 1) {
            continue;
        }
        const std::array<std::size_t, 5> around{i, i + 1, i + side + 1, i + side, i};
        for (const double level : levels) {
            for (std::size_t k = 0; k < 4; ++k) {
                const node& from = nodes[around.at(k)];
                const node& to = nodes[around.at(k + 1)];
                if ((from.height < level) != (to.height < level)) {
                    const double t = (level - from.height) / (to.height - from.height);
                    ends.push_back(
                        {std::lerp(from.at.x, to.at.x, t), std::lerp(from.at.y, to.at.y, t)});
                }
            }
        }
    }
    return ends;
}

}  // namespace latewood::cli
