/// \file
/// Sums and maps over spans of any length, for the fits.

namespace latewood::detail::simd::LATEWOOD_WIDTH {

LATEWOOD_INLINE double largest_lane(pack x) {
    return across(x, [](double a, double b) { return a > b ? a : b; });
}

inline interval least_and_greatest(std::span<const double> values) {
    pack least = broadcast(infinity);
    pack greatest = -least;
    for (std::size_t i = 0; i < values.size(); i += lanes) {
        const pack x = load_padded(values, i, values[i]);
        least = smaller(least, x);
        greatest = larger(greatest, x);
    }
    return {-largest_lane(-least), largest_lane(greatest)};
}

inline std::array<double, 2> write_log_ratios(std::span<const double> values, double least,
                                              double reference, std::span<double> logs) {
    pack sums{};
    pack squares{};
    std::size_t i = 0;
    if (const double unit = 1 / reference; std::isnormal(unit) && std::isnormal(least * unit)) {
        for (; i + lanes <= values.size(); i += lanes) {
            const pack t = pack_log(load(&values[i]) * unit);
            store(&logs[i], t);
            sums += t;
            squares += t * t;
        }
    }
    std::array totals{sum_of_lanes(sums), sum_of_lanes(squares)};
    for (; i < values.size(); ++i) {
        logs[i] = log_ratio(values[i], reference);
        totals = {totals[0] + logs[i], totals[1] + logs[i] * logs[i]};
    }
    return totals;
}

inline std::array<double, 2> shift_and_scale(std::span<double> values, double origin, double unit) {
    pack sums{};
    pack squares{};
    for (std::size_t i = 0; i < values.size(); i += lanes) {
        const pack x = (load_padded(values, i, origin) - origin) * (1 / unit);
        store_within(values, i, x);
        sums += x;
        squares += x * x;
    }
    return {sum_of_lanes(sums), sum_of_lanes(squares)};
}

inline double sum_of_products(std::span<const double> x, std::span<const double> y) {
    pack sums{};
    for (std::size_t i = 0; i < x.size(); i += lanes) {
        sums += load_padded(x, i, 0) * load_padded(y, i, 0);
    }
    return sum_of_lanes(sums);
}

}  // namespace latewood::detail::simd::LATEWOOD_WIDTH
