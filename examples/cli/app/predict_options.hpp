#pragma once

/// \file
/// The options that `predict` has beyond those of every command.

#include "app/adjustment_options.hpp"
#include "app/options.hpp"
#include "commands/predict/request.hpp"
#include "paths.hpp"

#include <filesystem>

namespace latewood::cli::syntax {

/// `--predictor` takes every word that follows it, and so a file's name too if that comes last.
inline void take_file_apart(predict_request& request) {
    for (std::vector<std::string>* names : {&request.predictors, &request.categories}) {
        std::error_code unknown;
        if (request.file.path.empty() && names->size() > 1 &&
            (names->back() == "-" || std::filesystem::exists(path_of(names->back()), unknown))) {
            request.file.path = names->back();
            names->pop_back();
        }
    }
}

/// `command` has the options of a file already.
inline void add_predict_options(CLI::App* command, options& add, predict_request& request) {
    command->get_option("FILE")->required(false)->description(
        "The tested pieces, or with --model the pieces to score");
    command->parse_complete_callback([&request] { take_file_apart(request); });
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
    add_adjustments(add, request.file);
    // A predictor stays as the machine reads it.
    for (const char* of_stiffness : {"--stiffness-line", "--global-stiffness"}) {
        command->remove_option(command->get_option(of_stiffness));
    }
    for (const char* other :
         {"--depth", "--span", "--span-ratio", "--to-2x8", "--nominal-size", "--tested-in",
          "--moisture", "--strength", "--status", "--count", "--lot", "--weight", "--where",
          "--predictor", "--category", "--save"}) {
        model->excludes(other);
    }
}

}  // namespace latewood::cli::syntax
