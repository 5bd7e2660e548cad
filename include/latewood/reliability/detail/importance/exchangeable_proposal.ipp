#pragma once

/// \file
/// A proposal for a limit state that consists of members. It treats them all alike, so that any of
/// them, or any set, can be the weak one. That is a matter of efficiency alone: the weights are
/// right for any limit state.

#include <latewood/detail/simd/widths.hpp>
#include <latewood/reliability/detail/importance/gaussian_mixture.ipp>
#include <latewood/reliability/detail/importance/proposal_component.ipp>
#include <latewood/reliability/detail/importance/ranked_proposal.ipp>
#include <latewood/reliability/limit_state_model.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Draws the shared normals from a mixture, and the members in one of three ways: independently
/// from one mixture; as one weak member among others, which suits a first break; or ranked in even
/// groups, which suits a collapse.
LATEWOOD_LAZY class exchangeable_proposal final : public proposal_component {
public:
    /// If one broken member is known to be enough, the costly third way has a single group.
    explicit exchangeable_proposal(const member_layout& layout)
        : layout_(layout), shared_(layout.shared), independent_(layout.per_member),
          one_weak_({1, layout.members - 1}, layout.per_member),
          ranked_(layout.one_is_enough ? index_list{layout.members}
                                       : ranked_proposal<>::even_groups(layout.members),
                  layout.per_member) {}

    [[nodiscard]] std::size_t counters() const override {
        return counters_for(layout_.shared + 2) +
               layout_.members * counters_for(layout_.per_member + 1);
    }

    /// A block without points gets all that are chosen.
    void draw(sample_block& block, const index_list& chosen) const override {
        if (block.points.rows() == 0) {
            block.points = sample(block.stream, block.first, chosen.size());
            return;
        }
        const matrix own = sample(block.stream, block.first, block.points.rows());
        for (const std::size_t i : chosen) {
            std::ranges::copy(own.row(i), block.points.row(i).begin());
        }
    }

    /// The samples of a stream from `first` on.
    [[nodiscard]] matrix sample(random_stream stream, std::uint64_t first,
                                std::size_t count) const {
        const auto [shared, members, each, one_is_enough] = layout_;
        matrix points(count, shared + members * each);
        matrix uniforms(count, members);
        const matrix whole = random_rows(stream, first, count, shared, 2);
        copy_to_points(whole, shared, points);
        for (std::size_t m = 0; m < members; ++m) {
            const matrix part = random_rows(stream, first, count, each, 1,
                                            counters_for(shared + 2) + m * counters_for(each + 1));
            copy_to_points(part, each, points, shared + m * each);
            for (std::size_t i = 0; i < count; ++i) {
                uniforms(i, m) = part(each, i);
            }
        }
        index_list scratch;
        for (std::size_t i = 0; i < count && shared > 0; ++i) {
            shared_.transform(whole(shared, i), points.row(i).first(shared));
        }
        for (std::size_t i = 0; i < count; ++i) {
            const std::span<double> z = points.row(i).subspan(shared);
            const double way = whole(shared + 1, i);
            if (way < share_[1] + share_[2]) {
                (way < share_[1] ? one_weak_ : ranked_).transform(uniforms.row(i), z, scratch);
                continue;
            }
            for (std::size_t m = 0; m < members; ++m) {
                independent_.transform(uniforms(i, m), z.subspan(m * each, each));
            }
        }
        return points;
    }

    [[nodiscard]] std::vector<double> ratios(const matrix& points,
                                             const index_list& chosen) const override {
        if (chosen.empty()) {
            return {};
        }
        const by_way ways = member_ratios(share_, member_columns(points, chosen, {}));
        std::vector<double> ratio(chosen.size(), 1.0);
        if (layout_.shared > 0) {
            ratio = shared_.ratios(shared_columns(points, chosen));
            ratio.resize(chosen.size());
        }
        for (std::size_t i = 0; i < ratio.size(); ++i) {
            ratio[i] *= mixed(share_, ways, i);
        }
        return ratio;
    }

    /// Fits to the chosen points, for each of which `order` lists the members from the weakest up.
    /// The ranked ways are too tight to explore with, so they are fitted only to `real` failures.
    void fit(const matrix& points, const index_list& chosen, const index_list& order,
             std::vector<double> weights, bool real) {
        weights.resize(round_up(chosen.size(), simd::point_multiple));
        if (layout_.shared > 0) {
            shared_.fit(shared_columns(points, chosen), weights);
        }
        const matrix columns = member_columns(points, chosen, order);
        std::vector<double> of_members;
        for (std::size_t m = 0; m < layout_.members; ++m) {
            of_members.insert(of_members.end(), weights.begin(), weights.end());
        }
        independent_.fit(columns, of_members);
        if (real) {
            one_weak_.fit(columns, of_members);
            ranked_.fit(columns, of_members);
            share_ = best_shares(columns, weights);
        }
    }

private:
    using shares = std::array<double, 3>;
    using by_way = std::array<std::vector<double>, 3>;

    /// In both of these, the last point fills the spare columns.
    [[nodiscard]] matrix shared_columns(const matrix& points, const index_list& chosen) const {
        matrix columns(layout_.shared, round_up(chosen.size(), simd::point_multiple));
        for (std::size_t v = 0; v < columns.rows(); ++v) {
            for (std::size_t i = 0; i < columns.columns(); ++i) {
                columns(v, i) = points(chosen[(std::min)(i, chosen.size() - 1)], v);
            }
        }
        return columns;
    }

    [[nodiscard]] matrix member_columns(const matrix& points, const index_list& chosen,
                                        const index_list& order) const {
        const auto [shared, members, each, one_is_enough] = layout_;
        const std::size_t count = round_up(chosen.size(), simd::point_multiple);
        matrix columns(each, members * count);
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t j = (std::min)(i, chosen.size() - 1);
            for (std::size_t m = 0; m < members; ++m) {
                const std::size_t from =
                    shared + each * (order.empty() ? m : order[j * members + m]);
                for (std::size_t v = 0; v < each; ++v) {
                    columns(v, m * count + i) = points(chosen[j], from + v);
                }
            }
        }
        return columns;
    }

    /// The density ratios of each way that has a share.
    [[nodiscard]] by_way member_ratios(const shares& share, const matrix& columns) const {
        const std::size_t count = columns.columns() / layout_.members;
        std::vector<double> product = independent_.ratios(columns);
        for (std::size_t m = 1; m < layout_.members; ++m) {
            for (std::size_t i = 0; i < count; ++i) {
                product[i] *= product[m * count + i];
            }
        }
        return {std::move(product),
                share[1] > 0 ? one_weak_.ratios(columns) : std::vector<double>(count),
                share[2] > 0 ? ranked_.ratios(columns) : std::vector<double>(count)};
    }

    static double mixed(const shares& share, const by_way& ways, std::size_t i) {
        return share[0] * ways[0][i] + share[1] * ways[1][i] + share[2] * ways[2][i];
    }

    /// The shares that would give the weights the least second moment. The independent way always
    /// keeps some, because it is the broadest.
    [[nodiscard]] shares best_shares(const matrix& columns, std::span<const double> weights) const {
        constexpr std::array<shares, 6> choices{{{0.15, 0.85, 0},
                                                 {0.15, 0, 0.85},
                                                 {0.4, 0.6, 0},
                                                 {0.4, 0, 0.6},
                                                 {0.2, 0.4, 0.4},
                                                 {0.7, 0.15, 0.15}}};
        const by_way ways = member_ratios({1, 1, 1}, columns);
        std::array<double, choices.size()> moment{};
        for (std::size_t c = 0; c < choices.size(); ++c) {
            for (std::size_t i = 0; i < weights.size(); ++i) {
                moment[c] += weights[i] / mixed(choices[c], ways, i);
            }
        }
        return choices[static_cast<std::size_t>(std::min_element(moment.begin(), moment.end()) -
                                                moment.begin())];
    }

    member_layout layout_;
    gaussian_mixture<> shared_;
    gaussian_mixture<> independent_;
    ranked_proposal<> one_weak_;
    ranked_proposal<> ranked_;
    shares share_{1, 0, 0};
};

}  // namespace latewood::detail
