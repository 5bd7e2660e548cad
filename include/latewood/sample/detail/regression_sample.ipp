#pragma once

#include <latewood/sample/regression_sample.hpp>

#include <algorithm>
#include <cmath>

namespace latewood {

LATEWOOD_CORE void regression_sample::settle() {
    using namespace detail;
    require(size() > 0, "the number of pieces", size(), "be at least 1");
    for (const predictor_column& column : predictors_) {
        require(column.values.size() == size(), "the number of values of " + column.name,
                column.values.size(), "be that of the strengths");
        require_data(column.name, column.values);
        if (const auto levels = static_cast<double>(column.levels.size()); levels > 0) {
            require_each(
                column.name, column.values,
                [=](double x) { return x >= 0 && x < levels && x == std::floor(x); },
                "be the index of one of its levels");
        }
    }
    require(lots_.empty() || lots_.size() == size(), "the number of entries for lots", lots_.size(),
            "be 0 or that of the strengths");
    require(weights_.empty() || weights_.size() == size(), "the number of weights", weights_.size(),
            "be 0 or that of the strengths");
    require_each(
        "weights", weights_, [](double x) { return x > 0 && x < infinity; },
        "be positive and finite");
    double average = 0;
    bool equal = true;
    for (const double weight : weights_) {
        average += weight / static_cast<double>(size());
        equal = equal && weight == weights_.front();
    }
    weights_.resize(equal ? 0 : size());
    for (double& weight : weights_) {
        weight /= average;
    }
}

}  // namespace latewood

namespace latewood::detail {

template <class Value>
std::vector<Value> entries_at(const std::vector<Value>& all, std::span<const std::size_t> indices) {
    std::vector<Value> some;
    for (std::size_t i = 0; i < indices.size() && !all.empty(); ++i) {
        some.push_back(all[indices[i]]);
    }
    return some;
}

LATEWOOD_CORE regression_sample pieces_at(const regression_sample& sample,
                                          std::span<const std::size_t> indices) {
    std::vector<predictor_column> columns;
    for (const predictor_column& column : sample.predictors()) {
        columns.push_back({column.name, entries_at(column.values, indices), column.levels});
    }
    return {entries_at(sample.strengths(), indices), std::move(columns),
            entries_at(sample.lots(), indices), entries_at(sample.weights(), indices)};
}

LATEWOOD_CORE std::vector<double> predictors_at(const regression_sample& sample,
                                                std::size_t piece) {
    std::vector<double> values;
    values.reserve(sample.predictors().size());
    for (const predictor_column& column : sample.predictors()) {
        values.push_back(column.values[piece]);
    }
    return values;
}

LATEWOOD_CORE censored_sample strengths_alone(const regression_sample& sample) {
    censored_sample alone;
    for (const measurement& one : sample.strengths()) {
        if (!unbounded(one.bounds())) {
            alone.add({one.bounds().lower, one.bounds().upper});
        }
    }
    return alone;
}

/// The highest load that a piece is known to have met.
inline double last_load(const observation& row) {
    return row.survived() ? row.lower : row.upper;
}

LATEWOOD_LAZY std::vector<std::pair<double, double>> ended_below(const censored_sample& sample,
                                                                 double load) {
    std::vector<std::pair<double, double>> rows;
    sample.for_each([&](const observation& row) {
        rows.insert(rows.end(), last_load(row) < load ? row.count : 0, {row.lower, row.upper});
    });
    std::sort(rows.begin(), rows.end());
    return rows;
}

LATEWOOD_CORE regression_sample censored_like(const regression_sample& sample,
                                              const censored_sample& seen) {
    double load = -infinity;
    bool truncated = false;
    seen.for_each([&](const observation& row) {
        load = std::fmax(load, last_load(row));
        truncated = truncated || row.known.applies();
    });
    std::vector<measurement> strengths = sample.strengths();
    for (measurement& one : strengths) {
        if (one.bounds().lower >= load && one.bounds().upper > load) {
            one = measurement::above(load);
        }
    }
    regression_sample ended(strengths, sample.predictors(), sample.lots(), sample.weights());
    const censored_sample made = strengths_alone(ended);
    if (truncated || made.size() != seen.size() ||
        ended_below(made, load) != ended_below(seen, load)) {
        throw invalid_input("this censoring policy does not end all tests at one load, so it does "
                            "not say what is known of which piece; give each piece's result as a "
                            "measurement");
    }
    return ended;
}

}  // namespace latewood::detail
