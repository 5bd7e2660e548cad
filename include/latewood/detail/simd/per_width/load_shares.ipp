/// \file
/// The extremes among the members of many assemblies at once.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

inline void extreme_members(bool are_shares, std::span<const double> loads,
                            std::span<const double> weights, std::span<const double> scores,
                            std::span<double> unit_load, std::span<double> largest_share,
                            std::span<double> least_score) {
    const pack unbounded = broadcast(std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < loads.size(); i += lanes) {
        pack total{};
        pack least = unbounded;
        pack most = -unbounded;
        pack score = unbounded;
        for (std::size_t at = i; at < scores.size(); at += loads.size()) {
            const pack weight = load(&weights[at]);
            total += weight;
            least = smaller(least, weight);
            most = larger(most, weight);
            score = smaller(score, load(&scores[at]));
        }
        const pack unit = are_shares ? 1.0 + 0.0 * total : load(&loads[i]) / total;
        store(&unit_load[i], unit);
        store(&largest_share[i], larger(unit * least, unit * most));
        store(&least_score[i], score);
    }
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
