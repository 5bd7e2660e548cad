#pragma once

/// \file
/// A limit state as the searches see it: on its executor, and with a budget.

#include <latewood/reliability/detail/sampling/evaluation.ipp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Ends a search, which catches it.
struct budget_spent : std::exception {};

/// Moves every normal to within ±`reach`.
inline matrix clamped(matrix points, double reach) {
    for (double& z : points.entries()) {
        z = std::clamp(z, -reach, reach);
    }
    return points;
}

/// A margin that is below zero where the given one is not.
inline double reversed_margin(double margin) {
    return margin == 0 ? -(std::numeric_limits<double>::min)() : -margin;
}

class counted_calls {
public:
    /// `progress` is told the calls made. All must outlive this.
    counted_calls(const limit_state_view& state, const executor_view& where,
                  const progress_callback& progress, const stop_token& stop, std::uint64_t seed,
                  std::uint64_t budget)
        : state_(state), where_(where), progress_(progress), stop_(stop),
          dimension_(state.dimension), seed_(seed), budget_(budget) {}

    [[nodiscard]] const limit_state_view& state() const { return state_; }
    [[nodiscard]] const executor_view& where() const { return where_; }
    [[nodiscard]] const stop_token& stop() const { return stop_; }
    [[nodiscard]] std::size_t dimension() const { return dimension_; }
    [[nodiscard]] std::uint64_t made() const { return made_; }
    [[nodiscard]] std::uint64_t left() const { return budget_ - made_; }

    /// Counts calls that are about to be made.
    LATEWOOD_LAZY void spend(std::size_t calls) {
        if (calls > budget_ - made_) {
            throw budget_spent();
        }
        made_ += calls;
    }

    LATEWOOD_LAZY [[nodiscard]] std::vector<double> margins(const matrix& points,
                                                            std::optional<std::size_t> part = {}) {
        spend(points.rows());
        std::vector<double> values = batch(clamped(points, reach), part, made_ - points.rows());
        if (seeks_survival) {
            std::transform(values.begin(), values.end(), values.begin(), reversed_margin);
        }
        return values;
    }

    LATEWOOD_LAZY [[nodiscard]] std::vector<double> margins(const point_list& points) {
        return margins(as_rows(points, dimension_));
    }

    LATEWOOD_LAZY [[nodiscard]] double margin(const std::vector<double>& z) {
        return margins(point_list{z})[0];
    }

    /// A stream that nothing has used yet.
    random_stream fresh_stream() { return {seed_, next_stream_++}; }

    LATEWOOD_LAZY [[nodiscard]] matrix fresh_normals(std::size_t count) {
        return normal_points(fresh_stream(), 0, count, dimension_);
    }

    LATEWOOD_LAZY [[nodiscard]] point_list fresh_points(std::size_t count) {
        return rows_of(fresh_normals(count), all_indices(count));
    }

    /// Normals beyond ±`reach` are too improbable to matter, and a user's function may be undefined
    /// there, so it is called at the nearest point within.
    double reach = infinity;
    /// If failure is nearly certain, survival is the rare event, and takes its place throughout.
    bool seeks_survival = false;

private:
    /// The margins of the whole, or of one part of a system, after `before` other calls.
    LATEWOOD_LAZY [[nodiscard]] std::vector<double> batch(const matrix& points,
                                                          std::optional<std::size_t> part,
                                                          std::uint64_t before) const {
        progress_callback report;
        if (progress_) {
            report = [&](std::uint64_t done, std::uint64_t total) {
                progress_(before + done, before + total);
            };
        }
        return margins_on(where_, points, report, stop_,
                          [&](std::span<const double> z, std::span<double> margins) {
                              if (state_.part_margins == nullptr) {
                                  evaluate(state_, z, margins);
                                  return;
                              }
                              std::vector<double> parts(state_.parts);
                              for (std::size_t i = 0; i < margins.size(); ++i) {
                                  const double whole = evaluate_parts(
                                      state_, z.subspan(i * dimension_, dimension_), parts);
                                  // A part leads the way, but only the whole says what has failed.
                                  const bool agrees = part && (parts[*part] < 0) == (whole < 0);
                                  margins[i] = agrees ? parts[*part] : whole;
                              }
                          });
    }

    const limit_state_view& state_;
    const executor_view& where_;
    const progress_callback& progress_;
    const stop_token& stop_;
    std::size_t dimension_;
    std::uint64_t seed_;
    std::uint64_t budget_;
    std::uint64_t made_ = 0;
    std::uint32_t next_stream_ = 128;  // the estimate and the cross-entropy method take lower ones
};

}  // namespace latewood::detail
