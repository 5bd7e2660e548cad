#pragma once

/// \file
/// A proposal for members that differ by rank: one Gaussian for the weakest members, one for the
/// next and so on, assigned to the members in random order. A collapse needs just such a sequence
/// of strengths, which independent draws seldom form.
///
/// Members are the columns of a matrix: member m of sample i is column m · samples + i.

#include <latewood/detail/simd/proposals.hpp>
#include <latewood/reliability/detail/importance/gaussian_mixture.ipp>
#include <latewood/reliability/detail/sampling/normal_points.ipp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace latewood::detail {

/// The density is a sum over all assignments of the groups to the members. It is computed by a
/// recursion whose state counts how often each group has been used.
LATEWOOD_LAZY class ranked_proposal {
public:
    /// `sizes` gives the number of members in each group, from the weakest up.
    ranked_proposal(const index_list& sizes, std::size_t dimension)
        : sizes_(sizes), narrow_(sizes.size(), gaussian(dimension)), wide_(narrow_) {
        for (std::size_t g = 0; g < sizes.size(); ++g) {
            group_of_rank_.insert(group_of_rank_.end(), sizes[g], g);
            states_ *= sizes[g] + 1;
        }
        index_list used(sizes.size());
        for (std::size_t state = 0; state < states_; ++state) {
            std::size_t assigned = 0;
            for (std::size_t g = 0, rest = state; g < sizes.size(); rest /= sizes[g++] + 1) {
                used[g] = rest % (sizes[g] + 1);
                assigned += used[g];
            }
            for (std::size_t g = 0, stride = 1; g < sizes.size(); stride *= sizes[g++] + 1) {
                if (used[g] < sizes[g]) {
                    steps_.push_back({static_cast<std::uint16_t>(state),
                                      static_cast<std::uint16_t>(state + stride),
                                      static_cast<std::uint16_t>(g * members() + assigned),
                                      static_cast<double>(sizes[g] - used[g]) /
                                          static_cast<double>(members() - assigned)});
                }
            }
        }
    }

    /// Turns one sample's standard normals into a draw, with one uniform for each member.
    void transform(std::span<const double> uniforms, std::span<double> z,
                   index_list& unused) const {
        const std::size_t dimension = narrow_.front().mean.size();
        unused = group_of_rank_;
        for (std::size_t m = 0; m < members(); ++m) {
            const double pick = uniforms[m] * static_cast<double>(static_cast<int>(members() - m));
            const auto whole = static_cast<int>(pick);
            std::size_t& group = unused[m + static_cast<std::size_t>(whole)];
            (pick - whole < wide_share ? wide_ : narrow_)[group].transform(
                z.subspan(m * dimension, dimension));
            group = unused[m];
        }
    }

    /// The density of each sample over the standard normal one.
    [[nodiscard]] std::vector<double> ratios(const matrix& columns) const {
        matrix factors(sizes_.size(), columns.columns());
        for (std::size_t g = 0; g < sizes_.size(); ++g) {
            narrow_[g].add_ratios(columns, 1 - wide_share, factors.row(g));
            wide_[g].add_ratios(columns, wide_share, factors.row(g));
        }
        std::vector<double> sums(columns.columns() / members());
        simd::sum_over_paths(steps_, states_, factors.entries(), sums);
        return sums;
    }

    /// Fits the groups to samples whose members are listed from the weakest up.
    void fit(const matrix& columns, std::span<const double> weights) {
        const std::size_t samples = weights.size() / members();
        for (std::size_t g = 0, first = 0; g < sizes_.size(); first += sizes_[g++] * samples) {
            const point_moments moments(columns, weights.subspan(first, sizes_[g] * samples),
                                        first);
            narrow_[g] = moments.fitted(least_narrow_deviation);
            wide_[g] = moments.fitted(1);
        }
    }

    /// As many groups of equal size as leave the density affordable.
    static index_list even_groups(std::size_t members) {
        for (std::size_t count = (std::min)(members, most_groups);; --count) {
            index_list sizes;
            double states = 1;
            for (std::size_t g = 0; g < count; ++g) {
                sizes.push_back((members + g) / count);
                states *= static_cast<double>(sizes.back() + 1);
            }
            if (states <= most_states) {
                return sizes;
            }
        }
    }

private:
    /// A narrow Gaussian alone would leave the weights without a variance.
    static constexpr double wide_share = 0.2;
    /// Keeps a group that was fitted to few failures from shrinking onto them.
    static constexpr double least_narrow_deviation = 0.2;
    /// These two hold a density to some 100,000 multiplications, and a state to 16 bits.
    static constexpr std::size_t most_groups = 10;
    static constexpr double most_states = 20'000;

    [[nodiscard]] std::size_t members() const { return group_of_rank_.size(); }

    index_list sizes_;
    std::vector<gaussian> narrow_;
    std::vector<gaussian> wide_;
    index_list group_of_rank_;
    std::vector<simd::path_step> steps_;
    std::size_t states_ = 1;
};

}  // namespace latewood::detail
