#include "render/file.hpp"

#include "paths.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <random>
#include <system_error>

namespace latewood::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_to_write(const std::string& path, const std::string& reason) {
    throw output_error("cannot write " + path + ": " + reason);
}

std::error_code write_to(const fs::path& path, const std::string& content,
                         std::ios::openmode mode) {
    errno = 0;
    std::ofstream file(path, mode | std::ios::binary);
    file << content;
    file.close();
    return file ? std::error_code{}
                : std::error_code{errno != 0 ? errno : EIO, std::generic_category()};
}

/// Writes a neighbour of the target, which then takes its name in one step.
std::error_code swap_in(const fs::path& target, const std::string& content) {
    const fs::path draft =
        target.parent_path() / (".latewood-" + std::to_string(std::random_device{}()) + ".tmp");
    std::error_code ignored;
    const fs::file_status old = fs::status(target, ignored);
    // A rename would also replace a file that is protected against writing.
    std::error_code fault =
        fs::exists(old) ? write_to(target, "", std::ios::app) : std::error_code{};
    if (!fault) {
        fault = write_to(draft, content, std::ios::trunc);
    }
    if (!fault && fs::exists(old)) {
        fs::permissions(draft, old.permissions(), ignored);  // not every file system has them
    }
    if (!fault) {
        fs::rename(draft, target, fault);
    }
    fs::remove(draft, ignored);
    return fault;
}

/// A page is known by its start, and by the tool's name in its head or its footer.
bool is_own_page(const fs::path& path, std::uintmax_t size) {
    constexpr std::uintmax_t end_bytes = 4096;
    std::ifstream file(path, std::ios::binary);
    std::string head(static_cast<std::size_t>((std::min)(size, end_bytes)), '\0');
    std::string foot = head;
    const auto length = static_cast<std::streamsize>(head.size());
    file.read(head.data(), length).seekg(-length, std::ios::end).read(foot.data(), length);
    return file && head.starts_with("<!DOCTYPE html>") &&
           (head.find(R"(<meta name="generator" content="latewood )") != std::string::npos ||
            foot.find("<footer>Made by latewood ") != std::string::npos);
}

}  // namespace

void check_destination(const std::string& path, const std::string& input, bool force) {
    std::error_code ignored;
    const fs::path place = path_of(path);
    const fs::path folder = place.parent_path();
    if (!folder.empty() && !fs::is_directory(folder, ignored)) {
        refuse_to_write(path, "there is no folder " + text_of(folder));
    }
    if (fs::is_directory(place, ignored)) {
        refuse_to_write(path, "it is a folder");
    }
    if (fs::equivalent(place, path_of(input == "-" ? "/dev/stdin" : input), ignored)) {
        refuse_to_write(path, "it is the file of data");
    }
    if (force || !fs::is_regular_file(place, ignored)) {
        return;
    }
    if (const auto size = fs::file_size(place, ignored); size > 0 && !is_own_page(place, size)) {
        refuse_to_write(path, "the file exists, and is not a page that latewood made. Give "
                              "another name, or --force to replace it");
    }
}

void replace_file(const std::string& path, const std::string& content) {
    const fs::path place = path_of(path);
    std::error_code fault;
    if (fs::is_other(fs::status(place, fault))) {  // a device or a pipe must not be replaced
        fault = write_to(place, content, std::ios::app);
    } else if (const fs::path target = fs::weakly_canonical(place, fault); !fault) {
        fault = swap_in(target, content);
    }
    if (fault) {
        refuse_to_write(path, fault.message());
    }
}

}  // namespace latewood::cli
