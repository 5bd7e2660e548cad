#pragma once

// Limit states that are made from a seed, and whose probabilities are known.
//
// One has up to three ways to fail. Each is a simple region, or one time in six the intersection of
// two. Regions share no variable, so they are independent. Variables that do nothing are added, and
// all are permuted, reflected and rotated, which changes no probability.

#include "simple_regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace papers::generated {

// What the limit state tells of its ways to fail.
enum class disclosure {
    least_margin,  // the least of their margins, each in a unit of its own
    first_margin,  // the first one's margin, which jumps to -1 if another fails
    yes_or_no,     // only whether any fails
    system,        // each one's margin, as a part of a series system
};

class problem {
public:
    // The first way to fail has a probability between 1e-9 and 3e-3, unless one is given. Each of
    // the others has from a thirtieth of that to three times as much.
    explicit problem(std::uint64_t seed, double first_probability = 0) {
        dice roll(seed);
        const double drawn = std::pow(10, -roll.between(2.5, 9));
        const double first = first_probability > 0 ? first_probability : drawn;
        const std::size_t ways = roll.whole(1, 3);
        for (std::size_t w = 0; w < ways; ++w) {
            add_way(roll, first * (w == 0 ? 1 : std::pow(10, roll.between(-1.5, 0.5))));
        }
        dimension_ = used_ + (roll.whole(0, 2) == 0 ? 0 : roll.mostly_small(1, 40));
        told = static_cast<disclosure>(roll.whole(0, 3));
        name += std::array{"least", "first", "yes-no", "system"}[static_cast<std::size_t>(told)];
        permute(roll);
        const std::size_t rotation = roll.whole(0, 2);
        if (rotation == 1) {
            name += " rotated-within";
            for (const way& one : ways_) {
                rotate(roll, one.first, one.end);
            }
        } else if (rotation == 2) {
            name += " rotated";
            rotate(roll, 0, dimension_);
        }
    }

    std::string name;
    double probability = 0;
    disclosure told = disclosure::least_margin;

    [[nodiscard]] std::size_t dimension() const { return dimension_; }

    [[nodiscard]] double safety_margin(point z) const {
        std::array<double, 3> margins{};
        const double least = margins_of_ways(z, margins);
        if (told == disclosure::yes_or_no) {
            return least < 0 ? -1 : 1;
        }
        if (told == disclosure::first_margin) {
            return least < 0 && margins[0] >= 0 ? -1 : margins[0];
        }
        return least;
    }

    [[nodiscard]] std::size_t ways() const { return ways_.size(); }

    // Returns the least.
    double margins_of_ways(point z, std::span<double> margins) const {
        std::array<double, most_used> x;  // NOLINT(cppcoreguidelines-pro-type-member-init)
        for (std::size_t i = 0; i < used_; ++i) {
            x[i] = 0;
            for (const auto& [variable, cosine] : axes_[i]) {
                x[i] += cosine * z[variable];
            }
        }
        for (std::size_t w = 0; w < ways_.size(); ++w) {
            double margin = -std::numeric_limits<double>::infinity();
            std::size_t first = ways_[w].first;
            for (const region& one : ways_[w].regions) {
                margin = std::max(margin, one.margin_at({&x[first], one.size}, one.level));
                first += one.size;
            }
            margins[w] = ways_[w].unit * margin;
        }
        return std::ranges::min(margins.first(ways_.size()));
    }

private:
    static constexpr std::size_t most_used = 120;  // by six regions of twenty variables

    struct way {
        std::vector<region> regions;  // it fails where all do
        std::size_t first;            // its variables
        std::size_t end;
        double unit;
    };

    void add_way(dice& roll, double wanted) {
        way added{{}, used_, used_, std::pow(10, roll.between(-1, 1))};
        const int count = roll.whole(0, 5) == 0 ? 2 : 1;
        double of_all = 1;
        for (int i = 0; i < count; ++i) {
            region& one = added.regions.emplace_back(random_region(roll));
            one.aim_at(std::pow(wanted, 1.0 / count));
            of_all *= one.probability_at(one.level);
            used_ += one.size;
            name += one.name + std::to_string(one.size) + (i + 1 < count ? "&" : " ");
        }
        added.end = used_;
        ways_.push_back(std::move(added));
        probability += of_all - probability * of_all;
    }

    void permute(dice& roll) {
        for (std::size_t i = 0; i < dimension_; ++i) {
            axes_.push_back({{i, roll.whole(0, 1) == 0 ? 1.0 : -1.0}});
            std::swap(axes_[i], axes_[roll.whole(0, i)]);
        }
    }

    // Turns some axes at random among themselves, by Gram and Schmidt's process.
    void rotate(dice& roll, std::size_t first, std::size_t end) {
        const std::vector<axis> before = axes_;
        std::vector<std::vector<double>> rows;
        for (std::size_t i = first; i < std::min(end, used_); ++i) {
            std::vector<double> row(end - first);
            std::ranges::generate(row, [&] { return roll.normal(); });
            for (const std::vector<double>& other : rows) {
                const double along = std::inner_product(row.begin(), row.end(), other.begin(), 0.0);
                for (std::size_t j = 0; j < row.size(); ++j) {
                    row[j] -= along * other[j];
                }
            }
            const double length = std::sqrt(squared_length(row));
            axes_[i].clear();
            for (std::size_t j = 0; j < row.size(); ++j) {
                row[j] /= length;
                axes_[i].emplace_back(before[first + j].front().first, row[j]);
            }
            rows.push_back(std::move(row));
        }
    }

    using axis = std::vector<std::pair<std::size_t, double>>;  // its cosines that are not zero

    std::vector<way> ways_;
    std::vector<axis> axes_;
    std::size_t used_ = 0;
    std::size_t dimension_ = 0;
};

// The same problem, with its ways to fail as parts.
struct system {
    const problem& whole;

    [[nodiscard]] std::size_t dimension() const { return whole.dimension(); }
    [[nodiscard]] double safety_margin(point z) const { return whole.safety_margin(z); }
    [[nodiscard]] std::size_t parts() const { return whole.ways(); }
    [[nodiscard]] double part_margins(point z, std::span<double> margins) const {
        return whole.margins_of_ways(z, margins);
    }
};

// Calls `visit` with the limit state, as a system if it is one.
template <class Visit>
auto with_state(const problem& one, const Visit& visit) {
    return one.told == disclosure::system ? visit(system{one}) : visit(one);
}

}  // namespace papers::generated
