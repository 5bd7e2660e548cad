#pragma once

/// \file
/// A system as the search for a design point sees it. The least or greatest of margins in different
/// units says nothing of which part is nearest to failure, so each is taken in a unit of its own.

#include <latewood/reliability/detail/sampling/counted_calls.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace latewood::detail {

/// Fails exactly where the system does, unless one part is singled out.

class balanced_system {
public:
    explicit balanced_system(const limit_state_view& state)
        : state_(state), units_(state.parts, 1.0) {}

    [[nodiscard]] std::size_t dimension() const { return state_.dimension; }
    [[nodiscard]] std::size_t size() const { return units_.size(); }

    [[nodiscard]] std::vector<double> variables(std::span<const double> z) const {
        return state_.variables(state_.state, z);
    }

    LATEWOOD_LAZY [[nodiscard]] double safety_margin(std::span<const double> z) const {
        std::vector<double> parts(size());
        const double whole = state_.part_margins(state_.state, z, parts);
        const auto [least, greatest] = std::ranges::minmax(parts);
        if (std::isnan(whole) || (!only && whole != least && whole != greatest)) {
            return whole;
        }
        for (std::size_t j = 0; j < size(); ++j) {
            parts[j] /= units_[j];
        }
        if (only) {
            return parts[*only];
        }
        return whole == least ? (std::ranges::min)(parts) : (std::ranges::max)(parts);
    }

    /// A part's unit is the range of its margin over a few plain draws. `calls` are those of this.
    LATEWOOD_LAZY void find_units(counted_calls& calls) {
        constexpr std::size_t draws = 6;  // only the order of magnitude matters
        const matrix points = calls.fresh_normals(draws);
        for (std::size_t j = 0; j < size(); ++j) {
            only = j;
            const auto [least, greatest] = std::ranges::minmax(calls.margins(points));
            const double unit = least == greatest ? std::abs(least) : greatest - least;
            units_[j] = std::isnormal(unit) ? unit : 1;
        }
        only.reset();
    }

    std::optional<std::size_t> only;  ///< The part whose margin stands for the whole's.

private:
    const limit_state_view& state_;
    std::vector<double> units_;
};

}  // namespace latewood::detail
