#pragma once

/// \file
/// From the words of a command line to a request.

#include "commands/commands.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace latewood::cli {

/// The text that `--help` or `--version` asks for.
struct notice {
    std::string text;
};

/// What a command line asks for.
struct invocation {
    std::variant<notice, report_request, assembly_request, study_request, group_request,
                 compare_request, plan_request, inspect_request, classify_request, settings_request>
        request;
    std::string data_file;                ///< Empty if the command reads none.
    std::vector<std::string> more_files;  ///< Any others that it reads.
    std::vector<std::string> words;       ///< The command line itself.
    bool json = false;
    std::string html_file;
    bool force = false;  ///< Whether an output may replace a file that the tool did not make.
    std::uint64_t seed = 0;
    std::optional<std::size_t> threads;
};

/// Reads a command line. Throws `invalid_input` if it is wrong.
invocation parse(std::vector<std::string> arguments);

}  // namespace latewood::cli
