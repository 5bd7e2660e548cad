#pragma once

/// \file
/// Counts the failures among simulated assemblies, a block at a time.
///
/// Sample i uses the counters (i, slot): the load takes the first slots and each member the next,
/// so a member is the same piece whatever the size of its assembly or the length of the run.

#include <latewood/random/stream.hpp>
#include <latewood/reliability/assembly.hpp>
#include <latewood/reliability/loads.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

namespace latewood::detail {

/// A lower bound on strength at any normal score, from a table. Strength rises with its score, so a
/// member whose bound is above its load needs no call of the quantile function.
class strength_floor {
public:
    template <class Strength>
    explicit strength_floor(const Strength& strength) {
        table_[0] = -infinity;
        for (std::size_t i = 1; i < table_.size(); ++i) {
            table_[i] = value_at_score(strength, lowest + static_cast<double>(i) / per_unit);
        }
    }

    [[nodiscard]] double operator()(double score) const {
        const double cell = (score - lowest) * per_unit;
        return table_[static_cast<std::size_t>(
            static_cast<int>(cell > 0 ? (std::min)(cell, last) : 0))];
    }

private:
    static constexpr double lowest = -6;
    static constexpr double per_unit = 32;
    static constexpr double last = 319;
    std::array<double, static_cast<std::size_t>(last) + 1> table_{};
};

template <class Model, class Rule, class Load>
class simulation {
    static constexpr bool has_latent_form = requires(const Model& model) { latent(model); };
    static constexpr bool screens = has_latent_form && declares_sharing<Rule>;

public:
    simulation(const assembly<Model, Rule>& structure, const Load& load, random_stream stream)
        : structure_(structure), load_(load), stream_(stream) {
        if constexpr (screens) {
            floor_.emplace(latent(structure.lumber()).strength);
        }
    }

    /// The failures among `count` samples from `first` on. Safe to call concurrently.
    [[nodiscard]] std::uint64_t operator()(std::uint64_t first, std::uint64_t count) const {
        workspace work(structure_.members());
        std::uint64_t failures = 0;
        for (std::uint64_t done = 0; done < count; done += block_size) {
            draw_block(first + done, work);
            const auto used =
                static_cast<std::size_t>((std::min)(std::uint64_t{block_size}, count - done));
            if constexpr (screens) {
                failures += screen_block(work, used);
            } else {
                for (std::size_t i = 0; i < used; ++i) {
                    failures += apply_rule(work, i) ? 1U : 0U;
                }
            }
        }
        return failures;
    }

private:
    struct workspace {
        explicit workspace(std::size_t members)
            : stiffness(members), strength(members), one_stiffness(members), one_strength(members) {
        }

        block load{};
        std::vector<block> stiffness;
        std::vector<block> strength;  // normal scores, if the model has a latent form
        std::vector<double> one_stiffness;
        std::vector<double> one_strength;
    };

    void draw_block(std::uint64_t first, workspace& work) const {
        uniform_blocks<load_dimension<Load>> for_load;  // NOLINT(*-member-init): draw() fills it
        for_load.draw(stream_, first);
        for_load.make_normal();
        for (std::size_t i = 0; i < block_size; ++i) {
            work.load[i] = load_from_normals(load_, for_load.sample(i));
        }
        uniform_blocks<Model::dimension> uniforms;  // NOLINT(*-member-init): draw() fills it
        for (std::size_t m = 0; m < structure_.members(); ++m) {
            uniforms.draw(stream_, first, for_load.slots + m * uniforms.slots);
            draw_member(uniforms, work.stiffness[m], work.strength[m]);
        }
    }

    void draw_member(uniform_blocks<Model::dimension>& uniforms, block& stiffness,
                     block& strength) const {
        if constexpr (has_latent_form) {
            const auto& form = latent(structure_.lumber());
            using real = real_t<decltype(form.stiffness)>;
            form.law.draw(uniforms);
            // Unchecked, so that the loop vectorises. A NaN is caught when its assembly is judged.
            for (std::size_t i = 0; i < block_size; ++i) {
                stiffness[i] = static_cast<double>(op::from_normal_score::of(
                    form.stiffness, static_cast<real>(uniforms.variable[0][i])));
            }
            strength = uniforms.variable[1];
        } else {
            uniforms.make_normal();
            for (std::size_t i = 0; i < block_size; ++i) {
                const piece member = structure_.lumber().from_normal_scores(uniforms.sample(i));
                stiffness[i] = member.stiffness;
                strength[i] = member.strength;
            }
        }
    }

    [[nodiscard]] double strength_of(double stored) const {
        if constexpr (has_latent_form) {
            return value_at_score(latent(structure_.lumber()).strength, stored);
        } else {
            return require_number("a simulated strength", stored);
        }
    }

    bool apply_rule(workspace& work, std::size_t i) const {
        for (std::size_t m = 0; m < structure_.members(); ++m) {
            work.one_stiffness[m] = require_finite("a simulated stiffness", work.stiffness[m][i]);
            work.one_strength[m] = strength_of(work.strength[m][i]);
        }
        return structure_.rule()(std::span<const double>(work.one_stiffness),
                                 std::span<const double>(work.one_strength), work.load[i]);
    }

    /// What a member's share of the load is proportional to.
    template <class Number>
    static Number weight(Number stiffness) {
        return Rule::sharing == load_sharing::by_stiffness ? stiffness : Number{} + 1.0;
    }

    /// Clears each assembly whose weakest member could carry its most heavily loaded one's share.
    std::uint64_t screen_block(workspace& work, std::size_t used) const {
        block per_weight;  // NOLINT(*-member-init): these three are written before they are read
        block heaviest;    // NOLINT(*-member-init)
        block weakest;     // NOLINT(*-member-init)
        for (std::size_t i = 0; i < block_size; i += lanes) {
            pack total{};
            pack least = broadcast(infinity);
            pack most = -least;
            pack score = least;
            for (std::size_t m = 0; m < structure_.members(); ++m) {
                const pack w = weight(detail::load(&work.stiffness[m][i]));
                total += w;
                least = smaller(least, w);
                most = larger(most, w);
                score = smaller(score, detail::load(&work.strength[m][i]));
            }
            const pack unit = detail::load(&work.load[i]) / total;
            store(&per_weight[i], unit);
            store(&heaviest[i], larger(unit * least, unit * most));
            store(&weakest[i], score);
        }
        std::uint64_t failures = 0;
        for (std::size_t i = 0; i < used; ++i) {
            if (!((*floor_)(weakest[i]) >= heaviest[i]) && any_breaks(work, i, per_weight[i])) {
                const bool settled = first_break_rule<Rule> && std::isnormal(per_weight[i]);
                failures += settled || apply_rule(work, i) ? 1U : 0U;
            }
        }
        return failures;
    }

    [[nodiscard]] bool any_breaks(const workspace& work, std::size_t i, double per_weight) const {
        for (std::size_t m = 0; m < structure_.members(); ++m) {
            const double share = per_weight * weight(work.stiffness[m][i]);
            const double score = work.strength[m][i];
            if (!((*floor_)(score) >= share) && !(strength_of(score) >= share)) {
                return true;
            }
        }
        return false;
    }

    const assembly<Model, Rule>& structure_;
    const Load& load_;
    random_stream stream_;
    std::optional<strength_floor> floor_;
};

}  // namespace latewood::detail
