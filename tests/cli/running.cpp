#include "cli/running.hpp"

#include "support/checks.hpp"

#include <fstream>
#include <iterator>
#include <random>
#include <sstream>

namespace latewood::test {

tool_run run_tool(const std::string& line, const std::vector<std::string>& more, bool on_terminal) {
    std::istringstream words(line);
    std::vector<std::string> arguments(std::istream_iterator<std::string>(words), {});
    arguments.insert(arguments.end(), more.begin(), more.end());
    std::ostringstream out;
    std::ostringstream err;
    const int code = cli::run(arguments, out, err, on_terminal);
    return {code, out.str(), err.str()};
}

nlohmann::json tool_json(const std::string& line, const std::vector<std::string>& more) {
    const tool_run done = run_tool(line + " --json", more);
    INFO(line, ": ", done.err);
    REQUIRE(done.code == 0);
    nlohmann::json whole = nlohmann::json::parse(done.out);
    CHECK(number_at(whole, "/format_version") == 1);
    return whole;
}

double number_at(const nlohmann::json& whole, const std::string& path) {
    return whole.at(nlohmann::json::json_pointer(path)).get<double>();
}

std::string text_at(const nlohmann::json& whole, const std::string& path) {
    const nlohmann::json& value = whole.at(nlohmann::json::json_pointer(path));
    return value.is_string() ? value.get<std::string>() : value.dump();
}

void check_fault(const tool_run& done, cli::exit_code code, const std::string& cause) {
    INFO(cause, " from ", done.err);
    CHECK(done.code == int{code});
    CHECK(done.out.empty());
    CHECK(done.err.starts_with("latewood: "));
    CHECK(done.err == mentions{cause});
    CHECK(occurrences(done.err, "\n") == 1);
}

std::string demo_file() {
    return LATEWOOD_SOURCE_DIR "/examples/cli/demo/simulated-mill-run.csv";
}

std::string bytes_of(const std::string& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

scratch_folder::scratch_folder() {
    do {
        folder_ = std::filesystem::temp_directory_path() /
                  ("latewood-test-" + std::to_string(std::random_device{}()));
    } while (!std::filesystem::create_directory(folder_));
}

scratch_folder::~scratch_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string scratch_folder::path(const std::string& name) const {
    return (folder_ / name).string();
}

std::string scratch_folder::file(const std::string& bytes, const std::string& name) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

std::size_t scratch_folder::size() const {
    return static_cast<std::size_t>(
        std::distance(std::filesystem::directory_iterator(folder_), {}));
}

}  // namespace latewood::test
