#pragma once

/// \file
/// The program `latewood`, apart from `main`.

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace latewood::cli {

/// The exit codes.
enum exit_code : std::uint8_t {
    success = 0,
    bad_file = 1,     ///< The file cannot be read, or contradicts an option.
    bad_request = 2,  ///< The command line is wrong, or asks for the impossible.
    no_result = 3,    ///< All is valid, but there is no answer.
    not_written = 4,  ///< The result could not be written.
    other_fault = 5,  ///< Anything else, such as a lack of memory.
};

/// Runs the command line, which does not include the program's name. Results go to `out` and
/// messages to `err`, and so does a progress bar if `err` is a terminal.
exit_code run(std::vector<std::string> arguments, std::ostream& out, std::ostream& err,
              bool err_is_terminal = false);

}  // namespace latewood::cli
