#include "app/run.hpp"

#include "app/command_line.hpp"
#include "app/flags.hpp"
#include "paths.hpp"
#include "read/text.hpp"
#include "render/checksum.hpp"
#include "render/file.hpp"
#include "render/progress.hpp"

#include <exception>
#include <filesystem>
#include <fstream>
#include <new>

namespace latewood::cli {
namespace {

/// A word as a POSIX shell would have to be given it.
std::string for_shell(const std::string& word) {
    if (word.find_first_of(" \t\n\"'\\$`&|;<>()*?[]{}#~!") == std::string::npos) {
        return word;
    }
    std::string text = "'";
    for (const char letter : word) {
        text += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return text + "'";
}

/// What a page must say of itself to be kept in a project's records.
std::vector<record_entry> record_of(const invocation& asked) {
    std::vector<record_entry> record;
    std::vector<std::string> paths = asked.more_files;
    if (!asked.data_file.empty()) {
        paths.insert(paths.begin(), asked.data_file);
    }
    for (const std::string& path : paths) {
        std::error_code unknown;
        std::ifstream file;
        if (path != "-" && std::filesystem::is_regular_file(path_of(path), unknown)) {
            file.open(path_of(path), std::ios::binary);
        }
        record.push_back({"File", path == "-" ? "standard input" : path});
        record.push_back({"SHA-256", file.is_open() ? sha256(file)
                                                    : "none, since the data came through a pipe"});
    }
    std::string line = "latewood";
    for (const std::string& word : asked.words) {
        line += " " + for_shell(word);
    }
    record.push_back({"Command", line});
    return record;
}

void check_page(const invocation& asked) {
    check_destination(asked.html_file, asked.data_file, asked.force);
    for (const std::string& path : asked.more_files) {
        check_destination(asked.html_file, path, asked.force);
    }
}

/// The result's text for standard output. The page is written first, so that a run which fails
/// prints no result.
template <class Request>
std::string answer(const Request& request, const invocation& asked, std::ostream& err,
                   bool terminal) {
    settings how{asked.seed, asked.threads ? threads{*asked.threads} : threads{},
                 !asked.html_file.empty(), asked.json};
    if (how.plots) {
        check_page(asked);
    }
    const result found = [&] {
        progress_bar bar(err);
        if (terminal) {
            how.progress = [&bar](std::uint64_t done, std::uint64_t total) {
                bar.show(done, total);
            };
        }
        return execute(request, how);
    }();
    for (const std::string& warning : found.warnings) {
        err << "latewood: warning: " << printable(spelled(warning, as_flag)) << '\n';
    }
    if (how.plots) {
        check_page(asked);  // time has passed
        replace_file(asked.html_file, to_html(found.page, record_of(asked)));
    }
    return asked.json ? found.json_text : to_text(spelled(found.page, as_flag));
}

std::string answer(const notice& request, const invocation& /*asked*/, std::ostream& /*err*/,
                   bool /*terminal*/) {
    return request.text;
}

}  // namespace

exit_code run(std::vector<std::string> arguments, std::ostream& out, std::ostream& err,
              bool err_is_terminal) {
    const auto fail = [&](exit_code code, const char* message) {
        err << "latewood: " << printable(spelled(message, as_flag)) << '\n';
        return code;
    };
    try {
        const invocation asked = parse(std::move(arguments));
        out << std::visit(
                   [&](const auto& request) {
                       return answer(request, asked, err, err_is_terminal);
                   },
                   asked.request)
            << std::flush;
        return out ? success : fail(not_written, "cannot write to standard output");
    } catch (const input_error& error) {
        return fail(bad_file, error.what());
    } catch (const invalid_input& error) {
        return fail(bad_request, error.what());
    } catch (const no_estimate& error) {
        return fail(no_result, error.what());
    } catch (const output_error& error) {
        return fail(not_written, error.what());
    } catch (const std::bad_alloc&) {
        return fail(other_fault, "there is not enough memory");
    } catch (const std::exception& error) {
        return fail(other_fault, error.what());
    }
}

}  // namespace latewood::cli
