#pragma once

/// \file
/// The broken mass of an assembly, or its intact mass, at each total stiffness of an even grid.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/reliability/detail/exact/convolution.ipp>
#include <latewood/reliability/detail/exact/model_components.hpp>
#include <latewood/reliability/detail/exact/trapezoid.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The stiffnesses are `cells` + 1 even steps over `range`. At a cut, as a machine grade has, the
/// density ends abruptly. Masses up to `floor` do not matter.
struct stiffness_grid {
    interval range;
    bool cut_below;
    bool cut_above;
    std::ptrdiff_t cells;
    double floor;

    [[nodiscard]] double step() const {
        return (range.upper - range.lower) / static_cast<double>(cells);
    }
};

LATEWOOD_LAZY class broken_density {
public:
    /// With a positive `spacing`, the masses at all totals are worked out at deflections whose
    /// logarithms are its multiples, and interpolated between. Many loads then share them.
    broken_density(const smooth_model& model, std::ptrdiff_t members, stiffness_grid grid,
                   double spacing)
        : model_(model), members_(members), grid_(grid), spacing_(spacing),
          mass_(gregory_weights(static_cast<std::size_t>(grid.cells) + 1, grid.cut_below,
                                grid.cut_above)) {
        for (std::size_t i = 0; i < mass_.size(); ++i) {
            mass_[i] *= grid_.step() * model.density(stiffness_at(i));
            total_mass_ += mass_[i];
        }
        totals_ = sum_of({0, mass_}, members_, grid_.floor);
    }

    /// The rule's integral of the stiffness density, which should be 1.
    [[nodiscard]] double total_mass() const { return total_mass_; }

    /// The totals with a mass above `floor`, in steps above the least.
    [[nodiscard]] interval likely_totals(double floor) const {
        lattice kept = totals_;
        kept.trim(floor);
        return {static_cast<double>(kept.first - 1), static_cast<double>(kept.end())};
    }

    /// Nothing, if members turn from intact to broken between two points, unseen by the rule.
    std::optional<double> operator()(double load, bool intact, double steps) {
        const auto members = static_cast<double>(members_);
        const double total = members * grid_.range.lower + steps * grid_.step();
        const auto point = static_cast<std::ptrdiff_t>(steps);
        if (total == 0 || point < 0) {
            return 0;
        }
        if (spacing_ > 0 && load > 0 && total > least_shared_total * members * grid_.range.upper) {
            if (const std::optional<double> mass = interpolated(load / total, intact, point)) {
                return mass;
            }
        }
        return direct(load / total, intact, point);
    }

private:
    /// A change of the conditional score, through zero, that no few refinements would resolve.
    static constexpr double cliff = 12;
    /// Smaller totals than this share of the largest are rare, and have deflections of their own.
    static constexpr double least_shared_total = 0.02;
    /// Half the deflections that one value is interpolated from.
    static constexpr std::ptrdiff_t reach = 5;
    /// A mass that is dropped would put a corner in the logarithm, so only these are.
    static constexpr double least_shared_mass = 1e-140;

    [[nodiscard]] double stiffness_at(std::size_t i) const {
        return std::fmin(grid_.range.lower + static_cast<double>(i) * grid_.step(),
                         grid_.range.upper);
    }

    /// One member's masses at the first `count` stiffnesses, without the broken ones if `intact`.
    [[nodiscard]] std::optional<member_group> split(double deflection, bool intact,
                                                    std::ptrdiff_t count, double floor) const {
        const auto end = mass_.begin() + (std::min)(count, std::ssize(mass_));
        member_group one{1, {0, {mass_.begin(), end}}, {0, {mass_.begin(), end}}};
        double previous = 0;
        for (std::size_t i = 0; i < one.intact.mass.size(); ++i) {
            const double stiffness = stiffness_at(i);
            const double score = std::abs(mass_[i]) > floor
                                     ? model_.conditional_score(deflection * stiffness, stiffness)
                                     : 0;
            if (score * previous < 0 && std::abs(score - previous) > cliff &&
                stiffness > 2 * grid_.step()) {
                return std::nullopt;
            }
            previous = score;
            const double tail = gauss::cdf(-std::abs(score));
            one.broken.mass[i] *= score < 0 ? tail : 1 - tail;
            one.intact.mass[i] *= score < 0 ? 1 - tail : tail;
        }
        one.intact.trim(floor);
        one.broken.trim(intact ? infinity : floor);
        return one;
    }

    [[nodiscard]] std::optional<double> direct(double deflection, bool intact,
                                               std::ptrdiff_t point) const {
        const std::optional<member_group> one = split(deflection, intact, point + 1, grid_.floor);
        if (!one) {
            return std::nullopt;
        }
        if ((intact ? one->intact : one->broken).mass.empty()) {
            return 0;
        }
        const lattice either = one->intact + one->broken;
        const auto window = [&](std::ptrdiff_t size, bool /*broken*/) {
            const std::ptrdiff_t others = members_ - size;
            return lattice_window{point - others * (either.end() - 1),
                                  point - others * either.first + 1};
        };
        const group_builder groups(*one, window, grid_.floor);
        const member_group half = groups.of_size(members_ / 2);
        const member_group rest = members_ % 2 == 0 ? half : groups.join(half, *one);
        return intact ? convolve_at(half.intact, rest.intact, point)
                      : convolve_at(half.broken, rest.intact + rest.broken, point) +
                            convolve_at(half.intact, rest.broken, point);
    }

    /// The masses at all totals, at one of the shared deflections. There are none at a cliff.
    const std::optional<lattice>& profile(std::ptrdiff_t index, bool intact) {
        const auto [entry, is_new] = profiles_.try_emplace({intact, index});
        if (!is_new) {
            return entry->second;
        }
        if (const auto one = split(std::exp(static_cast<double>(index) * spacing_), intact,
                                   std::ssize(mass_), least_shared_mass)) {
            const auto all = [&](std::ptrdiff_t size, bool /*broken*/) {
                return lattice_window{0, size * grid_.cells + 1};
            };
            const group_builder groups(*one, all, least_shared_mass);
            entry->second = intact ? groups.of_size(members_).intact : groups.broken_of(members_);
        }
        return entry->second;
    }

    /// The logarithm of the mass is smooth in that of the deflection. This is the barycentric form
    /// of Lagrange's formula, whose weights on even points are binomial coefficients.
    std::optional<double> interpolated(double deflection, bool intact, std::ptrdiff_t point) {
        const double position = std::log(deflection) / spacing_;
        const auto first = static_cast<std::ptrdiff_t>(std::floor(position)) + 1 - reach;
        const auto mass_at = [&](std::ptrdiff_t j) {
            const std::optional<lattice>& masses = profile(first + j, intact);
            return masses ? masses->at(point) : std::nan("");
        };
        // The mass is monotone in the deflection, so a neighbour bounds it.
        if (std::abs(mass_at(intact ? reach - 1 : reach)) <= grid_.floor) {
            return 0;
        }
        double binomial = 1;
        double sum = 0;
        double weights = 0;
        for (std::ptrdiff_t j = 0; j < 2 * reach; ++j) {
            const double mass = mass_at(j);
            const double distance = position - static_cast<double>(first + j);
            if (!(mass > 0) || distance == 0) {
                return std::nullopt;
            }
            sum += binomial / distance * std::log(mass);
            weights += binomial / distance;
            binomial *= -static_cast<double>(2 * reach - 1 - j) / static_cast<double>(j + 1);
        }
        return std::exp(sum / weights);
    }

    const smooth_model& model_;
    std::ptrdiff_t members_;
    stiffness_grid grid_;
    double spacing_;
    std::vector<double> mass_;
    double total_mass_ = 0;
    lattice totals_;
    std::map<std::pair<bool, std::ptrdiff_t>, std::optional<lattice>> profiles_;
};

}  // namespace latewood::detail
