#pragma once

#include <latewood/sample/detail/ranks.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <tuple>

namespace latewood::detail {

/// The observations by the load at which their test ended. At one load come first the pieces that
/// had broken by then, next those that broke at it, and last its survivors.
LATEWOOD_LAZY std::vector<observation> sorted_rows(const censored_sample& sample) {
    const auto place = [](const observation& row) {
        return std::tuple{row.survived() ? row.lower : row.upper, row.survived(), row.exact()};
    };
    const auto before = [&](const observation& a, const observation& b) {
        return place(a) < place(b);
    };
    const sample_parts parts(sample);
    std::vector<double> singles = copy_values(parts.singles);  // quicker to sort than rows
    std::sort(singles.begin(), singles.end());
    std::vector<observation> groups(parts.groups.begin(), parts.groups.end());
    std::sort(groups.begin(), groups.end(), before);
    std::vector<observation> rows;
    rows.reserve(singles.size() + groups.size());
    auto next = groups.begin();
    for (const double x : singles) {
        for (; next != groups.end() && before(*next, {x, x}); ++next) {
            rows.push_back(*next);
        }
        rows.push_back({x, x});
    }
    rows.insert(rows.end(), next, groups.end());
    return rows;
}

LATEWOOD_CORE std::vector<observation> in_order(const censored_sample& sample,
                                                std::string_view method) {
    std::vector<observation> rows = sorted_rows(sample);
    double last_ranked = -infinity;
    for (const observation& row : rows) {
        if (row.known.applies()) {
            throw invalid_input(
                std::string(method) +
                " needs observations without truncation, because others have no rank");
        }
        if (row.lower < last_ranked) {
            throw invalid_input(std::string(method) +
                                " needs the rank of each failure, but a piece that broke between " +
                                to_text(row.lower) + " and " + to_text(row.upper) +
                                " may lie on either side of " + to_text(last_ranked));
        }
        last_ranked = row.exact() || row.survived() ? row.lower : last_ranked;
    }
    return rows;
}

LATEWOOD_CORE std::vector<ranked_failure> adjusted_ranks(const censored_sample& sample,
                                                         std::string_view method) {
    require(sample.exact_count() <= most_listed_pieces, "the number of failures",
            sample.exact_count(), "be at most 1e9 to be ranked");
    std::vector<ranked_failure> failures;
    failures.reserve(sample.exact_count());
    const auto size = static_cast<double>(sample.size());
    double remaining = size;
    double rank = 0;
    for (const observation& row : in_order(sample, method)) {
        const double increment = (size + 1 - rank) / (remaining + 1);
        for (std::size_t i = 0; row.exact() && i < row.count; ++i) {
            rank += increment;
            failures.push_back({row.lower, rank});
        }
        rank += row.exact() || row.survived() ? 0 : increment * static_cast<double>(row.count);
        remaining -= static_cast<double>(row.count);
    }
    return failures;
}

}  // namespace latewood::detail
