#pragma once

/// \file
/// The sets of pieces that a statistic may sum up, kept up to date along the rows.

#include "read/figures.hpp"

#include <array>

namespace latewood::cli::reading {

/// The pieces since the last summary, since the last break, of each class and of the whole table.
/// Each is kept with and without the odd rows, which may be a summary that is yet to be found.
class scopes {
public:
    /// The rows must outlive the object.
    scopes(const std::vector<measured_row>& rows, double step);

    /// Counts the next row that is a piece.
    void add(std::size_t index);

    /// Notes that a summary has ended the current pieces.
    void close() { is_closed_ = true; }

    /// The figures of the pieces so far. `of_all_classes` is for a summary of the whole table.
    void moment_figures(std::vector<figure>& figures, bool of_all_classes) const;

    /// Adds the order statistics of the scope whose moments these are. These take a pass over its
    /// rows, so they are withheld once they have cost many passes over the table.
    void add_order_figures(std::vector<figure>& figures, const moments& sums);

private:
    struct scope {
        moments sums;
        std::size_t begin = 0;  ///< Into `pieces_`.
    };
    enum : std::size_t { section, plain_section, run, whole, plain_whole, kinds };

    const std::vector<measured_row>* rows_;
    double step_;
    std::array<scope, kinds> scopes_{};
    std::array<std::vector<scope>, 2> classes_;
    std::vector<std::uint32_t> pieces_;
    std::size_t budget_;
    bool is_closed_ = false;
};

}  // namespace latewood::cli::reading
