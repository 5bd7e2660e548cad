#pragma once

/// \file
/// Writing a file whole or not at all.

#include <stdexcept>
#include <string>

namespace latewood::cli {

/// A result could not be written.
class output_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws `output_error` if `path` is no place for a result: its folder is missing, or it is a
/// folder or the file `input` ("-" for standard input). Without `force` it also throws for any file
/// with content that is not one of the tool's own pages.
void check_destination(const std::string& path, const std::string& input, bool force);

/// Makes `content` the file at `path`. If that fails, it throws `output_error` and leaves an older
/// file as it was. A link is followed, and an older file's permissions are kept.
void replace_file(const std::string& path, const std::string& content);

}  // namespace latewood::cli
