#pragma once

/// \file
/// Seeded ways of splitting a sample into groups, from which a mixture's components start.

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <vector>

namespace latewood::detail {

/// The normal score of each value's rank. Ties keep their order.
LATEWOOD_CORE std::vector<double> rank_scores(const std::vector<double>& values);

/// Assigns points to groups, in one way for each replicate of a stream. Only ranks are used, so no
/// unit matters. The first way is equal slices in y. After it, overlapping clouds alternate with
/// slices of any direction and size: components may differ in spread as well as in place.
class point_splitter {
public:
    LATEWOOD_LAZY point_splitter(const std::vector<double>& x, const std::vector<double>& y)
        : x_(rank_scores(x)), y_(rank_scores(y)) {}

    LATEWOOD_CORE [[nodiscard]] std::vector<std::size_t> operator()(std::size_t groups,
                                                                    random_stream way) const;

private:
    LATEWOOD_CORE [[nodiscard]] std::vector<std::size_t> slices(
        double along_x, double along_y, const std::vector<double>& sizes) const;

    /// Each cloud has a random point for its centre and a random width. A point joins the cloud
    /// that is densest there, give or take some noise.
    LATEWOOD_CORE [[nodiscard]] std::vector<std::size_t> clouds(std::size_t groups,
                                                                const std::vector<double>& z) const;

    std::vector<double> x_;
    std::vector<double> y_;
};

/// Takes a sample apart into rows, each of which stands at a point, and joins rows into a sample.
template <class Sample>
struct sample_rows;

template <>
struct sample_rows<censored_sample> {
    using row = observation;

    static piece point(const row& r) {
        const double value = std::isfinite(r.lower) ? r.lower : r.upper;
        return {value, value};
    }

    LATEWOOD_CORE static std::vector<row> of(const censored_sample& sample);

    LATEWOOD_CORE static censored_sample joined(const std::vector<row>& rows);
};

template <>
struct sample_rows<paired_sample> {
    using row = piece;

    static piece point(const row& r) { return r; }

    LATEWOOD_CORE static std::vector<row> of(const paired_sample& pairs);

    LATEWOOD_CORE static paired_sample joined(const std::vector<row>& rows);
};

/// Splits one sample in many ways. The order of its rows does not matter.
template <class Sample>
class sample_splitter {
    using access = sample_rows<Sample>;
    using row = typename access::row;

public:
    explicit sample_splitter(const Sample& sample)
        : rows_(sorted(access::of(sample))),
          points_(coordinate(&piece::stiffness), coordinate(&piece::strength)) {}

    [[nodiscard]] std::vector<Sample> operator()(std::size_t groups, random_stream way) const {
        const std::vector<std::size_t> group = points_(groups, way);
        std::vector<std::vector<row>> parts(groups);
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            parts[group[i]].push_back(rows_[i]);
        }
        std::vector<Sample> samples;
        for (const std::vector<row>& part : parts) {
            if (part.empty()) {
                throw no_estimate(no_estimate::cause::too_few_data,
                                  "there are too few observations to start each component from");
            }
            samples.push_back(access::joined(part));
        }
        return samples;
    }

private:
    static std::vector<row> sorted(std::vector<row> rows) {
        std::sort(rows.begin(), rows.end(), [](const row& first, const row& second) {
            const piece a = access::point(first);
            const piece b = access::point(second);
            return std::tie(a.strength, a.stiffness) < std::tie(b.strength, b.stiffness);
        });
        return rows;
    }

    [[nodiscard]] std::vector<double> coordinate(double piece::* which) const {
        std::vector<double> values;
        values.reserve(rows_.size());
        for (const row& r : rows_) {
            values.push_back(access::point(r).*which);
        }
        return values;
    }

    std::vector<row> rows_;
    point_splitter points_;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/mixture/splits.ipp>
#endif
