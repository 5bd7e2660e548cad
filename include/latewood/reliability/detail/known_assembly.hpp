#pragma once

/// \file
/// The private part of `reliability/known_assembly.hpp`.

#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/distribution/regularity.hpp>
#include <latewood/distribution/scaled.hpp>
#include <latewood/reliability/rules.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

namespace latewood::detail {

/// The least of the total loads that break each member: its strength over its share.
template <class Strength>
class known_capacity {
public:
    known_capacity(std::span<const double> stiffnesses, const std::vector<Strength>& strengths,
                   load_sharing sharing) {
        const double total = std::accumulate(stiffnesses.begin(), stiffnesses.end(), 0.0);
        for (std::size_t i = 0; i < strengths.size(); ++i) {
            members_.emplace_back(strengths[i], sharing == load_sharing::equal
                                                    ? static_cast<double>(strengths.size())
                                                    : total / stiffnesses[i]);
        }
    }

    [[nodiscard]] double cdf(double x) const { return std::exp(log_cdf(x)); }

    /// A sum over which member is the first in the row to break, so that no term cancels.
    [[nodiscard]] double log_cdf(double x) const {
        double broken = -infinity;
        double standing = 0;
        for (const scaled<Strength>& member : members_) {
            broken = log_add(broken, standing + member.log_cdf(x));
            standing += in_double(latewood::log_survival, member, x);
        }
        return std::fmin(broken, 0.0);
    }

    [[nodiscard]] double log_survival(double x) const {
        double standing = 0;
        for (const scaled<Strength>& member : members_) {
            standing += in_double(latewood::log_survival, member, x);
        }
        return standing;
    }

    [[nodiscard]] double log_pdf(double x) const {
        double density = -infinity;
        double standing = 0;
        for (const scaled<Strength>& member : members_) {
            const double own = in_double(latewood::log_survival, member, x);
            density = log_add(density + own, standing + member.log_pdf(x));
            standing += own;
        }
        return density;
    }

    [[nodiscard]] latewood::regularity regularity() const {
        latewood::regularity all;
        for (const scaled<Strength>& member : members_) {
            const latewood::regularity own = member.regularity();
            all.atoms.insert(all.atoms.end(), own.atoms.begin(), own.atoms.end());
            all.kinks.insert(all.kinks.end(), own.kinks.begin(), own.kinks.end());
            all.relative_error = std::fmax(all.relative_error, own.relative_error);
            all.lower_tail_error += own.lower_tail_error;
            all.upper_tail_error += own.upper_tail_error;
            all.resolution = std::fmax(all.resolution, own.resolution);
        }
        return all;
    }

private:
    std::vector<scaled<Strength>> members_;
};

}  // namespace latewood::detail
