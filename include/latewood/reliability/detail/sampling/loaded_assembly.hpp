#pragma once

/// \file
/// An assembly under a load as a limit state, with the optional operations that make it quick.
///
/// The load takes the first normals and each member the next. Plain sample i uses the counters
/// (i, slot) in the same order, so a member is the same piece whatever the size of its assembly or
/// the length of the run.

#include <latewood/distribution/draw.hpp>
#include <latewood/reliability/detail/sampling/assembly_blocks.hpp>
#include <latewood/reliability/limit_state_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Assemblies whose members can be made weaker and softer.
template <class Rule>
struct weakened_assemblies {
    const Rule* rule;
    std::size_t members;
    std::vector<piece> pieces;
    std::vector<double> loads;

    /// Whether each chosen assembly fails with its stiffnesses and strengths divided by `factor`.
    void fail(std::span<const std::size_t> chosen, double factor, std::span<bool> fails) const {
        std::vector<double> stiffness(members);
        std::vector<double> strength(members);
        const double left = 1 / factor;
        for (std::size_t j = 0; j < chosen.size(); ++j) {
            for (std::size_t m = 0; m < members; ++m) {
                stiffness[m] = pieces[chosen[j] * members + m].stiffness * left;
                strength[m] = pieces[chosen[j] * members + m].strength * left;
            }
            fails[j] = fails_by(*rule, stiffness, strength, loads[chosen[j]]);
        }
    }

    /// The deflection at which a member breaks.
    [[nodiscard]] double capacity(std::size_t point, std::size_t member) const {
        const piece& own = pieces[point * members + member];
        return own.strength /
               (std::max)(std::abs(own.stiffness), (std::numeric_limits<double>::min)());
    }
};

/// `Assembly` and `Load` may be references.
template <class Assembly, class Load>
class loaded_assembly {
    using lumber_type = std::remove_cvref_t<decltype(std::declval<Assembly>().lumber())>;
    using rule_type = std::remove_cvref_t<decltype(std::declval<Assembly>().rule())>;
    static constexpr std::size_t for_load = draw_dimension<std::remove_cvref_t<Load>>;
    static constexpr std::size_t for_member = lumber_type::dimension;

public:
    loaded_assembly(Assembly structure, Load load)
        : structure_(std::forward<Assembly>(structure)), load_(std::forward<Load>(load)),
          blocks_(structure_) {}

    [[nodiscard]] std::size_t dimension() const { return for_load + members() * for_member; }

    /// −1 if the assembly fails, and 1 if not.
    [[nodiscard]] double safety_margin(std::span<const double> z) const {
        const std::vector<double> values = variables(z);
        const std::span<const double> all(values);
        return fails_by(structure_.rule(), all.subspan(1, members()), all.last(members()),
                        values[0])
                   ? -1
                   : 1;
    }

    /// The load, the stiffnesses and the strengths.
    [[nodiscard]] std::vector<double> variables(std::span<const double> z) const {
        std::vector<double> values(1 + 2 * members(), load_at(z));
        for (std::size_t m = 0; m < members(); ++m) {
            const piece stored = stored_piece(z, m);
            values[1 + m] = stored.stiffness;
            values[1 + members() + m] = blocks_.strength_of(structure_.lumber(), stored.strength);
        }
        return values;
    }

    void safety_margins(std::span<const double> points, std::span<double> margins) const {
        assembly_block work(members());
        std::ranges::fill(margins, 1.0);
        for (std::size_t first = 0; first < margins.size(); first += block_size) {
            const std::size_t used = (std::min)(block_size, margins.size() - first);
            for (std::size_t i = 0; i < used; ++i) {
                const auto z = points.subspan((first + i) * dimension());
                work.load[i] = load_at(z);
                for (std::size_t m = 0; m < members(); ++m) {
                    const piece stored = stored_piece(z, m);
                    work.stiffness[m * block_size + i] = stored.stiffness;
                    work.strength[m * block_size + i] = stored.strength;
                }
            }
            blocks_.for_each_failure(structure_, work, used,
                                     [&](std::size_t i) { margins[first + i] = -1; });
        }
    }

    [[nodiscard]] std::uint64_t count_failures(random_stream stream, std::uint64_t first,
                                               std::uint64_t count) const {
        assembly_block work(members());
        std::uint64_t failures = 0;
        for (std::uint64_t done = 0; done < count; done += block_size) {
            draw_block(stream, first + done, work);
            const auto used =
                static_cast<std::size_t>((std::min)(std::uint64_t{block_size}, count - done));
            blocks_.for_each_failure(structure_, work, used,
                                     [&](std::size_t /*index*/) { ++failures; });
        }
        return failures;
    }

    [[nodiscard]] member_layout layout() const {
        return {for_load, members(), for_member, one_break_fails(structure_.rule())};
    }

    [[nodiscard]] weakened_assemblies<rule_type> members_at(std::span<const double> points) const {
        weakened_assemblies<rule_type> all{&structure_.rule(), members(), {}, {}};
        all.pieces.reserve(points.size() / dimension() * members());
        for (; !points.empty(); points = points.subspan(dimension())) {
            all.loads.push_back(load_at(points));
            for (std::size_t m = 0; m < members(); ++m) {
                const piece stored = stored_piece(points, m);
                all.pieces.push_back({stored.stiffness, blocks_.rough_strength_of(
                                                            structure_.lumber(), stored.strength)});
            }
        }
        return all;
    }

private:
    [[nodiscard]] std::size_t members() const { return structure_.members(); }

    [[nodiscard]] double load_at(std::span<const double> z) const {
        return value_from_normals(load_, z.first<for_load>());
    }

    [[nodiscard]] piece stored_piece(std::span<const double> z, std::size_t member) const {
        return blocks_.stored_piece(
            structure_.lumber(),
            z.subspan(for_load + member * for_member).template first<for_member>());
    }

    void draw_block(random_stream stream, std::uint64_t first, assembly_block& work) const {
        uniform_blocks<for_load> of_load;  // NOLINT(*-member-init): draw() fills it
        of_load.draw(stream, first);
        of_load.make_normal();
        for (std::size_t i = 0; i < block_size; ++i) {
            work.load[i] = value_from_normals(load_, of_load.sample(i));
        }
        uniform_blocks<for_member> uniforms;  // NOLINT(*-member-init): draw() fills it
        for (std::size_t m = 0; m < members(); ++m) {
            uniforms.draw(stream, first, of_load.slot_count + m * uniforms.slot_count);
            draw_member(uniforms, &work.stiffness[m * block_size], &work.strength[m * block_size]);
        }
    }

    void draw_member(uniform_blocks<for_member>& uniforms, double* stiffness,
                     double* strength) const {
        if constexpr (has_latent_form<lumber_type>) {
            const auto& form = latent(structure_.lumber());
            using real = real_t<decltype(form.stiffness)>;
            form.law.draw(uniforms);
            // Unchecked, so that the loop vectorises. A NaN is caught when the rule is applied.
            const block drawn = block_of([&](std::size_t i) {
                return static_cast<double>(op::from_normal_score::of(
                    form.stiffness, static_cast<real>(uniforms.variable[0][i])));
            });
            std::ranges::copy(drawn, stiffness);
            std::ranges::copy(uniforms.variable[1], strength);
        } else {
            uniforms.make_normal();
            for (std::size_t i = 0; i < block_size; ++i) {
                const piece member = structure_.lumber().from_normal_scores(uniforms.sample(i));
                stiffness[i] = member.stiffness;
                strength[i] = member.strength;
            }
        }
    }

    Assembly structure_;
    Load load_;
    block_evaluator<lumber_type, rule_type> blocks_;
};

}  // namespace latewood::detail
