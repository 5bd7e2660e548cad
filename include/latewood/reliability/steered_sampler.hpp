#pragma once

/// \file
/// Draws assemblies from a proposal, and steers that proposal towards failure.
///
/// A rule says only whether an assembly fails. So the lumber is first weakened, by dividing all
/// stiffnesses and strengths by one factor, until failures are common. Each round fits the proposal
/// to the failures and lowers the factor, down to 1. This is the multilevel cross-entropy method
/// (Rubinstein and Kroese, "The Cross-Entropy Method").

#include <latewood/random/control.hpp>
#include <latewood/random/stream.hpp>
#include <latewood/reliability/assembly.hpp>
#include <latewood/reliability/loads.hpp>
#include <latewood/reliability/proposal.hpp>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace latewood::detail {

struct pilot_outcome {
    std::uint64_t samples = 0;
    std::uint64_t plain_failures = 0;  ///< In the first round, which draws from the model itself.
    bool steered = false;              ///< False if the proposal is still the model itself.
    bool arrived = false;              ///< Whether the weakening was brought down to none.
};

template <class Model, class Rule, class Load>
class steered_sampler {
    static constexpr std::size_t dimension = Model::dimension;
    static constexpr std::size_t for_load = load_dimension<Load>;

public:
    /// Consecutive samples. The members of sample i start at i · k.
    struct batch {
        std::vector<normal_point<dimension>> member_normals;
        std::vector<normal_point<for_load>> load_normals;
        std::vector<double> uniforms;
        std::vector<double> stiffness;
        std::vector<double> strength;
        std::vector<double> load;
        std::vector<double> scratch;
    };

    steered_sampler(const assembly<Model, Rule>& structure, const Load& load)
        : structure_(structure), load_(load), k_(structure.members()), members_(k_) {}

    /// Fills `out` with the samples from `first` on; `count` is a multiple of the block size.
    void draw(random_stream stream, std::uint64_t first, std::size_t count, batch& out) const {
        out.member_normals.resize(count * k_);
        out.uniforms.resize(count * k_);
        out.stiffness.resize(count * k_);
        out.strength.resize(count * k_);
        out.load_normals.resize(count);
        out.load.resize(count);
        for (std::size_t done = 0; done < count; done += block_size) {
            const auto whole = random_block<for_load, 2>(stream, first + done, 0);
            for (std::size_t m = 0; m < k_; ++m) {
                const std::size_t slot = whole.slots + m * uniform_blocks<dimension + 1>::slots;
                const auto part = random_block<dimension, 1>(stream, first + done, slot);
                for (std::size_t i = 0; i < block_size; ++i) {
                    out.member_normals[(done + i) * k_ + m] = normals_of<dimension>(part, i);
                    out.uniforms[(done + i) * k_ + m] = part.variable[dimension][i];
                }
            }
            for (std::size_t i = 0; i < block_size; ++i) {
                auto& z = out.load_normals[done + i];
                z = loads_.transform(whole.variable[for_load][i], normals_of<for_load>(whole, i));
                out.load[done + i] = load_from_normals(load_, z);
                make_members(whole.variable[for_load + 1][i], (done + i) * k_, out);
            }
        }
    }

    [[nodiscard]] bool fails(const batch& samples, std::size_t i) const {
        return structure_.rule()(std::span(samples.stiffness).subspan(i * k_, k_),
                                 std::span(samples.strength).subspan(i * k_, k_), samples.load[i]);
    }

    /// The logarithm of the model's density over the proposal's.
    [[nodiscard]] double log_weight(batch& samples, std::size_t i) const {
        const auto z = std::span(samples.member_normals).subspan(i * k_, k_);
        return -members_.log_ratio(z, samples.scratch) -
               std::log(loads_.ratio(samples.load_normals[i]));
    }

    /// Runs the pilot, with `size` samples a round.
    template <class Executor>
    pilot_outcome steer(std::uint64_t seed, std::size_t size, const stop_token& stop,
                        const Executor& where) {
        pilot_outcome outcome;
        batch samples;
        indices all(size);
        std::iota(all.begin(), all.end(), std::size_t{0});
        const auto among = [&](const indices& candidates, double log_factor) {
            return failing(samples, candidates, std::exp(log_factor), stop, where);
        };
        double level = 0;  // the logarithm of the weakening factor
        for (std::uint32_t round = 1, rounds_left = 80; rounds_left > 0; ++round, --rounds_left) {
            draw({seed, round}, 0, size, samples);
            outcome.samples += size;
            indices failed = among(all, level);
            if (round == 1) {
                outcome.plain_failures = failed.size();
                outcome.arrived = failed.size() >= size / 8;
                for (double step = 0.5; failed.size() < size / 8 && step < 50; step *= 2) {
                    level += step;
                    failed = among(all, level);
                }
                if (outcome.arrived || failed.empty()) {
                    break;
                }
            }
            lower(level, failed, (std::min)(size / 8, failed.size() / 2), among);
            if (!failed.empty() && !learn(samples, failed, level == 0)) {
                break;
            }
            outcome.steered = true;
            if (level == 0 && !outcome.arrived) {
                outcome.arrived = true;
                rounds_left = 5;  // four more, to settle
            }
        }
        return outcome;
    }

private:
    using indices = std::vector<std::size_t>;

    template <std::size_t Normals, std::size_t Uniforms>
    static auto random_block(random_stream stream, std::uint64_t first, std::size_t slot) {
        uniform_blocks<Normals + Uniforms> random;  // NOLINT(*-member-init): draw() fills it
        random.draw(stream, first, slot);
        for (std::size_t d = 0; d != Normals; ++d) {
            to_normal_scores(random.variable[d]);
        }
        return random;
    }

    template <std::size_t Normals, class Blocks>
    static normal_point<Normals> normals_of(const Blocks& random, std::size_t i) {
        normal_point<Normals> z{};
        for (std::size_t d = 0; d != Normals; ++d) {
            z[d] = random.variable[d][i];
        }
        return z;
    }

    void make_members(double choice, std::size_t start, batch& out) const {
        members_.transform(choice, std::span(out.uniforms).subspan(start, k_),
                           std::span(out.member_normals).subspan(start, k_));
        for (std::size_t at = start; at < start + k_; ++at) {
            const piece member = structure_.lumber().from_normal_scores(out.member_normals[at]);
            // A quantile function that has run out of digits gives infinity.
            out.stiffness[at] = std::clamp(
                require_number("a simulated stiffness", member.stiffness), -1e300, 1e300);
            out.strength[at] = require_number("a simulated strength", member.strength);
        }
    }

    /// The candidates that fail when their lumber is weakened by `factor`.
    template <class Executor>
    indices failing(const batch& samples, const indices& candidates, double factor,
                    const stop_token& stop, const Executor& where) const {
        using verdicts = std::bitset<256>;
        const auto judge = [&](std::uint64_t first, std::uint64_t count) {
            verdicts fail;
            std::vector<double> stiffness(k_);
            std::vector<double> strength(k_);
            for (std::size_t j = 0; j < count; ++j) {
                const std::size_t i = candidates[static_cast<std::size_t>(first) + j];
                for (std::size_t m = 0; m < k_; ++m) {
                    stiffness[m] = samples.stiffness[i * k_ + m] / factor;
                    strength[m] = samples.strength[i * k_ + m] / factor;
                }
                fail[j] = structure_.rule()(std::span<const double>(stiffness),
                                            std::span<const double>(strength), samples.load[i]);
            }
            return fail;
        };
        indices failed;
        std::size_t seen = 0;
        const auto collect = [&](const verdicts& fail) {
            for (std::size_t j = 0; j < fail.size(); ++j, ++seen) {
                if (fail[j]) {
                    failed.push_back(candidates[seen]);
                }
            }
            return true;
        };
        const progress_callback quiet;
        if (!run_in_chunks(where, {candidates.size(), verdicts().size(), quiet, stop}, judge,
                           collect)) {
            throw cancelled("importance sampling was stopped during its pilot");
        }
        return failed;
    }

    /// Lowers the level as far as leaves about `keep` failures.
    template <class Among>
    static void lower(double& level, indices& failed, std::size_t keep, const Among& among) {
        double too_low = 0;
        for (int i = 0; i < 16 && level > 0 && failed.size() > keep + keep / 8; ++i) {
            const double trial = i == 0 ? 0 : (too_low + level) / 2;
            indices fewer = among(failed, trial);
            if (fewer.size() >= std::max<std::size_t>(keep, 1)) {
                level = trial;
                failed.swap(fewer);
            } else {
                too_low = trial;
            }
        }
    }

    /// Fits the proposal to the failures. Returns false if they are too improbable to go on.
    bool learn(batch& samples, const indices& failed, bool real) {
        std::vector<double> weights;
        for (const std::size_t i : failed) {
            weights.push_back(log_weight(samples, i));
        }
        // The largest few are levelled, so that no single sample drags the proposal to itself.
        std::vector<double> sorted = weights;
        std::sort(sorted.begin(), sorted.end());
        const double cap = sorted[sorted.size() - 1 - sorted.size() / 32];
        if (cap < -250) {
            return false;
        }
        double sum = 0;
        double squares = 0;
        for (double& weight : weights) {
            weight = std::exp(std::fmin(weight - cap, 0));
            sum += weight;
            squares += weight * weight;
        }
        std::vector<weighted_point<dimension>> members;
        std::vector<weighted_point<for_load>> loads;
        indices order(k_);
        const auto breaks_at = [&](std::size_t at) {
            return samples.strength[at] / std::fmax(std::abs(samples.stiffness[at]), 1e-300);
        };
        for (std::size_t j = 0; j < failed.size(); ++j) {
            const double weight = weights[j] * sum / squares;
            loads.push_back({samples.load_normals[failed[j]], weight});
            std::iota(order.begin(), order.end(), failed[j] * k_);
            std::sort(order.begin(), order.end(),
                      [&](std::size_t a, std::size_t b) { return breaks_at(a) < breaks_at(b); });
            for (const std::size_t at : order) {
                members.push_back({samples.member_normals[at], weight});
            }
        }
        members_.learn(members, k_, real);
        if constexpr (for_load > 0) {
            loads_.learn(loads);
        }
        return true;
    }

    const assembly<Model, Rule>& structure_;
    const Load& load_;
    std::size_t k_;
    member_proposal<dimension> members_;
    gaussian_mixture<for_load> loads_;
};

}  // namespace latewood::detail
