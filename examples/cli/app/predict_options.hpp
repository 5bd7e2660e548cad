#pragma once

/// \file
/// The options that `predict` has beyond those of every command.

#include "app/options.hpp"
#include "commands/predict/request.hpp"

namespace latewood::cli::syntax {

/// `command` has the options of a file already.
inline void add_predict_options(CLI::App* command, options& add, predict_request& request) {
    command->get_option("FILE")->required(false)->description(
        "The tested pieces, or with --model the pieces to score");
    const auto add_columns = [&](const std::string& name, words& to, const std::string& help) {
        return add.each(name, "COLUMN...", to, help)->expected(1, -1)->allow_extra_args();
    };
    add_columns("--predictor", request.predictors, "What is known of a piece: numbers or labels");
    add_columns("--category", request.categories, "Predictors whose numbers are only labels");
    add.text("--pieces", "FILE", request.pieces, "The pieces to score [the tested ones]");
    add.real("--probability", probability, request.probability,
             "That a piece is weaker than its lower bound [0.05]");
    add.text("--save", "FILE", request.save, "Keep the model in this file");
    auto* model = add.text("--model", "FILE", request.model, "Apply a kept model, with no tests");
    for (const char* other : {"--strength", "--status", "--count", "--lot", "--weight", "--where",
                              "--predictor", "--category", "--save"}) {
        model->excludes(other);
    }
}

}  // namespace latewood::cli::syntax
