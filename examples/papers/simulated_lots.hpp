#pragma once

// Simulated timber that comes in lots, for the table of coverage and for the tests.

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/uniform.hpp>
#include <latewood/sample/lots.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace papers {

/// Pieces by their normal scores, so that any distribution can be their strength.
struct pieces_in_lots {
    std::vector<double> scores;
    std::vector<std::size_t> lots;

    template <class Model>
    [[nodiscard]] std::vector<double> values(const Model& strength) const {
        std::vector<double> all;
        all.reserve(scores.size());
        for (const double z : scores) {
            all.push_back(latewood::from_normal_score(strength, z));
        }
        return all;
    }

    template <class Model>
    [[nodiscard]] latewood::censored_sample sample(const Model& strength) const {
        return latewood::in_lots(values(strength), lots);
    }
};

/// About 360 pieces, in lots whose sizes lie evenly within `unevenness` of their mean. A piece's
/// score is its lot's effect plus its own.
struct lot_programme {
    std::size_t lots;
    double share;  // of the scores' variance that lies between lots
    double unevenness = 0.7;
    double pieces = 360;

    [[nodiscard]] pieces_in_lots operator()(std::uint64_t seed, std::uint32_t trial) const {
        const latewood::normal standard{0, 1};
        const auto sizes = latewood::draw(latewood::uniform{-1, 1}, lots, {3 * seed, trial});
        const auto effects = latewood::draw(standard, lots, {3 * seed + 1, trial});
        pieces_in_lots found;
        for (std::size_t lot = 0; lot < lots; ++lot) {
            const double size = pieces / static_cast<double>(lots) * (1 + unevenness * sizes[lot]);
            found.lots.insert(found.lots.end(), static_cast<std::size_t>(std::lround(size)), lot);
        }
        found.scores = latewood::draw(standard, found.lots.size(), {3 * seed + 2, trial});
        for (std::size_t i = 0; i < found.scores.size(); ++i) {
            found.scores[i] =
                std::sqrt(share) * effects[found.lots[i]] + std::sqrt(1 - share) * found.scores[i];
        }
        return found;
    }
};

}  // namespace papers
