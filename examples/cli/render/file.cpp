#include "render/file.hpp"

#include "mention.hpp"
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

/// A name like /dev/stdout stands for a file that is open already, and must not be replaced.
bool names_open_file(const fs::path& path) {
    std::error_code ignored;
    const fs::path folder =
        fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored);
    return folder.filename() == "fd" &&
           (folder == "/dev/fd" || text_of(folder).starts_with("/proc/"));
}

/// The end of a chain of symbolic links, which need not exist.
fs::path followed(fs::path path) {
    constexpr int most_links = 40;  // beyond them there is a loop, which the write reports
    std::error_code ignored;
    for (int i = 0; i < most_links && !names_open_file(path) && fs::is_symlink(path, ignored);
         ++i) {
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return path;
}

/// Writes a neighbour of the target, which then takes its name in one step. A file with several
/// names must stay one file, so for it the neighbour only proves that there is room.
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
    if (!fault && fs::exists(old) && fs::hard_link_count(target, ignored) > 1) {
        fs::remove(draft, ignored);
        fault = write_to(target, content, std::ios::trunc);
    } else if (!fault) {
        fs::rename(draft, target, fault);
    }
    fs::remove(draft, ignored);
    return fault;
}

/// A figure is known by its first line, and a page by its start, and by the tool's name in its head
/// or its footer.
bool is_own_page(const fs::path& path, std::uintmax_t size) {
    constexpr std::uintmax_t end_bytes = 4096;
    std::ifstream file(path, std::ios::binary);
    std::string head(static_cast<std::size_t>((std::min)(size, end_bytes)), '\0');
    std::string foot = head;
    const auto length = static_cast<std::streamsize>(head.size());
    file.read(head.data(), length).seekg(-length, std::ios::end).read(foot.data(), length);
    if (head.starts_with(figure_mark)) {
        return true;
    }
    return file && head.starts_with("<!DOCTYPE html>") &&
           (head.find(R"(<meta name="generator" content="latewood )") != std::string::npos ||
            foot.find("<footer>Made by latewood ") != std::string::npos);
}

}  // namespace

void check_destination(const std::string& path, const std::vector<std::string>& inputs,
                       bool force) {
    std::error_code ignored;
    const fs::path place = path_of(path);
    const fs::path folder = followed(place).parent_path();
    if (!folder.empty() && !fs::is_directory(folder, ignored)) {
        refuse_to_write(path, "there is no folder " + text_of(folder));
    }
    if (fs::is_directory(place, ignored)) {
        refuse_to_write(path, "it is a folder");
    }
    for (const std::string& input : inputs) {
        if (fs::equivalent(place, path_of(input == "-" ? "/dev/stdin" : input), ignored)) {
            refuse_to_write(path, "it is the file of data");
        }
    }
    if (force || !fs::is_regular_file(place, ignored) || names_open_file(followed(place))) {
        return;
    }
    if (const auto size = fs::file_size(place, ignored); size > 0 && !is_own_page(place, size)) {
        refuse_to_write(path,
                        "the file exists, and latewood did not make it. Give another name, or " +
                            option("force") + " to replace it");
    }
}

bool is_standard_output(const std::string& path) {
    const fs::path target = followed(path_of(path));
    std::error_code ignored;
    return names_open_file(target) ? target.filename() == "1"
                                   : fs::is_regular_file(target, ignored) &&
                                         fs::equivalent(target, "/dev/stdout", ignored);
}

void make_folder(const std::string& path) {
    std::error_code fault;
    if (fs::create_directories(path_of(path), fault); fault) {
        refuse_to_write(path, fault.message());
    }
}

void replace_file(const std::string& path, const std::string& content) {
    const fs::path target = followed(path_of(path));
    std::error_code fault;
    const fs::file_status found = fs::symlink_status(target, fault);
    // A device or a pipe must not be replaced.
    fault = fs::is_other(found) || fs::is_symlink(found) || names_open_file(target)
                ? write_to(target, content, std::ios::app)
                : swap_in(target, content);
    if (fault) {
        refuse_to_write(path, fault.message());
    }
}

}  // namespace latewood::cli
