#pragma once

/// \file
/// A joint model that starts from a piece's breaking strain: its strength over its stiffness.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/population/joint_model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace latewood::detail {

/// The pieces between two quantiles of strain, and their stiffness.
struct strain_band {
    interval levels;
    lognormal stiffness;

    [[nodiscard]] double share() const { return levels.upper - levels.lower; }
};

struct banded_form {
    any_distribution strain;
    std::vector<strain_band> bands;  // from the level 0 to 1
    std::vector<double> scores;      // at which each band but the last ends
    any_distribution stiffness;
    any_distribution strength;
};

/// The total load at the first break among members that share by stiffness.
LATEWOOD_CORE any_distribution banded_capacity(const any_distribution& strain,
                                               const std::vector<strain_band>& bands,
                                               std::size_t members, double tolerance);

/// Strain has any distribution, and stiffness is lognormal within each band of it.
class banded_lumber {
public:
    /// How many independent standard normals one piece takes.
    static constexpr std::size_t dimension = 2;

    /// \cond INTERNAL
    LATEWOOD_CORE banded_lumber(any_distribution strain, std::vector<strain_band> bands);
    /// \endcond

    /// The distribution of stiffness.
    [[nodiscard]] const any_distribution& stiffness() const { return form().stiffness; }
    /// The distribution of strength, as the product of strain and stiffness.
    [[nodiscard]] const any_distribution& strength() const { return form().strength; }

    /// The piece that these independent standard normals stand for. The second sets its strain.
    [[nodiscard]] piece from_normal_scores(std::span<const double, dimension> z) const {
        const auto band = std::ranges::lower_bound(form().scores, z[1]) - form().scores.begin();
        const double own =
            form().bands[static_cast<std::size_t>(band)].stiffness.from_normal_score(z[0]);
        return {own, own * form().strain.from_normal_score(z[1])};
    }

    /// The normal score of `strength` among the pieces of this `stiffness`.
    [[nodiscard]] double conditional_score(double strength, double stiffness) const {
        const double own =
            std::clamp(require_number("the stiffness", stiffness),
                       (std::numeric_limits<double>::min)(), (std::numeric_limits<double>::max)());
        const double p = form().strain.cdf(strength / own);
        const double q = form().strain.survival(strength / own);
        double top = -infinity;
        for (const strain_band& band : form().bands) {
            top = std::fmax(top, band.stiffness.log_pdf(own));
        }
        double below = 0;
        double above = 0;
        for (const strain_band& band : form().bands) {
            const double density = std::exp(band.stiffness.log_pdf(own) - top);
            below += density * std::clamp(p - band.levels.lower, 0.0, band.share());
            above += density * std::clamp(q - (1 - band.levels.upper), 0.0, band.share());
        }
        return below < above ? gauss::quantile(below / (below + above))
                             : -gauss::quantile(above / (below + above));
    }

    /// \cond INTERNAL
    friend const std::vector<strain_band>& bands_of(const banded_lumber& model) {
        return model.form().bands;
    }

    template <std::derived_from<banded_lumber> Self>
    friend any_distribution own_capacity(const Self& model, std::size_t members, double tolerance) {
        return banded_capacity(model.form().strain, model.form().bands, members, tolerance);
    }
    /// \endcond

private:
    [[nodiscard]] const banded_form& form() const { return *form_; }

    never_emptied<std::shared_ptr<const banded_form>> form_;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/population/detail/banded_lumber.ipp>
#endif
