#pragma once

/// \file
/// The file in which a strength model is kept. It is a stored format, which every later release
/// must open: docs/reference/model-file.md defines it, and says how it may change.

#include <latewood/analysis/field_tree.hpp>
#include <latewood/inference/strength_predictor.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace latewood::cli {

/// A predictor, with all that is needed to apply it to another file.
struct kept_model {
    strength_predictor predictor;
    std::string strength;            ///< The name of its column.
    std::string strength_unit;       ///< Empty if it is not known.
    std::vector<std::string> units;  ///< Likewise, of each predictor.
    std::string tests;               ///< The name of their file.
    std::uint64_t pieces = 0;
    std::vector<std::string> cautions = {};  ///< Those on the fit, as sentences.
    std::string adjustment = {};  ///< How the tested strengths were adjusted, if they were.
};

/// The model as its file has it.
field_tree model_fields(const kept_model& model);

/// Throws `output_error` unless a model may be written there. An older model may be replaced.
void check_model_destination(const std::string& path, const std::vector<std::string>& inputs,
                             bool force);

/// Writes the file whole or not at all.
void save_model(const kept_model& model, const std::string& path);

/// Throws `input_error` for a file that is no model, is damaged, or is of a newer version.
kept_model load_model(const std::string& path);

}  // namespace latewood::cli
