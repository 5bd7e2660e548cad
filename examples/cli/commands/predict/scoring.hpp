#pragma once

/// \file
/// Pieces in, their bounds out, a block at a time.

#include "commands/predict/model_file.hpp"
#include "commands/result.hpp"
#include "read/specimens.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace latewood::cli {

/// One row, and what the model makes of it.
struct scored_piece {
    enum class standing : std::uint8_t { scored, outside, unscored };

    std::size_t line = 0;
    std::string id;
    std::string note;  ///< Why it is outside the tests, or has no bound.
    standing status = standing::scored;
    double median = 0;
    double lower_bound = 0;
};

/// Writes each piece as JSON or CSV, if either is wanted, and keeps only counts and the first few.
class piece_scorer {
public:
    piece_scorer(const kept_model& model, double probability, const settings& how);

    /// Takes a row, which has a value for each predictor unless it has a `fault`.
    void add(std::size_t line, std::string id, std::span<const double> values, std::string fault);

    /// Writes the last pieces, and tells the result so. No more can be added.
    void finish(result& to);

    /// Adds the counts to the fields, and what they mean to the conclusions.
    void conclude(const std::string& file, result& to) const;

    /// Adds the table of the first pieces.
    void add_table(document& page) const;

private:
    void score_block();
    void write(const std::string& text) const;
    [[nodiscard]] std::string line_of(const scored_piece& piece) const;
    [[nodiscard]] std::uint64_t total() const { return counts_[0] + counts_[1] + counts_[2]; }

    const kept_model& model_;
    double probability_;
    std::ostream* out_;  ///< Null if nobody reads every piece.
    bool json_;
    std::vector<scored_piece> block_;
    std::vector<std::vector<double>> columns_;
    std::vector<scored_piece> first_;
    std::array<std::uint64_t, 3> counts_{};  ///< By standing.
    std::array<scored_piece, 3> examples_;   ///< The first of each.
    double sum_of_bounds_ = 0;
};

/// Scores every row of a file that has the model's predictors. It returns the notes on its reading.
findings score_file(const source& from, bool needs_id, const kept_model& model,
                    piece_scorer& scorer);

}  // namespace latewood::cli
