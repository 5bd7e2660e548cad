#include "app/run.hpp"

#include <cstddef>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

#ifdef _WIN32

#include <io.h>
#include <windows.h>
// This one needs windows.h before it.
#include <shellapi.h>

namespace {

std::string utf8_of(const wchar_t* word) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, word, -1, nullptr, 0, nullptr, nullptr);
    std::string text(static_cast<std::size_t>(size), '\0');
    WideCharToMultiByte(CP_UTF8, 0, word, -1, text.data(), size, nullptr, nullptr);
    return text.substr(0, text.find('\0'));
}

/// The arguments of `main` are in the user's code page, which lacks most letters. These are not.
std::vector<std::string> utf8_arguments() {
    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(utf8_of(words[i]));
    }
    LocalFree(static_cast<void*>(words));
    return arguments;
}

}  // namespace

int main() {
    // The console outlives the program, so its code page is put back.
    const UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    const int status =
        latewood::cli::run(utf8_arguments(), std::cout, std::cerr, _isatty(_fileno(stderr)) != 0);
    SetConsoleOutputCP(code_page);
    return status;
}

#else

#include <unistd.h>

int main(int count, char** arguments) {
    return latewood::cli::run({arguments + (count > 0 ? 1 : 0), arguments + count}, std::cout,
                              std::cerr, isatty(STDERR_FILENO) != 0);
}

#endif
