#pragma once

#include <latewood/core/detail/whole_count.ipp>
#include <latewood/sample/censored_sample.hpp>

namespace latewood {

LATEWOOD_PUBLIC void censored_sample::add_exact(double strength, whole_count count,
                                                truncation known) {
    add({detail::require_finite("an exact strength", strength), strength, count.value, known});
}

LATEWOOD_PUBLIC void censored_sample::add_above(double load, whole_count count, truncation known) {
    add({detail::require_finite("a survived load", load), detail::infinity, count.value, known});
}

LATEWOOD_PUBLIC void censored_sample::add_below(double load, whole_count count, truncation known) {
    add({-detail::infinity, detail::require_finite("a breaking load", load), count.value, known});
}

LATEWOOD_PUBLIC void censored_sample::add_between(double lower, double upper, whole_count count,
                                                  truncation known) {
    detail::require_number("an interval's lower end", lower);
    detail::require(upper > lower, "an interval's upper end", upper, "lie above its lower end");
    add({lower, upper, count.value, known});
}

LATEWOOD_PUBLIC void censored_sample::add(const observation& row) {
    check(row);
    if (row.exact() && row.count == 1 && !row.known.applies()) {
        singles_.push_back(row.lower);
    } else if (row.count > 0) {
        groups_.push_back(row);
    }
    size_ += row.count;
    exact_ += row.exact() ? row.count : 0;
}

LATEWOOD_CORE void censored_sample::check(const observation& row) const {
    using detail::require;
    if (lots_) {
        throw invalid_input("a piece cannot be added to a sample that has lots or weights");
    }
    detail::require_number("an observation's lower end", row.lower);
    require(row.upper >= row.lower, "an observation's upper end", row.upper,
            "not lie below its lower end");
    require(std::isfinite(row.lower) || std::isfinite(row.upper), "an observation's upper end",
            row.upper, "be finite unless its lower end is");
    require(static_cast<double>(size_) + static_cast<double>(row.count) < detail::most_pieces,
            "a count", row.count, "not be negative, nor bring the sample to 1e15 pieces");
    require(row.known.above < row.known.below &&
                (row.exact() ? row.known.above <= row.upper : row.known.above < row.upper),
            "a lower truncation limit", row.known.above,
            "lie below the observation and the upper limit");
    require(row.exact() ? row.known.below >= row.lower : row.known.below > row.lower,
            "an upper truncation limit", row.known.below, "lie above the observation");
}

}  // namespace latewood
