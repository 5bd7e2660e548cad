#pragma once

/// \file
/// Writing a file whole or not at all.

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli {

/// A result could not be written.
class output_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The first line of a figure's file, by which the tool knows its own.
inline constexpr std::string_view figure_mark = "<!-- Made by latewood -->\n";

/// Throws `output_error` if `path` is no place for a result: its folder is missing, or it is a
/// folder or one of the `inputs` ("-" for standard input). Without `force` it also throws for any
/// file with content that is not one of the tool's own pages or figures.
void check_destination(const std::string& path, const std::vector<std::string>& inputs, bool force);

/// Whether the path names the program's standard output, or the file that this goes to.
bool is_standard_output(const std::string& path);

/// Makes the folder, unless it is there. Throws `output_error` if it cannot.
void make_folder(const std::string& path);

/// Makes `content` the file at `path`. If that fails, it throws `output_error` and leaves an older
/// file as it was. Links are followed and stay links, and an older file's permissions are kept.
void replace_file(const std::string& path, const std::string& content);

}  // namespace latewood::cli
