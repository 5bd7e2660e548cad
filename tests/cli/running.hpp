#pragma once

/// \file
/// Running the tool in the tests' own process.

#include "app/run.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace latewood::test {

/// What a run of the tool left behind.
struct tool_run {
    int code = 0;
    std::string out;
    std::string err;
};

/// Runs the words of `line`, followed by `more`, which may hold spaces.
tool_run run_tool(const std::string& line, const std::vector<std::string>& more = {},
                  bool on_terminal = false);

/// The same with `--json`. The run must succeed.
nlohmann::json tool_json(const std::string& line, const std::vector<std::string>& more = {});

/// The number at a path like "/grades/0/n". It throws if there is none.
double number_at(const nlohmann::json& whole, const std::string& path);

/// The text at a path, or else the value as JSON writes it.
std::string text_at(const nlohmann::json& whole, const std::string& path);

/// Checks that a run ends with this code, no result, and one line that holds `cause`.
void check_fault(const tool_run& done, cli::exit_code code, const std::string& cause);

/// The bundled mill run.
std::string demo_file();

/// The bytes of a file.
std::string bytes_of(const std::string& path);

/// How often `part` occurs in `text`.
std::size_t occurrences(const std::string& text, const std::string& part);

/// An empty folder, which lasts as long as this object.
class scratch_folder {
public:
    scratch_folder();
    scratch_folder(const scratch_folder&) = delete;
    scratch_folder& operator=(const scratch_folder&) = delete;
    ~scratch_folder();

    /// The path of a file in it.
    [[nodiscard]] std::string path(const std::string& name) const;
    /// Writes a file, and returns its path.
    [[nodiscard]] std::string file(const std::string& bytes,
                                   const std::string& name = "pieces.csv") const;
    /// How many files it holds.
    [[nodiscard]] std::size_t size() const;

private:
    std::filesystem::path folder_;
};

}  // namespace latewood::test
